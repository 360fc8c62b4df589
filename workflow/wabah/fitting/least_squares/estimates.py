"""Says of each parameter, and of R0, what the data can tell."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from wabah.analysis.thresholds.reproduction import next_generation
from wabah.fitting.least_squares.goodness_of_fit import series_name
from wabah.fitting.least_squares.intervals import Interval, Profiler
from wabah.fitting.points import dates_of
from wabah.fitting.problem import Problem
from wabah.fitting.result import Estimate, Notes, band, named_values
from wabah.messages import Message
from wabah.models.model import Parameter

ON_BOUND = Message("fitting.on_bound")
_FLAT = Message("fitting.flat")
_WIDEST_RATIO = 10
_WIDEST_VARYING = 100
"""An interval that spans this factor is closed by the prior of a curve, not by the data."""
_NEAR_BOUND = 1e-3
_NO_TRANSMISSION = 1e-4
_CLEARLY_ABOVE = 1.1


def estimates(
    problem: Problem, profiler: Profiler, drawn: np.ndarray | None = None
) -> list[Estimate]:
    """Where rates vary, `drawn` holds the last training day's constants: the best, then draws."""
    space = profiler.objective.space
    values = named_values(problem.model, space.on_last_day(profiler.best.point[None])[0])
    intervals = dict(zip(space.free, profiler.of_constants(), strict=True))
    confounded = dict(zip(space.names, profiler.confounded(), strict=True))
    bounds_matter = any(item.open_below or item.open_above for item in intervals.values())
    found = []
    for name, parameter in space.parameters.items():
        if name in intervals and confounded[name]:
            found.append(_unidentifiable(name, Message("fitting.confounded")))
        elif name in intervals:
            found.append(_free_parameter(parameter, values[name], intervals[name], bounds_matter))
        elif name in problem.held:
            note = Message("fitting.held_for_few_rows", value=values[name])
            if problem.lacks_series_for(name):
                series = series_name(str(parameter.needs))
                note = Message("fitting.held_without_series", series=series, value=values[name])
            found.append(_unidentifiable(name, note))
        elif drawn is not None and name in space.places:
            runs = drawn[:, list(values).index(name)]
            found.append(_varying_parameter(problem, profiler, name, runs))
        else:
            found.append(Estimate(name, values[name], status="fixed"))
    return [*found, _r0(problem, profiler, values, found, bounds_matter, drawn)]


def _free_parameter(
    parameter: Parameter, value: float, interval: Interval, bounds_matter: bool
) -> Estimate:
    name, width = parameter.name, interval.upper - interval.lower
    limits = interval.lower, interval.upper
    ends = ((parameter.lower, interval.open_below), (parameter.upper, interval.open_above))
    reached = [bound for bound, is_open in ends if is_open]
    vague = bounds_matter and _spans_a_decade(interval)
    if len(reached) == 2:
        return _flat(name, interval)
    vast = bool(reached) and width > (parameter.upper - parameter.lower) / 2
    if reached and abs(value - reached[0]) <= _NEAR_BOUND * width + 1e-12:
        # A rate that ends on zero is a finding only if the data rule out its usual size.
        if vast or (vague and interval.upper > float(parameter.value)):
            return replace(_flat(name, interval), notes=(_FLAT, ON_BOUND))
        return Estimate(name, reached[0], *limits, "at_bound", (ON_BOUND,))
    if vast or vague or math.isinf(sum(reached)):
        return _flat(name, interval)
    notes = (Message("fitting.cut_by_bound"),) if reached else _width_notes(interval)
    return Estimate(name, value, *limits, notes=notes)


