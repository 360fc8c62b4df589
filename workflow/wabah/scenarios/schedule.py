"""Turns a scenario's options into times, and the values in force between them."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np
import sympy

from wabah.config.mistakes import KeyPath
from wabah.config.scenario import BASELINE, Change, ScenarioOptions
from wabah.errors import WabahError
from wabah.messages import Message
from wabah.models.model import DAYS_IN, POPULATION, Model, Parameter
from wabah.models.start import by_compartment, check_total, starting_state
from wabah.runs.initial_conditions import InitialConditions
from wabah.runs.parameters import OptionError, check_values, require_parameter, with_changes
from wabah.tables.periods import DAY

_MOST_REPORTED_TIMES = 750
_UNITS = {
    "day": Message("scenario.days"),
    "week": Message("scenario.weeks"),
    "month": Message("scenario.months"),
    "year": Message("scenario.years"),
}


@dataclass(frozen=True)
class TimedChange:
    time: float
    change: Change


def timetables(
    model: Model, options: ScenarioOptions, start: InitialConditions, duration: float
) -> dict[str, list[TimedChange]]:
    """Each variant's changes in the order of time, the baseline first."""
    tables: dict[str, list[TimedChange]] = {BASELINE: []}
    for variant, changes in options.variants.items():
        timed = []
        for index, change in enumerate(changes):
            place = ("variants", variant, index)
            time = _time_of(change.start, start.date, model, (*place, "start"))
            if time >= duration:
                units = _UNITS[model.time_unit]
                late = Message("scenario.late_change", duration=duration, units=units)
                raise OptionError((*place, "start"), late)
            _check(model, start, change, (time, duration), place)
            timed.append(TimedChange(time, change))
        try:
            changed_state(model, start, changes)
        except WabahError as error:
            raise OptionError(("variants", variant, "initial"), error.message) from None
        tables[variant] = sorted(timed, key=lambda item: item.time)
    return tables


def _check(
    model: Model,
    start: InitialConditions,
    change: Change,
    span: tuple[float, float],
    place: KeyPath,
) -> None:
    check_values(model, change.set, (*place, "set"))
    replay = start.replay
    # A constant may lie above the rate on one day and below it on another.
    if varying := [name for name in change.set if replay and name in replay.rates]:
        raise OptionError((*place, "set", varying[0]), Message("scenario.sets_varying_rate"))
    for name, factor in change.scale.items():
        require_parameter(model, name, (*place, "scale", name))
        values = np.array([start.values[name]])
        if replay and name in replay.rates:
            during = (replay.times[1:] > span[0]) & (replay.times[:-1] < span[1])
            values = replay.rates[name][0, during]
        lower, upper = model.parameters[name].lower, model.parameters[name].upper
        scaled = factor * values
        # A factor that leads to a bound has been rounded.
        if len(outside := scaled[~np.isclose(scaled, scaled.clip(lower, upper), 1e-7, 0)]):
            problem = Message("scenario.bad_factor", value=outside[0], lower=lower, upper=upper)
            raise OptionError((*place, "scale", name), problem)


def changed_state(model: Model, start: InitialConditions, changes: Sequence[Change]) -> np.ndarray:
    """A variant's initial state. The first compartment makes up for changes to the others."""
    given = {name: sympy.Float(size) for one in changes for name, size in one.initial.items()}
    if not given:
        return start.state
    named = {name: float(size) for name, size in by_compartment(model, given).items()}
    before = dict(zip(model.compartments, start.state, strict=True))
    for _, (first, *others) in model.pools:
        gained = sum(named[name] - before[name] for name in others if name in named)
        named.setdefault(first, before[first] - gained)
    state = starting_state(model, start.values, before | named)
    people = [name in model.people for name in model.compartments]
    is_resized = not math.isclose(state[people].sum(), start.state[people].sum())
    if is_resized and sympy.Tuple(*model.equations).has(POPULATION):
        check_total(model, state, start.values["N"])
    return state


def period_ends(model: Model, start: InitialConditions, duration: float) -> np.ndarray:
    """The times at which the fitted table's weeks, months or years end; none for days."""
    unit = DAYS_IN[model.time_unit]
    count = math.ceil(duration * unit / start.period.days) + 1
    if start.period == DAY or count > _MOST_REPORTED_TIMES:
        return np.empty(0)
    ends = np.round(start.period_ends(count) / unit, 10)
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


def baseline_values(
    start: InitialConditions, times: np.ndarray, of_draws: bool
) -> dict[str, np.ndarray]:
    """Each parameter's values, as (interval), or for the draws as (run, interval)."""
    given = start.drawn_values if of_draws else start.values
    values = {
        name: np.multiply.outer(value, np.ones(len(times) - 1)) for name, value in given.items()
    }
    if replay := start.replay:
        period = np.searchsorted(replay.times, (times[:-1] + times[1:]) / 2) - 1
        runs = slice(1, None) if of_draws else 0
        values |= {name: rates[runs][..., period] for name, rates in replay.rates.items()}
    return values


def in_force(
    model: Model,
    baseline: Mapping[str, np.ndarray],
    timetable: Sequence[TimedChange],
    times: np.ndarray,
) -> tuple[dict[str, np.ndarray], np.ndarray]:
    """The values, and the factor on new infections, in each interval between the times."""
    values = {name: each.copy() for name, each in baseline.items()}
    contact = np.ones(len(times) - 1)
    stages = np.searchsorted([item.time for item in timetable], (times[:-1] + times[1:]) / 2)
    latest: dict[str, Change] = {}
    for stage, change in enumerate((item.change for item in timetable), 1):
        latest |= dict.fromkeys((*change.set, *change.scale), change)
        if change.cut_contact is not None:
            contact[stages >= stage] = 1 - change.cut_contact
        if (now := stages == stage).any():
            before = {name: each[..., now] for name, each in baseline.items()}
            changes = {
                name: last.set[name]
                if name in last.set
                else _scaled(model.parameters[name], before[name], last.scale[name])
                for name, last in latest.items()
            }
            for name, each in with_changes(model, before, changes).items():
                values[name][..., now] = each
    return values, contact


def _scaled(parameter: Parameter, values: np.ndarray, factor: float) -> np.ndarray:
    """Scaled within the bounds, since only the best value was checked against them."""
    lower, upper = np.minimum(parameter.lower, values), np.maximum(parameter.upper, values)
    return np.clip(factor * values, lower, upper)


def _time_of(start: float | date, first_day: date | None, model: Model, place: KeyPath) -> float:
    if not isinstance(start, date):
        return start
    if first_day is None:
        raise OptionError(place, Message("scenario.no_dates"))
    if start < first_day:
        raise OptionError(place, Message("scenario.early_change", start=start, first_day=first_day))
    return (start - first_day).days / DAYS_IN[model.time_unit]
