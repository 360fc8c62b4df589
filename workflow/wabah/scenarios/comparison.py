"""SeriesByRun each variant of a scenario, and compares it with the unchanged baseline."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

import numpy as np
import pandas as pd

from wabah.config.limits import RESULT_VALUES
from wabah.config.scenario import BASELINE, Change, ScenarioOptions
from wabah.errors import suggest
from wabah.language.translation import Translator
from wabah.models.counting import counting_cases
from wabah.models.model import DAYS_IN, Model
from wabah.models.simulate import Paths, simulate
from wabah.runs.batches import check_work, run_many
from wabah.runs.initial_conditions import (
    InitialConditions,
    OptionError,
    check_values,
    has_infection,
    initial_conditions,
)
from wabah.runs.peaks import highest
from wabah.scenarios.schedule import (
    TimedChange,
    baseline_values,
    changed_state,
    in_force,
    period_ends,
    reported_times,
    timetables,
)
from wabah.tables.series import ACTIVE, CASES, DEATHS, TOTALS, count_of

SeriesByRun = dict[str, np.ndarray]
"""Each series as (run, time). Run 0 has the best values; the others are draws."""

TOTAL_CASES, PERIOD_CASES = "total_cases", "new_cases"
_OBSERVED = {ACTIVE: ACTIVE, TOTAL_CASES: CASES, DEATHS: DEATHS}
_AVERTED = {"peak": "peak_averted", TOTAL_CASES: "cases_averted", DEATHS: "deaths_averted"}
_SEARCHED_TIMES = 600


@dataclass(frozen=True)
class Variant:
    timetable: Sequence[TimedChange]
    paths: SeriesByRun
    """At the reported times, but the new cases at the ends of periods."""
    outcomes: dict[str, np.ndarray]
    curves: dict[str, pd.Series]
    """Those that the options name, by time, at the best values."""


@dataclass(frozen=True)
class ScenarioComparison:
    start: InitialConditions
    time_unit: str
    times: np.ndarray
    period_ends: np.ndarray
    variants: dict[str, Variant]
    is_one_run: bool = False

    @cached_property
    def table(self) -> pd.DataFrame:
        """variant, quantity, value, lower, upper, date, note"""
        rows, notes = [], iter(self.notes(Translator()))
        for name, variant in self.variants.items():
            for quantity, numbers in variant.outcomes.items():
                time = numbers[0] if quantity == "peak_time" else None
                if quantity == "peak_new_cases":
                    time = self.period_ends[variant.paths[PERIOD_CASES][0].argmax()]
                day = None if time is None else self.start.day_at(time, self.time_unit)
                row = {"variant": name, "quantity": quantity, **_with_interval(numbers)}
                rows.append(row | {"date": day, "note": next(notes)})
        return pd.DataFrame(rows)

    @cached_property
    def paths(self) -> pd.DataFrame:
        """variant, series, time, date, value, lower, upper"""
        parts, day_at = [], partial(self.start.day_at, time_unit=self.time_unit)
        for name, variant in self.variants.items():
            for series, numbers in variant.paths.items():
                times = self.period_ends if series == PERIOD_CASES else self.times
                days = list(map(day_at, times))
                row = {"variant": name, "series": series, "time": times, "date": days}
                parts.append(pd.DataFrame(row | _with_interval(numbers)))
        return pd.concat(parts, ignore_index=True)

    @cached_property
    def curves(self) -> pd.DataFrame:
        """With the columns of `paths`, and no intervals."""
        parts = []
        for name, variant in self.variants.items():
            for series, curve in variant.curves.items():
                days = [self.start.day_at(time, self.time_unit) for time in curve.index]
                row = {"variant": name, "series": series, "time": curve.index, "date": days}
                parts.append(pd.DataFrame(row | _with_interval(curve.to_numpy()[None])))
        return pd.concat(parts, ignore_index=True)

    def notes(self, tr: Translator) -> list[str]:
        """One for each row of the table."""
        return [
            " ".join(self._sentences(variant, quantity, tr))
            for variant in self.variants.values()
            for quantity in variant.outcomes
        ]

    def _sentences(self, variant: Variant, quantity: str, tr: Translator) -> Iterator[str]:
        if quantity in (DEATHS, _AVERTED[DEATHS]) and DEATHS not in variant.paths:
            yield tr("The model does not count deaths: its file observes none.")
        if quantity.startswith("peak") and variant.outcomes["peak_time"][0] == 0:
            yield tr("The number of ill people is highest at the start.")
        if quantity.startswith("peak") and variant.outcomes["peak_time"][0] == self.times[-1]:
            yield tr("The number of ill people is highest at the end: the peak may come later.")
        if self.is_one_run:
            yield tr(
                "This scenario was copied from the sliders of an older report. Its baseline is not "
                "the fit, so nothing averted is given. Copy it again from the new report."
            )
        undetermined = self.start.undetermined
        changes = [item.change for item in variant.timetable]
        changed = undetermined & {name for one in changes for name in (*one.set, *one.scale)}
        if changed:
            yield tr(
                "This variant changes {names}, which the data could not determine: its difference "
                "from the baseline is no estimate.",
                names=", ".join(sorted(changed)),
            )
        yield from self._beside_baseline(changes, tr)
        if self.start.replaced:
            yield tr(
                "The baseline is not the fit: it has other values of {names}.",
                names=", ".join(self.start.replaced),
            )
        yield from replace(self.start, undetermined=undetermined - changed).caveats(tr)

    def _beside_baseline(self, changes: Sequence[Change], tr: Translator) -> Iterator[str]:
        """Where it is easy to mistake whether a variant raises a rate or lowers it."""
        for name in dict.fromkeys(name for change in changes for name in change.set):
            given = [change.set[name] for change in changes if name in change.set]
            low, held, high = min(given), self.start.values[name], max(given)
            numbers = {"low": tr.number(low), "held": tr.number(held), "high": tr.number(high)}
            if low < held < high:
                yield tr(
                    "This variant both lowers and raises {name}: it takes {low} to {high}, and the "
                    "baseline holds {held}.",
                    name=name,
                    **numbers,
                )
            elif name in self.start.held:
                yield tr(
                    "This variant takes {name} from the baseline's {held} to {value}.",
                    name=name,
                    held=numbers["held"],
                    value=numbers["high" if high > held else "low"],
                )
            least, most = np.quantile(self.start.drawn_values.get(name, held), [0.025, 0.975])
            if any(least < value < most for value in given):
                yield tr(
                    "The fitted {name} is uncertain, and the new value lies within its interval: "
                    "it may be a rise or a fall. Use scale for a change in one direction.",
                    name=name,
                )


def compare(
    model: Model, options: ScenarioOptions, fitted: InitialConditions | None = None
) -> ScenarioComparison:
    """`fitted` is given if and only if the options name a region."""
    check_values(model, options.parameters, ("parameters",))
    start = initial_conditions(model, options, fitted)
    if not (fitted or options.initial or has_infection(model, start.state)):
        raise OptionError(("initial",), "nobody is infected at the start. Give a starting size.")
    duration = start.duration(model, options) or 0
    tables = timetables(model, options, start, duration)
    ends = period_ends(model, start, duration)
    changes = [item.time for table in tables.values() for item in table]
    periods = start.replay.times[start.replay.times <= round(duration, 10)] if start.replay else ()
    reported = reported_times(model, duration, [*changes, *periods], ends)
    # Peaks are sought between the reported times too.
    parts = math.ceil(_SEARCHED_TIMES / (len(reported) - 1))
    between = np.linspace(reported[:-1], reported[1:], parts, endpoint=False, axis=1)
    times = np.append(between, reported[-1])
    count = len(tables) * (1 if start.drawn_states is None else 1 + len(start.drawn_states))
    RESULT_VALUES.check(count * len(times))
    RESULT_VALUES.check(len(tables) * len(options.curves) * len(times))
    check_work(model, count, times)
    variants: dict[str, Variant] = {}
    for name, timetable in tables.items():
        runs, _ = _runs(counting_cases(model), start, timetable, times)
        found = _outcomes(runs, times, [item.time for item in timetable])
        paths = {series: numbers[:, ::parts] for series, numbers in runs.items()}
        if len(ends):
            totals = paths[TOTAL_CASES][:, np.searchsorted(reported, ends)]
            paths[PERIOD_CASES] = np.diff(totals, prepend=0)
            found["peak_new_cases"] = paths[PERIOD_CASES].max(axis=1)
        if name != BASELINE:
            baseline = variants[BASELINE].outcomes
            blank = np.nan if options.is_one_run else 0
            found |= {new: baseline[old] - found[old] + blank for old, new in _AVERTED.items()}
        curves = dict(
            _curves(counting_cases(model), start, timetable, options.curves, reported, ends)
        )
        variants[name] = Variant(timetable, paths, found, curves)
    return ScenarioComparison(start, model.time_unit, reported, ends, variants, options.is_one_run)


def _runs(
    model: Model, start: InitialConditions, timetable: Sequence[TimedChange], times: np.ndarray
) -> tuple[SeriesByRun, Paths]:
    """And all of the best run."""
    series = {name: observed for name, observed in _OBSERVED.items() if observed in model.observe}
    values, contact = in_force(model, baseline_values(start, times, False), timetable, times)
    state = changed_state(model, start, [item.change for item in timetable])
    best = simulate(model, values, state, start.time + times, contact=contact)
    rows = np.array([best[observed] for observed in series.values()])[:, None]
    if start.drawn_states is not None:
        values, _ = in_force(model, baseline_values(start, times, True), timetable, times)
        starts = np.maximum(start.drawn_states + (state - start.state), 0)
        drawn = run_many(model, values, starts, start.time + times, [*series.values()], contact)
        rows = np.concatenate([rows, drawn], axis=1)
    # Cases and deaths count from the start.
    rows[1:] -= rows[1:, :, :1]
    return dict(zip(series, rows, strict=True)), best


def _curves(
    model: Model,
    start: InitialConditions,
    timetable: Sequence[TimedChange],
    names: Sequence[str],
    reported: np.ndarray,
    ends: np.ndarray,
) -> Iterator[tuple[str, pd.Series]]:
    """A total counts from the start, but in a replay goes on from its first report."""
    if not names:
        return
    counts = {count_of(total): total for total in TOTALS if total in model.observe}
    known, replay = [*model.compartments, *model.observe, *counts], start.replay
    shown = reported[np.isin(reported, replay.times)] if replay else reported
    # A count is of one whole period, however far apart the reported times are.
    if replay or len(ends):
        marks = shown if replay else np.append(0, ends)
        first, last = marks[:-1], marks[1:]
    else:
        before = np.round(reported - 1 / DAYS_IN[model.time_unit], 10)
        first, last = before[before >= 0], reported[before >= 0]
    times = np.union1d(reported, first) if counts.keys() & names else reported
    _, best = _runs(model, replace(start, drawn_states=None), timetable, times)
    for name in names:
        if name not in known:
            remedy = suggest(name, known)
            raise OptionError(("curves",), f"the model has no curve '{name}'. {remedy}")
        path = pd.Series(best[counts.get(name, name)].ravel(), times)
        if name in TOTALS:
            time, value = (replay.first_reports if replay else {}).get(name, (0, 0))
            path += value - np.interp(time, times, path)
        yield name, path[last] - path[first].to_numpy() if name in counts else path[shown]


def _outcomes(
    runs: SeriesByRun, times: np.ndarray, corners: Sequence[float]
) -> dict[str, np.ndarray]:
    peak_time, peak = np.transpose([highest(times, path, corners) for path in runs[ACTIVE]])
    return {
        "peak": peak,
        "peak_time": peak_time,
        TOTAL_CASES: runs[TOTAL_CASES][:, -1],
        DEATHS: runs[DEATHS][:, -1] if DEATHS in runs else np.full(len(peak), np.nan),
    }


def _with_interval(numbers: np.ndarray) -> dict[str, Any]:
    """A draw that could not be integrated is left out."""
    lower = upper = numbers[0] * np.nan
    if draws := [draw for draw in numbers[1:] if np.isfinite(draw).all()]:
        lower, upper = np.quantile(draws, [0.025, 0.975], axis=0)
    return {"value": numbers[0], "lower": lower, "upper": upper}
