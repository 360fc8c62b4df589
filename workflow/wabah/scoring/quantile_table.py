"""Quantile forecasts as one validated table, whoever made them, and the summaries of their scores.

`score` gives a row for each forecast. `summary`, `leaderboard` and `calibration` pool those rows.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
import pandas as pd

from wabah.errors import WabahError
from wabah.messages import Message
from wabah.scoring.point_forecasts import mae, mape
from wabah.scoring.quantiles import CENTRAL_LEVELS, MEDIAN, QUANTILE_LEVELS, covered, wis, wis_parts

_Columns = Mapping[str, np.ndarray]
_SCORES = ["observed", "median", "wis", "log_wis", "too_high", "too_low", "spread", "narrowest"]


@dataclass(frozen=True)
class QuantileTable:
    """Forecasts of counts, each with the 23 quantiles of the forecast hubs."""

    forecasts: pd.DataFrame
    """A row each: the columns that tell it from the others, and its outcome if `observed`."""
    values: np.ndarray
    """(forecast, quantile)."""

    def __post_init__(self) -> None:
        forecasts, values = self.forecasts, self.values
        _refuse(forecasts, ~np.isfinite(values).all(axis=1), Message("quantiles.incomplete"))
        crossing = (values[:, 1:] < values[:, :-1]).any(axis=1)
        _refuse(forecasts, crossing, Message("quantiles.crossing"))
        negative = (values[:, 0] < 0) | np.asarray(forecasts.get("observed", 0) < 0)
        _refuse(forecasts, negative, Message("quantiles.negative"))

    @classmethod
    def from_rows(cls, rows: pd.DataFrame, keys: list[str]) -> Self:
        """From a row for each quantile: `keys`, `quantile`, `value`, and perhaps `observed`."""
        if missing := [name for name in (*keys, "quantile", "value") if name not in rows]:
            raise WabahError(Message("quantiles.missing_columns", names=missing))
        given = rows.filter(["quantile", "value", "observed"])
        numbers = given.apply(pd.to_numeric, errors="coerce").astype(float)
        if (words := numbers.isna() & given.notna()).any(axis=None):
            raise WabahError(Message("quantiles.not_numbers", names=words.columns[words.any()]))
        level = pd.Index(QUANTILE_LEVELS).get_indexer(numbers["quantile"].round(6))
        if (level < 0).any():
            odd = rows["quantile"].iloc[int(level.argmin())]
            raise WabahError(Message("quantiles.unknown_level", level=odd))
        forecast = _group_numbers(rows, keys)
        first = np.unique(forecast, return_index=True)[1]
        forecasts = rows[keys].iloc[first].reset_index(drop=True)
        twice = pd.Index(forecast * len(QUANTILE_LEVELS) + level).duplicated()
        _refuse(forecasts, np.bincount(forecast, twice) > 0, Message("quantiles.repeated"))
        if "observed" in rows:
            outcomes = numbers["observed"].groupby(forecast)
            _refuse(forecasts, outcomes.nunique().to_numpy() > 1, Message("quantiles.two_outcomes"))
            forecasts["observed"] = outcomes.first().to_numpy(float)
        values = np.full((len(first), len(QUANTILE_LEVELS)), np.nan)
        values[forecast, level] = numbers["value"]
        return cls(forecasts, values)


def score(table: QuantileTable) -> pd.DataFrame:
    """A row for each forecast whose outcome is known.

    `wis` is the sum of `too_high`, `too_low` and `spread`. `log_wis` is that of log(1 + x).
    `narrowest` is the first of `CENTRAL_LEVELS` whose interval holds the outcome, by its index.
    """
    if "observed" not in table.forecasts:
        raise WabahError(Message("quantiles.missing_columns", names=["observed"]))
    observed = table.forecasts["observed"].to_numpy(float)
    known = ~np.isnan(observed)
    observed, values = observed[known], table.values[known]
    keys = {name: cells.array[known] for name, cells in table.forecasts.items()}
    outside = [~covered(observed, values, level) for level in CENTRAL_LEVELS]
    scores = {
        "median": values[:, MEDIAN].copy(),
        "wis": wis(observed, values),
        "log_wis": wis(np.log1p(observed), np.log1p(values)),
        **wis_parts(observed, values),
        "narrowest": np.sum(outside, axis=0, dtype=np.int8),
    }
    return pd.DataFrame({**keys, **scores}, copy=False)


def summary(scores: pd.DataFrame, by: list[str]) -> pd.DataFrame:
    """MAPE and MAE of the median, WIS and coverage, for each group of `scores`."""
    records = [(*key, *metric) for key, own in _groups(scores, by) for metric in _metrics(own)]
    return pd.DataFrame(records, columns=[*by, "metric", "value", "n"])


def leaderboard(scores: pd.DataFrame, baseline: str) -> pd.DataFrame:
    """The same by model and target, and WIS relative to the model `baseline`.

    `rel_wis` is ruled by the largest counts; in `rel_log_wis` all weigh alike. A model has neither
    unless the baseline made every forecast that it made.
    """
    task = _group_numbers(scores, [name for name in scores if name not in ("model", *_SCORES)])
    is_baseline, paired = (scores["model"] == baseline).to_numpy(), {}
    for name in ("wis", "log_wis"):
        by_task = np.full(task.max(initial=0) + 1, np.nan)
        by_task[task[is_baseline]] = scores[name].to_numpy()[is_baseline]
        paired[f"baseline_{name}"] = by_task[task]
    records = []
    for key, own in _groups(scores.assign(**paired), ["model", "target"]):
        for name in ("wis", "log_wis"):
            if (total := own[f"baseline_{name}"].sum()) > 0:
                records.append((*key, f"rel_{name}", own[name].sum() / total, len(own[name])))
        records += [(*key, *metric) for metric in _metrics(own)]
    return pd.DataFrame(records, columns=["model", "target", "metric", "value", "n"])


def calibration(scores: pd.DataFrame) -> pd.DataFrame:
    """The share of outcomes inside each central interval, by model and target."""
    records = [
        (*key, level, _coverage(own, level), len(own["observed"]))
        for key, own in _groups(scores, ["model", "target"])
        for level in CENTRAL_LEVELS
    ]
    return pd.DataFrame(records, columns=["model", "target", "level", "value", "n"])


def _metrics(scores: _Columns) -> Iterator[tuple[str, float, int]]:
    """Each metric that can be computed, and the number of forecasts that it rests on."""
    observed, count = scores["observed"], len(scores["observed"])
    if nonzero := int(np.count_nonzero(observed)):
        yield "mape", mape(observed, scores["median"]), nonzero
    yield "mae", mae(observed, scores["median"]), count
    yield "wis", scores["wis"].mean(), count
    yield "cover50", _coverage(scores, 0.5), count
    yield "cover95", _coverage(scores, 0.95), count


def _coverage(scores: _Columns, level: float) -> float:
    inside = scores["narrowest"] <= CENTRAL_LEVELS.tolist().index(level)
    return np.count_nonzero(inside) / len(inside)


def _groups(scores: pd.DataFrame, by: list[str]) -> Iterator[tuple[tuple[Any, ...], _Columns]]:
    """Each group's key and numeric columns, in order. A DataFrame for each would be far slower."""
    group = _group_numbers(scores, by)
    order = np.argsort(group, kind="stable")
    starts = np.flatnonzero(np.diff(group[order], prepend=-1))
    columns = {
        str(name): cells.to_numpy() for name, cells in scores.select_dtypes("number").items()
    }
    keys = scores[by].iloc[order[starts]].itertuples(index=False, name=None)
    for key, rows in zip(keys, np.split(order, starts[1:]), strict=False):
        yield key, {name: cells[rows] for name, cells in columns.items()}


def _group_numbers(rows: pd.DataFrame, by: list[str]) -> np.ndarray:
    """Each row's group. They are numbered from 0, in the order of their keys."""
    group = np.zeros(len(rows), int)
    for name in by:
        codes, distinct = pd.factorize(rows[name], sort=True, use_na_sentinel=False)
        group = pd.factorize(group * len(distinct) + codes, sort=True)[0]
    return group


def _refuse(forecasts: pd.DataFrame, faulty: np.ndarray | np.bool, fault: Message) -> None:
    if faulty.any():
        row = forecasts.iloc[int(faulty.argmax())].drop("observed", errors="ignore")
        cells = [f"{name}={cell}" for name, cell in row.items()]
        raise WabahError(Message("quantiles.in_forecast", cells=cells, fault=fault))