def _varying_parameter(
    problem: Problem, profiler: Profiler, name: str, runs: np.ndarray
) -> Estimate:
    space, (lower, upper) = profiler.objective.space, map(float, band(runs))
    curve = next(curve for curve in space.curves if curve.name == name)
    steps = []
    if curve.shape == "steps":
        levels = curve.value(profiler.best.point[space.places[name]])
        dates = dates_of(problem.training, np.array(curve.knots, int)).tolist()
        steps = [
            Message("fitting.step_on_date", date=date, before=before, after=after)
            if date
            else Message("fitting.step_on_day", day=day, before=before, after=after)
            for day, date, (before, after) in zip(curve.knots, dates, pairwise(levels), strict=True)
        ]
    if not upper - curve.lower < _WIDEST_VARYING * (lower - curve.lower):
        return _unidentifiable(name, _FLAT, *steps)
    kind = Message("fitting.last_day") if curve.knots else Message("fitting.no_step")
    notes = (kind, *steps, *_width_notes(Interval(lower, upper)))
    return Estimate(name, float(runs[0]), lower, upper, notes=notes)


def _r0(
    problem: Problem,
    profiler: Profiler,
    values: dict[str, float],
    found: list[Estimate],
    bounds_matter: bool,
    drawn: np.ndarray | None,
) -> Estimate:
    model, space = problem.model, profiler.objective.space
    reproduction = next_generation(model)
    value = reproduction.basic(values)
    if not math.isfinite(value):
        return _unidentifiable("R0", Message("fitting.r0_undefined"))

    def matters(name: str) -> bool:
        moved = reproduction.basic(values | {name: values[name] * 0.99 + 1e-9})
        return not math.isclose(moved, value, rel_tol=1e-12)

    if not problem.fitted:
        return Estimate("R0", value, status="fixed")
    if value < _NO_TRANSMISSION:
        return _unidentifiable("R0", Message("fitting.r0_zero"))

    def of_constants(rows: np.ndarray) -> np.ndarray:
        return np.array([reproduction.basic(named_values(model, row)) for row in rows])

    if drawn is None:
        interval = profiler.of_function(lambda points: of_constants(space.on_last_day(points)))
    else:
        lower, upper = map(float, band(of_constants(drawn)))
        unknown = not upper < _WIDEST_VARYING * lower
        interval = Interval(lower, upper, unknown, unknown)
    if interval.open_below or interval.open_above or (bounds_matter and _spans_a_decade(interval)):
        return _flat("R0", interval)
    taken = {item.parameter: item.value for item in found if item.status == "at_bound"}
    taken |= {name: values[name] for name in problem.held}
    status, notes = "ok", list(_width_notes(interval))
    if assumed := [f"{name} = {size:.6g}" for name, size in taken.items() if matters(name)]:
        status, notes = "conditional", [Message("fitting.r0_conditional", assumptions=assumed)]
    # Readers take R0 for the most that a case infects. Vaccination yet to come puts it far lower.
    if space.curves:
        notes.append(Message("fitting.r0_last_day"))
    elif not model.depends_on_time:
        at_start = reproduction.effective(values, space.expand(profiler.best.point[None])[0])[0]
        if at_start > _CLEARLY_ABOVE * value:
            notes.append(Message("fitting.r0_of_steady_state", value=at_start))
    return Estimate("R0", value, interval.lower, interval.upper, status, tuple(notes))


def _width_notes(interval: Interval) -> Notes:
    return (Message("fitting.wide"),) if _spans_a_decade(interval) else ()


def _spans_a_decade(interval: Interval) -> bool:
    return interval.lower >= 0 and interval.upper > _WIDEST_RATIO * interval.lower


def _unidentifiable(name: str, *notes: Message) -> Estimate:
    return Estimate(name, status="unidentifiable", notes=notes)


def _flat(name: str, interval: Interval) -> Estimate:
    """An end that only a bound closes says nothing about the data, and is left blank."""
    return Estimate(
        name,
        lower=math.nan if interval.open_below else interval.lower,
        upper=math.nan if interval.open_above else interval.upper,
        status="unidentifiable",
        notes=(_FLAT,),
    )
