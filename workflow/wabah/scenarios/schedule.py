"""Turns a scenario's options into times, a starting state and the constants in force."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from wabah.errors import WabahError, suggest
from wabah.models.model import DAYS_IN, Model, evaluate
from wabah.scenarios.options import BASELINE, Change, ScenarioOptions
from wabah.yaml_files import Place

_MOST_REPORTED_TIMES = 750


class ScenarioError(WabahError):
    """Options that do not suit the model. `place` lets the caller name the config's line."""

    def __init__(self, place: Place, problem: str) -> None:
        super().__init__(f"{'.'.join(map(str, place))}: {problem}")
        self.place, self.problem = tuple(place), problem


@dataclass(frozen=True)
class TimedChange:
    time: float
    change: Change


def duration_of(model: Model, options: ScenarioOptions) -> float:
    return options.duration or (options.days or 0) / DAYS_IN[model.time_unit]


def given_start(model: Model, options: ScenarioOptions) -> tuple[dict[str, float], np.ndarray]:
    """The values and the state of a scenario without a region."""
    _check_values(model, options.parameters, ("parameters",))
    values = model.values(options.parameters, options.population or 1.0)
    for name in options.initial:
        if name not in model.compartments:
            remedy = suggest(name, model.compartments)
            raise ScenarioError(("initial", name), f"unknown compartment '{name}'. {remedy}")
    sizes = {name: evaluate(size, values) for name, size in model.initial.items()} | options.initial
    rest = values["N"] - math.fsum(sizes.values())
    if sizes.setdefault(model.compartments[0], rest) < 0:
        raise ScenarioError(
            ("initial",), "the sizes add up to more than 'population'. Give both in the same unit."
        )
    return values, np.array([sizes.get(name, 0.0) for name in model.compartments])


def timetables(
    model: Model, options: ScenarioOptions, first_day: date | None
) -> dict[str, list[TimedChange]]:
    """Each variant's changes in the order of time, the baseline first."""
    duration = duration_of(model, options)
    tables: dict[str, list[TimedChange]] = {BASELINE: []}
    for variant, changes in options.variants.items():
        timed = []
        for index, change in enumerate(changes):
            place = ("variants", variant, index)
            _check_values(model, change.set, (*place, "set"))
            time = _time_of(change.start, first_day, model, (*place, "start"))
            if time >= duration:
                raise ScenarioError(
                    (*place, "start"),
                    f"the scenario has ended by then, after {duration:g} {model.time_unit}s. "
                    "Start the change earlier, or simulate for longer.",
                )
            timed.append(TimedChange(time, change))
        tables[variant] = sorted(timed, key=lambda item: item.time)
    return tables


def reported_times(model: Model, duration: float, changes: Sequence[float]) -> np.ndarray:
    """Round times at least a day apart, with the end and the time of each change."""
    least = max(duration / _MOST_REPORTED_TIMES, 1 / DAYS_IN[model.time_unit])
    decade = 10.0 ** math.floor(math.log10(least))
    spacing = next(size * decade for size in (1, 2, 5, 10) if size * decade >= least)
    regular = np.arange(0, duration, spacing)
    return np.unique(np.round([*regular, *changes, duration], 10))


def stages(
    model: Model, values: Mapping[str, float], timetable: Sequence[TimedChange]
) -> list[tuple[dict[str, float], float]]:
    """The values and the factor on new infections at the start, and after each change."""
    now, contact = dict(values), 1.0
    found = [(now, contact)]
    # A parameter that the model file defines by others follows them, unless it was replaced.
    following = {
        name: parameter.value
        for name, parameter in model.parameters.items()
        if timetable
        and not parameter.value.is_number
        and math.isclose(evaluate(parameter.value, values), values[name])
    }
    for change in (item.change for item in timetable):
        now = now | change.set
        following = {name: rule for name, rule in following.items() if name not in change.set}
        for name, rule in following.items():
            now[name] = evaluate(rule, now)
        if change.cut_contact is not None:
            contact = 1 - change.cut_contact
        found.append((now, contact))
    return found


def _time_of(start: float | date, first_day: date | None, model: Model, place: Place) -> float:
    if not isinstance(start, date):
        return start
    if first_day is None:
        raise ScenarioError(
            place, "the scenario has no dates. Write a time, or give the scenario a start date."
        )
    if start < first_day:
        raise ScenarioError(
            place, f"{start} is before the scenario starts. Write {first_day} or a later date."
        )
    return (start - first_day).days / DAYS_IN[model.time_unit]


def _check_values(model: Model, values: Mapping[str, float], place: Place) -> None:
    for name, value in values.items():
        if name not in model.parameters:
            raise ScenarioError(
                (*place, name),
                f"the model '{model.name}' has no parameter '{name}'. "
                + suggest(name, model.parameters),
            )
        lower, upper = model.parameters[name].lower, model.parameters[name].upper
        if not lower <= value <= upper:
            raise ScenarioError(
                (*place, name),
                f"{value:g} is outside {lower:g} to {upper:g}. Write a share as 0.8, not 80, or "
                "widen min and max in the model file.",
            )
