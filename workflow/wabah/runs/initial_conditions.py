"""Where a run starts: from sizes that the user gives, or from a fit on its last fitted day."""

import datetime
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

import numpy as np

from wabah.analysis.symbolic.formulas import Compiled
from wabah.config.experiments import ExperimentOptions
from wabah.config.mistakes import Place
from wabah.errors import WabahError, suggest
from wabah.language.translation import Translator
from wabah.models.model import DAYS_IN, Model, evaluate
from wabah.models.start import check_total, starting_state
from wabah.models.values import checked_values
from wabah.tables.periods import DAY, Period


class OptionError(WabahError):
    """Options that do not suit the model. The message opens with the key."""

    def __init__(self, place: Place, problem: str) -> None:
        super().__init__(f"{'.'.join(map(str, place))}: {problem}")


@dataclass(frozen=True)
class Replay:
    """What a run needs besides its start to repeat a fit."""

    times: np.ndarray
    """The ends of the table's periods, from 0, in the model's time unit."""
    rates: Mapping[str, np.ndarray]
    """Those that vary, as (run, period). Run 0 has the best values; the others are draws."""
    first_reports: Mapping[str, tuple[float, float]]
    """The time and value from which each running total goes on."""


@dataclass(frozen=True)
class InitialConditions:
    values: Mapping[str, float]
    state: np.ndarray
    time: float = 0.0
    """What `t` is at the start."""
    date: datetime.date | None = None
    period: Period = DAY
    """That of the fitted table."""
    drawn_values: Mapping[str, np.ndarray] = field(default_factory=dict)
    drawn_states: np.ndarray | None = None
    """(draw, compartment), from the fit's uncertainty."""
    undetermined: frozenset[str] = frozenset()
    held: tuple[str, ...] = ()
    """The rates that varied in the fit."""
    poor_fit: bool = False
    illustrative: bool = False
    empty_vectors: tuple[str, ...] = ()
    """The uninfected compartments outside the population, if all of them start at 0."""
    replay: Replay | None = None
    replaced: tuple[str, ...] = ()
    """The fitted parameters that were given other values."""

    def duration(self, model: Model, options: ExperimentOptions) -> float | None:
        """In the model's time unit; None if the options give no length."""
        days = self.period_ends(options.periods)[-1] if options.periods else options.days
        return options.duration or (days / DAYS_IN[model.time_unit] if days else None)

    def period_ends(self, count: int) -> np.ndarray:
        """The days from the start to the end of each of the next periods."""
        if self.date is None or self.day_at(self.period.days * (count + 1), DAY.name) is None:
            return self.period.days * np.arange(1.0, count + 1)
        ends = (self.period.shift(self.date, number) for number in range(1, count + 1))
        return np.array([(end - self.date).days for end in ends], float)

    def day_at(self, elapsed: float, time_unit: str) -> datetime.date | None:
        days = round(elapsed * DAYS_IN[time_unit])
        if self.date is None or days > (datetime.date.max - self.date).days:
            return None
        return self.date + datetime.timedelta(days)

    def caveats(self, tr: Translator) -> Iterator[str]:
        """What any number from this start must be read with."""
        if self.illustrative:
            yield tr("Illustrative values.")
        if self.empty_vectors:
            yield tr(
                "Nobody is in {names} at the start. If that is not meant, give a starting size.",
                names=", ".join(self.empty_vectors),
            )
        if self.poor_fit:
            yield tr(
                "The fit that it starts from misses its data, so these numbers describe the "
                "model, not the region."
            )
        if self.held:
            yield tr(
                "The fit lets {names} vary with time; the value of the last fitted day is held.",
                names=", ".join(self.held),
            )
        if self.undetermined:
            names = ", ".join(sorted(self.undetermined))
            yield tr("The data could not determine {names}.", names=names)


def initial_conditions(
    model: Model, options: ExperimentOptions, fitted: InitialConditions | None = None
) -> InitialConditions:
    """`fitted` is given if and only if the options name a region."""
    if (fitted is None) != (options.region is None):
        raise ValueError("a run needs a fitted start if and only if it names a region")
    if fitted is None:
        values = checked_values(model, options.parameters, options.population or 1.0)
        start = InitialConditions(
            values, np.empty(0), illustrative=options.illustrative or model.illustrative
        )
    else:
        check_values(model, options.parameters, ("parameters",))
        drawn = fitted.drawn_values and with_changes(model, fitted.drawn_values, options.parameters)
        start = replace(
            fitted,
            values=with_changes(model, fitted.values, options.parameters),
            drawn_values=drawn,
            undetermined=fitted.undetermined - options.parameters.keys(),
            held=tuple(name for name in fitted.held if name not in options.parameters),
            replaced=tuple(options.parameters),
            illustrative=options.illustrative,
        )
    return start if fitted and not options.initial else _from_sizes(model, options, start)


def _from_sizes(
    model: Model, options: ExperimentOptions, start: InitialConditions
) -> InitialConditions:
    state, drawn = starting_state(model, start.values, options.initial), start.drawn_states
    check_total(model, state, start.values["N"])
    sizes = dict(zip(model.compartments, state, strict=True))
    vectors = tuple(name for name in sizes if name not in (*model.people, *model.infected))
    sources = {flow.source for flow in model.flows if flow.is_infection}
    empty = () if any(map(sizes.get, vectors)) else tuple(filter(sources.__contains__, vectors))
    return replace(
        start,
        state=state,
        time=0.0,
        date=options.start,
        drawn_states=None if drawn is None else np.tile(state, (len(drawn), 1)),
        empty_vectors=empty,
    )


def has_infection(model: Model, state: np.ndarray) -> bool:
    return any(state[model.compartments.index(name)] > 0 for name in model.infected)


def with_changes(model: Model, values: Mapping[str, Any], changes: Mapping[str, Any]) -> dict:
    """A parameter that the file defines by others follows them, unless it was replaced.

    Each value is a number, or an array with one for each run.
    """
    changed = {**values, **changes}
    first = {name: float(np.ravel(value)[0]) for name, value in values.items()}
    for name, formula in _formulas(model).items() if changes else ():
        follows = math.isclose(evaluate(model.parameters[name].value, first), first[name])
        if follows and name not in changes:
            with np.errstate(all="ignore"):
                changed[name] = formula(*(np.asarray(changed[n]) for n in (*model.parameters, "N")))
    return changed


@lru_cache(maxsize=16)
def _formulas(model: Model) -> dict[str, Compiled]:
    return {
        name: Compiled([*model.parameters, "N"], parameter.value, "numpy")
        for name, parameter in model.parameters.items()
        if not parameter.value.is_number
    }


def require_parameter(model: Model, name: str, place: Place) -> None:
    if name not in model.parameters:
        remedy = suggest(name, model.parameters)
        raise OptionError(place, f"the model '{model.name}' has no parameter '{name}'. {remedy}")


def check_values(model: Model, values: Mapping[str, float], place: Place) -> None:
    for name, value in values.items():
        require_parameter(model, name, (*place, name))
        lower, upper = model.parameters[name].lower, model.parameters[name].upper
        if not lower <= value <= upper:
            raise OptionError(
                (*place, name),
                f"{value:g} is outside {lower:g} to {upper:g}. Write a share as 0.8, not 80, or "
                "widen min and max in the model file.",
            )
