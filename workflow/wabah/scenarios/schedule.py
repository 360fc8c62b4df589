"""Turns a scenario's options into times, and the values in force between them."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np

from wabah.config.mistakes import Place
from wabah.config.scenario import BASELINE, Change, ScenarioOptions
from wabah.models.model import DAYS_IN, Model
from wabah.runs.outset import OptionError, Outset, check_values, with_changes
from wabah.tables.periods import DAY

_MOST_REPORTED_TIMES = 750


@dataclass(frozen=True)
class TimedChange:
    time: float
    change: Change


def timetables(
    model: Model, options: ScenarioOptions, first_day: date | None, duration: float
) -> dict[str, list[TimedChange]]:
    """Each variant's changes in the order of time, the baseline first."""
    tables: dict[str, list[TimedChange]] = {BASELINE: []}
    for variant, changes in options.variants.items():
        timed = []
        for index, change in enumerate(changes):
            place = ("variants", variant, index)
            check_values(model, change.set, (*place, "set"))
            time = _time_of(change.start, first_day, model, (*place, "start"))
            if time >= duration:
                raise OptionError(
                    (*place, "start"),
                    f"the scenario has ended by then, after {duration:g} {model.time_unit}s. "
                    "Start the change earlier, or simulate for longer.",
                )
            timed.append(TimedChange(time, change))
        tables[variant] = sorted(timed, key=lambda item: item.time)
    return tables


def period_ends(model: Model, outset: Outset, duration: float) -> np.ndarray:
    """The times at which the fitted table's weeks, months or years end; none for days."""
    unit = DAYS_IN[model.time_unit]
    count = math.ceil(duration * unit / outset.period.days) + 1
    if outset.period == DAY or count > _MOST_REPORTED_TIMES:
        return np.empty(0)
    ends = np.round(outset.period_ends(count) / unit, 10)
    return ends[ends <= np.round(duration, 10)]


def reported_times(
    model: Model, duration: float, changes: Sequence[float], ends: np.ndarray
) -> np.ndarray:
    """The `ends` of periods, or else round times at least a day apart; also each change's time."""
    least = max(duration / _MOST_REPORTED_TIMES, 1 / DAYS_IN[model.time_unit])
    decade = 10.0 ** math.floor(math.log10(least))
    spacing = next(size * decade for size in (1, 2, 5, 10) if size * decade >= least)
    regular = ends if len(ends) else np.arange(0, duration, spacing)
    return np.unique(np.round([0, *regular, *changes, duration], 10))


def in_force(
    model: Model, values: Mapping[str, Any], timetable: Sequence[TimedChange], times: np.ndarray
) -> tuple[dict[str, np.ndarray], np.ndarray]:
    """The values, and the factor on new infections, in each interval between the times.

    Values that were one for each run become (run, interval).
    """
    stages, contacts, changed = [values], [1.0], dict[str, float]()
    for change in (item.change for item in timetable):
        changed = changed | change.set
        stages.append(with_changes(model, values, changed))
        contacts.append(contacts[-1] if change.cut_contact is None else 1 - change.cut_contact)
    stage = np.searchsorted([item.time for item in timetable], (times[:-1] + times[1:]) / 2)
    by_stage = {name: np.broadcast_arrays(*(now[name] for now in stages)) for name in values}
    found = {name: np.stack(each, axis=-1)[..., stage] for name, each in by_stage.items()}
    return found, np.array(contacts)[stage]


def _time_of(start: float | date, first_day: date | None, model: Model, place: Place) -> float:
    if not isinstance(start, date):
        return start
    if first_day is None:
        raise OptionError(
            place, "the scenario has no dates. Write a time, or give the scenario a start date."
        )
    if start < first_day:
        raise OptionError(
            place, f"{start} is before the scenario starts. Write {first_day} or a later date."
        )
    return (start - first_day).days / DAYS_IN[model.time_unit]
