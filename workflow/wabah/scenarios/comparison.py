"""Runs each variant of a scenario, and compares it with the unchanged baseline."""

import datetime
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
import sympy
from numpy.typing import ArrayLike

from wabah.language.translation import Translator
from wabah.models.model import DAYS_IN, Model, symbol
from wabah.models.solver import Solver, solver_for
from wabah.scenarios.options import BASELINE, ScenarioOptions
from wabah.scenarios.peaks import vertex
from wabah.scenarios.schedule import (
    TimedChange,
    duration_of,
    given_start,
    reported_times,
    stages,
    timetables,
)

Draw = tuple[Mapping[str, float], ArrayLike | Mapping[str, float]]
Runs = dict[str, np.ndarray]
"""Each series as (run, time). Run 0 has the best values; the others are draws."""

_AVERTED = {"peak": "peak_averted", "total_cases": "cases_averted", "deaths": "deaths_averted"}
_SEARCHED_TIMES = 600
_DRAW_TOLERANCE = 1e-5


@dataclass(frozen=True)
class FittedStart:
    """A fit on its last fitted day. A state is in the model's order, or by compartment."""

    values: Mapping[str, float]
    state: ArrayLike | Mapping[str, float]
    date: datetime.date | None = None
    undetermined: frozenset[str] = frozenset()
    samples: Sequence[Draw] = ()
    poor_fit: bool = False


@dataclass(frozen=True)
class Comparison:
    table: pd.DataFrame
    """variant, quantity, value, lower, upper, date, note"""
    paths: pd.DataFrame
    """variant, series, time, date, value, lower, upper"""
    time_unit: str
    first_day: datetime.date | None
    population: float
    illustrative: bool


