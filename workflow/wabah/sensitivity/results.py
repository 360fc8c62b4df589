"""A global sensitivity analysis as tables, as JSON, as notes, and as the data of its figures."""

import json
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np
import pandas as pd

from wabah.messages import Message, joined, verbatim
from wabah.runs.initial_conditions import RunLabels
from wabah.runs.peaks import PEAK, TOTAL_CASES
from wabah.sensitivity.outcomes import BASIC_R
from wabah.sensitivity.rank_correlation import Correlations
from wabah.sensitivity.sampling import SEEDED_SHARE, Contour, GlobalSensitivity, ParameterSweep
from wabah.tables.series import ACTIVE

OUTCOME_LABELS = {
    BASIC_R: verbatim("R0"),
    PEAK: Message("global_sensitivity.peak"),
    TOTAL_CASES: Message("global_sensitivity.total_cases"),
}
_WELL_EXPLAINED = 0.7
_MANY_TIES = 0.2


@dataclass(frozen=True)
class SensitivityPlotData:
    labels: RunLabels
    values: dict[str, float]
    varied: list[str]
    correlations: dict[str, Correlations]
    contour: Contour | None
    sweep: ParameterSweep
    times: np.ndarray


def sensitivity_plot_data(found: GlobalSensitivity) -> SensitivityPlotData:
    outcomes = found.outcomes
    return SensitivityPlotData(
        labels=outcomes.start.labels(found.model, outcomes.duration),
        values=dict(outcomes.start.values),
        varied=list(found.ranges),
        correlations=found.correlations,
        contour=found.contour,
        sweep=found.sweep,
        times=outcomes.times,
    )


def quantiles(results: np.ndarray) -> np.ndarray:
    """The median, and the ends of the middle 95 %."""
    kept = results[np.isfinite(results)]
    return np.quantile(kept, [0.5, 0.025, 0.975]) if len(kept) else np.full(3, np.nan)


def notes(found: GlobalSensitivity) -> Iterator[Message]:
    yield from found.outcomes.start.caveats()
    yield from found.model.notes
    if found.seeded:
        yield Message("global_sensitivity.seeded", share=100 * SEEDED_SHARE, name=found.seeded)
    if assumed := [name for name in found.ranges if not found.options.vary.get(name)]:
        share = 100 * found.options.spread
        yield Message("global_sensitivity.assumed_ranges", names=assumed, share=share)
    for name in found.whole_exponents:
        if name in found.ranges:
            yield Message("global_sensitivity.varied_exponent", name=name)
        else:
            yield Message("global_sensitivity.fixed_exponent", name=name)
    for outcome in found.results:
        yield from _outcome_notes(found, outcome)


def _outcome_notes(found: GlobalSensitivity, outcome: str) -> Iterator[Message]:
    label, results = OUTCOME_LABELS[outcome], found.results[outcome]
    kept, explained = results[np.isfinite(results)], found.correlations[outcome].explained
    if not len(kept):
        yield Message("global_sensitivity.undefined", outcome=label)
        return
    if missing := len(results) - len(kept):
        yield Message("global_sensitivity.left_out", outcome=label, samples=missing)
    if np.isnan(explained):
        yield Message("global_sensitivity.constant", outcome=label)
    elif (tied := np.unique(kept, return_counts=True)[1].max() / len(results)) > _MANY_TIES:
        yield Message("global_sensitivity.tied", outcome=label, share=100 * tied)
    elif explained < _WELL_EXPLAINED:
        yield Message("global_sensitivity.not_monotone", outcome=label, share=100 * explained)


def prcc_frame(found: GlobalSensitivity) -> pd.DataFrame:
    """parameter, outcome, value, lower, upper, p_value, note"""
    caveats = list(found.outcomes.start.caveats())
    note = {name: joined([*_outcome_notes(found, name), *caveats]) for name in found.results}
    return pd.DataFrame(
        {"parameter": name, "outcome": outcome}
        | {key: float(getattr(item, key)[index]) for key in ("value", "lower", "upper", "p_value")}
        | {"note": note[outcome]}
        for index, name in enumerate(found.ranges)
        for outcome, item in found.correlations.items()
    )


def samples_frame(found: GlobalSensitivity) -> pd.DataFrame:
    """sample, kind, name, value. `kind` is parameter or outcome."""
    numbers = np.arange(1, found.options.samples + 1)
    return pd.concat(
        pd.DataFrame({"sample": numbers, "kind": kind, "name": name, "value": values})
        for kind, columns in (("parameter", found.samples), ("outcome", found.results))
        for name, values in columns.items()
    ).reset_index(drop=True)


def contour_frame(found: GlobalSensitivity) -> pd.DataFrame:
    columns = ["x_parameter", "y_parameter", "x", "y", "r0"]
    if (contour := found.contour) is None:
        return pd.DataFrame(columns=columns)
    grids = (grid.ravel() for grid in (*np.meshgrid(contour.x, contour.y), contour.r0))
    return pd.DataFrame(dict(zip(columns, [*contour.names, *grids], strict=True)))


def sweep_frame(found: GlobalSensitivity) -> pd.DataFrame:
    sweep, times = found.sweep, found.outcomes.times
    return pd.concat(
        pd.DataFrame(
            {"parameter": sweep.name, "setting": at, "series": series, "time": times, "value": path}
        )
        for series, paths in ((ACTIVE, sweep.ill), (TOTAL_CASES, sweep.cases))
        for at, path in zip(sweep.values, paths, strict=True)
    ).reset_index(drop=True)


def as_json(found: GlobalSensitivity) -> dict[str, Any]:
    """What `wabah sensitivity --json` prints."""

    def by_outcome(key: str) -> dict[str, dict[str, float]]:
        return {
            outcome: dict(zip(found.ranges, getattr(item, key), strict=True))
            for outcome, item in found.correlations.items()
        }

    start = found.outcomes.start
    content = {
        "model": found.model.name,
        "parameters": start.values,
        "initial": dict(zip(found.model.compartments, start.state, strict=True)),
        "duration": found.outcomes.duration,
        "samples": found.options.samples,
        "seed": found.options.seed,
        "ranges": found.ranges,
        "prcc": by_outcome("value"),
        "p_value": by_outcome("p_value"),
        "outcomes": {
            outcome: dict(zip(("median", "lower", "upper"), quantiles(results), strict=True))
            for outcome, results in found.results.items()
        },
        "notes": list(map(str, notes(found))),
        "contour": found.contour and asdict(found.contour),
        "sweep": {"time": found.outcomes.times} | asdict(found.sweep),
    }
    # NaN, which JSON lacks, becomes null.
    return json.loads(json.dumps(content, default=np.ndarray.tolist), parse_constant=lambda _: None)
