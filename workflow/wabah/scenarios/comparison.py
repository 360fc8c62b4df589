"""Runs each variant of a scenario, and compares it with the unchanged baseline."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from wabah.config.limits import RESULT_VALUES
from wabah.config.scenario import BASELINE, ScenarioOptions
from wabah.errors import suggest
from wabah.messages import Message
from wabah.models.counting import counting_cases
from wabah.models.model import DAYS_IN, Model
from wabah.models.simulate import Paths, simulate
from wabah.models.start import has_infection
from wabah.runs.batches import check_work, run_many
from wabah.runs.initial_conditions import InitialConditions, initial_conditions
from wabah.runs.parameters import OptionError, check_values
from wabah.runs.peaks import PEAK, TOTAL_CASES, global_maximum
from wabah.scenarios.results import AVERTED, PERIOD_CASES, ScenarioComparison, SeriesByRun, Variant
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

_OBSERVED = {ACTIVE: ACTIVE, TOTAL_CASES: CASES, DEATHS: DEATHS}
_SEARCHED_TIMES = 600


def compare(
    model: Model, options: ScenarioOptions, fitted: InitialConditions | None = None
) -> ScenarioComparison:
    """Runs the baseline and each variant. `fitted` is given if the options name a region."""
    check_values(model, options.parameters, ("parameters",))
    start = initial_conditions(model, options, fitted)
    if not (fitted or options.initial or has_infection(model, start.state)):
        raise OptionError(("initial",), Message("scenario.nobody_infected"))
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
    counting = counting_cases(model)
    variants: dict[str, Variant] = {}
    for name, timetable in tables.items():
        runs, _ = _runs(counting, start, timetable, times)
        found = _outcomes(runs, times, [item.time for item in timetable])
        paths = {series: numbers[:, ::parts] for series, numbers in runs.items()}
        if len(ends):
            totals = paths[TOTAL_CASES][:, np.searchsorted(reported, ends)]
            paths[PERIOD_CASES] = np.diff(totals, prepend=0)
            found["peak_new_cases"] = paths[PERIOD_CASES].max(axis=1)
        if name != BASELINE:
            baseline = variants[BASELINE].outcomes
            blank = np.nan if options.is_one_run else 0
            found |= {new: baseline[old] - found[old] + blank for old, new in AVERTED.items()}
        curves = dict(_curves(counting, start, timetable, options.curves, reported, ends))
        variants[name] = Variant(timetable, paths, found, curves)
    return ScenarioComparison(model, start, reported, ends, variants, options.is_one_run)


def _runs(
    model: Model, start: InitialConditions, timetable: Sequence[TimedChange], times: np.ndarray
) -> tuple[SeriesByRun, Paths]:
    """The observed series of every run, and all the paths of the best one."""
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
    """The named curves. A total starts at 0, but in a replay at its first report."""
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
            problem = Message("scenario.unknown_curve", name=name, remedy=suggest(name, known))
            raise OptionError(("curves",), problem)
        path = pd.Series(best[counts.get(name, name)].ravel(), times)
        if name in TOTALS:
            time, value = (replay.first_reports if replay else {}).get(name, (0, 0))
            path += value - np.interp(time, times, path)
        yield name, path[last] - path[first].to_numpy() if name in counts else path[shown]


def _outcomes(
    runs: SeriesByRun, times: np.ndarray, corners: Sequence[float]
) -> dict[str, np.ndarray]:
    peak_time, peak = np.transpose([global_maximum(times, path, corners) for path in runs[ACTIVE]])
    return {
        PEAK: peak,
        "peak_time": peak_time,
        TOTAL_CASES: runs[TOTAL_CASES][:, -1],
        DEATHS: runs[DEATHS][:, -1] if DEATHS in runs else np.full(len(peak), np.nan),
    }
