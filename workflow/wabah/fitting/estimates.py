"""Says of each parameter, and of R0, what the data can tell."""

import math
from dataclasses import dataclass, replace

import numpy as np

from wabah.analysis.reproduction import next_generation
from wabah.fitting.notes import (
    CONFOUNDED,
    CUT,
    FLAT,
    HELD,
    ON_BOUND,
    R0_CONDITIONAL,
    R0_SETTLED,
    R0_UNDEFINED,
    R0_ZERO,
    WIDE,
    series_words,
)
from wabah.fitting.profile import Interval, Profiler
from wabah.models.model import Model, Parameter

_WIDEST_RATIO = 10
_ON_BOUND = 1e-3
_NO_TRANSMISSION = 1e-4
_CLEARLY_ABOVE = 1.1


@dataclass(frozen=True)
class Estimate:
    """Statuses are listed in docs/fitting.md. What is no estimate has the value NaN."""

    parameter: str
    value: float = math.nan
    lower: float = math.nan
    upper: float = math.nan
    status: str = "ok"
    note: str = ""

    @property
    def on_bound(self) -> bool:
        return ON_BOUND in self.note


def named_values(model: Model, constants: np.ndarray) -> dict[str, float]:
    return dict(zip([*model.parameters, "N"], constants.tolist(), strict=False))


def estimates(model: Model, profiler: Profiler) -> list[Estimate]:
    unknowns, point = profiler.problem.unknowns, profiler.best.point
    values = named_values(model, unknowns.expand(point)[1])
    intervals = {name: profiler.of_unknown(index) for index, name in enumerate(unknowns.free)}
    confounded = dict(zip(unknowns.names, profiler.confounded(), strict=True))
    bounds_matter = any(item.open_below or item.open_above for item in intervals.values())
    found = []
    for name, parameter in unknowns.parameters.items():
        if confounded.get(name):
            found.append(Estimate(name, status="unidentifiable", note=CONFOUNDED))
        elif name in intervals:
            found.append(_free_parameter(parameter, values[name], intervals[name], bounds_matter))
        elif name in unknowns.held:
            note = HELD.format(
                series=series_words(str(parameter.needs)), value=f"{values[name]:.6g}"
            )
            found.append(Estimate(name, status="unidentifiable", note=note))
        else:
            found.append(Estimate(name, values[name], status="fixed"))
    return [*found, _r0(model, profiler, values, found, bounds_matter)]


def _free_parameter(
    parameter: Parameter, value: float, interval: Interval, bounds_matter: bool
) -> Estimate:
    name, width = parameter.name, interval.upper - interval.lower
    limits = interval.lower, interval.upper
    ends = ((parameter.lower, interval.open_below), (parameter.upper, interval.open_above))
    reached = [bound for bound, is_open in ends if is_open]
    vague = bounds_matter and _spans_a_decade(interval)
    if len(reached) == 2:
        return _unidentifiable(name, interval)
    vast = bool(reached) and width > (parameter.upper - parameter.lower) / 2
    if reached and abs(value - reached[0]) <= _ON_BOUND * width + 1e-12:
        # A rate that ends on zero is a finding only if the data rule out its usual size.
        if vast or (vague and interval.upper > float(parameter.value)):
            return replace(_unidentifiable(name, interval), note=f"{FLAT} {ON_BOUND}")
        return Estimate(name, reached[0], *limits, "at_bound", ON_BOUND)
    if vast or vague or math.isinf(sum(reached)):
        return _unidentifiable(name, interval)
    return Estimate(name, value, *limits, note=CUT if reached else _width_note(interval))


def _r0(
    model: Model,
    profiler: Profiler,
    values: dict[str, float],
    found: list[Estimate],
    bounds_matter: bool,
) -> Estimate:
    reproduction, unknowns = next_generation(model), profiler.problem.unknowns
    value = reproduction.basic(values)
    if not math.isfinite(value):
        return Estimate("R0", status="unidentifiable", note=R0_UNDEFINED)

    def matters(name: str) -> bool:
        moved = reproduction.basic(values | {name: values[name] * 0.99 + 1e-9})
        return not math.isclose(moved, value, rel_tol=1e-12)

    if not unknowns.free:
        return Estimate("R0", value, status="fixed")
    if value < _NO_TRANSMISSION:
        return Estimate("R0", status="unidentifiable", note=R0_ZERO)
    interval = profiler.of_function(
        lambda point: reproduction.basic(named_values(model, unknowns.expand(point)[1]))
    )
    if interval.open_below or interval.open_above or (bounds_matter and _spans_a_decade(interval)):
        return _unidentifiable("R0", interval)
    doubtful = {item.parameter: item.value for item in found if item.status == "at_bound"}
    doubtful |= {name: values[name] for name in unknowns.held}
    status, notes = "ok", [_width_note(interval)]
    if assumed := [f"{name} = {size:.6g}" for name, size in doubtful.items() if matters(name)]:
        status, notes = "conditional", [R0_CONDITIONAL.format(assumptions=", ".join(assumed))]
    # Readers take R0 for the most that a case infects. Vaccination yet to come puts it far lower.
    at_start = reproduction.effective(values, unknowns.expand(profiler.best.point)[0])[0]
    if at_start > _CLEARLY_ABOVE * value:
        notes.append(R0_SETTLED.format(value=f"{at_start:.3g}"))
    return Estimate("R0", value, interval.lower, interval.upper, status, " ".join(notes).strip())


def _width_note(interval: Interval) -> str:
    return WIDE if _spans_a_decade(interval) else ""


def _spans_a_decade(interval: Interval) -> bool:
    return interval.lower >= 0 and interval.upper > _WIDEST_RATIO * interval.lower


def _unidentifiable(name: str, interval: Interval) -> Estimate:
    """An end that only a bound closes says nothing about the data, and is left blank."""
    return Estimate(
        name,
        lower=math.nan if interval.open_below else interval.lower,
        upper=math.nan if interval.open_above else interval.upper,
        status="unidentifiable",
        note=FLAT,
    )
