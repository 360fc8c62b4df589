"""Runs each variant of a scenario, and compares it with the unchanged baseline."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

import numpy as np
import pandas as pd

from wabah.config.limits import RESULT_VALUES
from wabah.config.scenario import BASELINE, ScenarioOptions
from wabah.language.translation import Translator
from wabah.models.counting import counting_cases
from wabah.models.model import Model
from wabah.models.simulate import simulate
from wabah.runs.batches import check_work, run_many
from wabah.runs.outset import OptionError, Outset, check_values, has_infection, outset_of
from wabah.runs.peaks import highest
from wabah.scenarios.schedule import TimedChange, in_force, period_ends, reported_times, timetables
from wabah.tables.series import ACTIVE, CASES, DEATHS

Runs = dict[str, np.ndarray]
"""Each series as (run, time). Run 0 has the best values; the others are draws."""

TOTAL_CASES, NEW_CASES = "total_cases", "new_cases"
_OBSERVED = {ACTIVE: ACTIVE, TOTAL_CASES: CASES, DEATHS: DEATHS}
_AVERTED = {"peak": "peak_averted", TOTAL_CASES: "cases_averted", DEATHS: "deaths_averted"}
_SEARCHED_TIMES = 600


@dataclass(frozen=True)
class Variant:
    timetable: Sequence[TimedChange]
    paths: Runs
    """At the reported times, but the new cases at the ends of periods."""
    outcomes: dict[str, np.ndarray]


@dataclass(frozen=True)
class Comparison:
    outset: Outset
    time_unit: str
    times: np.ndarray
    period_ends: np.ndarray
    variants: dict[str, Variant]

    @cached_property
    def table(self) -> pd.DataFrame:
        """variant, quantity, value, lower, upper, date, note"""
        rows, notes = [], iter(self.notes(Translator()))
        for name, variant in self.variants.items():
            for quantity, numbers in variant.outcomes.items():
                time = numbers[0] if quantity == "peak_time" else None
                if quantity == "peak_new_cases":
                    time = self.period_ends[variant.paths[NEW_CASES][0].argmax()]
                day = None if time is None else self.outset.day_at(time, self.time_unit)
                row = {"variant": name, "quantity": quantity, **_with_interval(numbers)}
                rows.append(row | {"date": day, "note": next(notes)})
        return pd.DataFrame(rows)

    @cached_property
    def paths(self) -> pd.DataFrame:
        """variant, series, time, date, value, lower, upper"""
        parts, day_at = [], partial(self.outset.day_at, time_unit=self.time_unit)
        for name, variant in self.variants.items():
            for series, numbers in variant.paths.items():
                times = self.period_ends if series == NEW_CASES else self.times
                days = list(map(day_at, times))
                row = {"variant": name, "series": series, "time": times, "date": days}
                parts.append(pd.DataFrame(row | _with_interval(numbers)))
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
        undetermined = self.outset.undetermined
        changed = undetermined & {name for item in variant.timetable for name in item.change.set}
        if changed:
            yield tr(
                "This variant changes {names}, which the data could not determine: its difference "
                "from the baseline is no estimate.",
                names=", ".join(sorted(changed)),
            )
        yield from replace(self.outset, undetermined=undetermined - changed).caveats(tr)


def compare(model: Model, options: ScenarioOptions, fitted: Outset | None = None) -> Comparison:
    """`fitted` is given if and only if the options name a region."""
    check_values(model, options.parameters, ("parameters",))
    outset = outset_of(model, options, fitted)
    if not (fitted or options.initial or has_infection(model, outset.state)):
        raise OptionError(("initial",), "nobody is infected at the start. Give a starting size.")
    duration = outset.duration(model, options) or 0
    tables = timetables(model, options, outset.date, duration)
    ends = period_ends(model, outset, duration)
    changes = [item.time for table in tables.values() for item in table]
    reported = reported_times(model, duration, changes, ends)
    # Peaks are sought between the reported times too.
    parts = math.ceil(_SEARCHED_TIMES / (len(reported) - 1))
    between = np.linspace(reported[:-1], reported[1:], parts, endpoint=False, axis=1)
    times = np.append(between, reported[-1])
    count = len(tables) * (1 if outset.drawn_states is None else 1 + len(outset.drawn_states))
    RESULT_VALUES.check(count * len(times))
    check_work(model, count, times)
    variants: dict[str, Variant] = {}
    for name, timetable in tables.items():
        runs = _runs(counting_cases(model), outset, timetable, times)
        found = _outcomes(runs, times, [item.time for item in timetable])
        paths = {series: numbers[:, ::parts] for series, numbers in runs.items()}
        if len(ends):
            totals = paths[TOTAL_CASES][:, np.searchsorted(reported, ends)]
            paths[NEW_CASES] = np.diff(totals, prepend=0)
            found["peak_new_cases"] = paths[NEW_CASES].max(axis=1)
        if name != BASELINE:
            baseline = variants[BASELINE].outcomes
            found |= {new: baseline[old] - found[old] for old, new in _AVERTED.items()}
        variants[name] = Variant(timetable, paths, found)
    return Comparison(outset, model.time_unit, reported, ends, variants)


def _runs(
    model: Model, outset: Outset, timetable: Sequence[TimedChange], times: np.ndarray
) -> Runs:
    series = {name: observed for name, observed in _OBSERVED.items() if observed in model.observe}
    values, contact = in_force(model, outset.values, timetable, times)
    best = simulate(model, values, outset.state, outset.time + times, contact=contact)
    rows = np.array([best[observed] for observed in series.values()])[:, None]
    if outset.drawn_states is not None:
        values, _ = in_force(model, outset.drawn_values, timetable, times)
        drawn = run_many(
            model, values, outset.drawn_states, outset.time + times, [*series.values()], contact
        )
        rows = np.concatenate([rows, drawn], axis=1)
    # Cases and deaths count from the start.
    rows[1:] -= rows[1:, :, :1]
    return dict(zip(series, rows, strict=True))


def _outcomes(runs: Runs, times: np.ndarray, corners: Sequence[float]) -> dict[str, np.ndarray]:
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