def compare(
    model: Model,
    options: ScenarioOptions,
    start: FittedStart | None = None,
    tr: Translator = Translator(),  # noqa: B008
) -> Comparison:
    """`start` is given if and only if the options name a region. `tr` words the notes."""
    if (start is None) != (options.region is None):
        raise ValueError("a scenario needs a fitted start if and only if it names a region")
    start = start or FittedStart(*given_start(model, options), options.start)
    tables = timetables(model, options, start.date)
    changes = [item.time for table in tables.values() for item in table]
    reported = reported_times(model, duration_of(model, options), changes)
    # Peaks are sought between the reported times too.
    parts = -(-_SEARCHED_TIMES // (len(reported) - 1))
    between = np.linspace(reported[:-1], reported[1:], parts, endpoint=False, axis=1)
    times = np.append(between, reported[-1])

    def day_at(time: float) -> datetime.date | None:
        return start.date and start.date + datetime.timedelta(
            round(time * DAYS_IN[model.time_unit])
        )

    illustrative = options.illustrative or (model.illustrative and options.region is None)
    solver = solver_for(_observing_cases(model))
    days = list(map(day_at, reported))
    rows, paths, outcomes = [], [], {}
    for variant, timetable in tables.items():
        runs = _simulate(solver, [(start.values, start.state), *start.samples], timetable, times)
        outcomes[variant] = found = _outcomes(runs, times, [item.time for item in timetable])
        if variant != BASELINE:
            found |= {new: outcomes[BASELINE][old] - found[old] for old, new in _AVERTED.items()}
        caveats = [tr("Illustrative values.")] if illustrative else []
        if start.poor_fit:
            caveats.append(
                tr(
                    "The fit that it starts from misses its data, so these numbers describe the "
                    "model, not the region."
                )
            )
        caveats += _undetermined_notes(start.undetermined, timetable, tr)
        for quantity, numbers in found.items():
            notes = [*_notes(quantity, runs, found["peak_time"][0] / times[-1], tr), *caveats]
            row = {"variant": variant, "quantity": quantity, **_with_interval(numbers)}
            day = day_at(numbers[0]) if quantity == "peak_time" else None
            rows.append(row | {"date": day, "note": " ".join(notes)})
        for series, numbers in runs.items():
            columns = {"variant": variant, "series": series, "time": reported, "date": days}
            paths.append(pd.DataFrame(columns | _with_interval(numbers[:, ::parts])))
    return Comparison(
        table=pd.DataFrame(rows),
        paths=pd.concat(paths, ignore_index=True),
        time_unit=model.time_unit,
        first_day=start.date,
        population=start.values["N"],
        illustrative=illustrative,
    )


def _observing_cases(model: Model) -> Model:
    """Where the file does not say, the infected are ill and every new infection is a case."""
    if {"active", "confirmed"} <= model.observe.keys():
        return model
    # A flow of its own, from and to nowhere, counts the infections whatever their names.
    tallies = [
        replace(flow, source=None, target=None, name="(all)")
        for flow in model.flows
        if flow.is_infection
    ]
    counter = symbol("cumulative((all))")
    defaults = {"active": sympy.Add(*map(symbol, model.infected)), "confirmed": counter}
    return replace(
        model,
        flows=(*model.flows, *tallies),
        counters={**model.counters, counter: "(all)"},
        observe={**defaults, **model.observe},
    )


def _simulate(
    solver: Solver, draws: Sequence[Draw], timetable: Sequence[TimedChange], times: np.ndarray
) -> Runs:
    model = solver.model
    stage = np.searchsorted([item.time for item in timetable], (times[:-1] + times[1:]) / 2)
    constants = np.array(
        [
            [solver.constants(*now) for now in stages(model, values, timetable)]
            for values, _ in draws
        ]
    )[:, stage]
    states = np.array(
        [
            [state[name] for name in model.compartments] if isinstance(state, Mapping) else state
            for _, state in draws
        ],
        float,
    )
    names = {"active": "active", "total_cases": "confirmed", "deaths": "deaths"}
    columns = {name: solver.column[key] for name, key in names.items() if key in model.observe}
    wanted = list(columns.values())
    # RK4 is quick enough for hundreds of draws; LSODA redoes those for which it is too coarse.
    step = np.diff(times).max()
    coarse, rows = (solver.rk4(states, constants, times, h)[..., wanted] for h in (step, step / 2))
    with np.errstate(invalid="ignore"):
        gaps = np.abs(rows - coarse).max(axis=1)
        settled = (gaps <= _DRAW_TOLERANCE * np.abs(rows).max(axis=1)) & np.isfinite(gaps)
    for run in {0, *np.flatnonzero(~settled.all(axis=1))}:
        rows[run] = solver.adaptive(states[run], constants[run], times)[:, wanted]
    # Cases and deaths count from the start.
    rows[..., 1:] -= rows[:, :1, 1:]
    return dict(zip(columns, np.moveaxis(rows, -1, 0), strict=True))


def _outcomes(runs: Runs, times: np.ndarray, corners: Sequence[float]) -> dict[str, np.ndarray]:
    peak_time, peak = np.transpose([_peak(times, path, corners) for path in runs["active"]])
    return {
        "peak": peak,
        "peak_time": peak_time,
        "total_cases": runs["total_cases"][:, -1],
        "deaths": runs["deaths"][:, -1] if "deaths" in runs else np.full(len(peak), np.nan),
    }


def _peak(times: np.ndarray, path: np.ndarray, corners: Sequence[float]) -> tuple[float, float]:
    """Time and height. A peak at an end, or at a change, is no smooth maximum."""
    index = int(path.argmax())
    for end in (0, -1):
        # On a plateau, rounding alone would pick the time.
        if path[end] >= path[index] - 1e-9 * abs(path[index]):
            return times[end], path[end]
    if any(abs(times[index] - corner) < 1e-9 for corner in corners):
        return times[index], path[index]
    return vertex(times, path, index)


def _with_interval(numbers: np.ndarray) -> dict[str, Any]:
    lower = upper = numbers[0] * np.nan
    if len(numbers) > 1:
        lower, upper = np.quantile(numbers[1:], [0.025, 0.975], axis=0)
    return {"value": numbers[0], "lower": lower, "upper": upper}


def _notes(quantity: str, runs: Runs, peak_share: float, tr: Translator) -> Iterator[str]:
    if quantity.startswith("deaths") and "deaths" not in runs:
        yield tr("The model does not count deaths: its file observes none.")
    if quantity.startswith("peak") and peak_share == 0:
        yield tr("The number of ill people is highest at the start.")
    if quantity.startswith("peak") and peak_share == 1:
        yield tr("The number of ill people is highest at the end: the peak may come later.")


def _undetermined_notes(
    undetermined: frozenset[str], timetable: Sequence[TimedChange], tr: Translator
) -> Iterator[str]:
    changed = undetermined & {name for item in timetable for name in item.change.set}
    if changed:
        yield tr(
            "This variant changes {names}, which the data could not determine: its difference "
            "from the baseline is no estimate.",
            names=", ".join(sorted(changed)),
        )
    if others := undetermined - changed:
        yield tr("The data could not determine {names}.", names=", ".join(sorted(others)))
