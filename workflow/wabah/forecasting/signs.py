"""Signs of where an epidemic is heading, read from the weeks up to each origin."""

from dataclasses import dataclass

import numpy as np

from wabah.forecasting.history import weekday_factors
from wabah.forecasting.rows import Rows
from wabah.forecasting.targets import ACTIVE, CASES, SOURCES

_FEW = 5.0
"""Added to counts before they are compared, so that chance in small ones is no growth."""


@dataclass(frozen=True)
class Signs:
    """All are (row, target) and on the log scale, unless said otherwise."""

    level: np.ndarray
    growth: np.ndarray
    """(row, target, week): the growth of the last week, of the one before, and so on."""
    late: np.ndarray
    """The last three days against the week."""
    backlog: np.ndarray
    """The week without its outlying days, against the week."""
    above_peak: np.ndarray
    roughness: np.ndarray
    shared_growth: np.ndarray
    """`growth`, averaged over all regions."""
    shared_late: np.ndarray


def read_signs(rows: Rows) -> Signs:
    logs = np.log(rows.levels + _FEW)
    growth = np.diff(logs)[..., ::-1]
    factors = weekday_factors(np.nan_to_num(rows.recent))[..., -7:]
    week = rows.recent[..., -7:]
    late = np.log((week[..., -3:].sum(axis=-1) + 3 / 7 * _FEW) * 7 / (factors[..., -3:].sum(axis=-1) + .01)) - logs[..., -1]
    late[:, ACTIVE] = logs[:, ACTIVE, -1] - np.log(week[:, ACTIVE, -4] + _FEW)
    usual = np.sort(week / np.maximum(factors, 0.3), axis=-1)[..., -3:-2]
    trimmed = np.minimum(week, (1.5 * usual + 3) * np.maximum(factors, 1)).sum(axis=-1)
    backlog = np.log(trimmed + _FEW) - logs[..., -1]
    backlog[:, ACTIVE] = 0
    shared_growth, shared_late = _shared(rows)
    return Signs(
        level=np.log1p(rows.levels[..., -1]),
        growth=growth,
        late=np.clip(late, -1, 1),
        backlog=backlog,
        above_peak=logs[..., -1] - np.log(rows.peaks + _FEW),
        roughness=np.abs(np.diff(growth)).mean(axis=-1),
        shared_growth=shared_growth,
        shared_late=shared_late,
    )


def _shared(rows: Rows) -> tuple[np.ndarray, np.ndarray]:
    """Growth over all regions on each row's day. Larger counts weigh more, but none dominates."""
    days, place = np.unique(rows.origin, return_inverse=True)
    lags = np.array([0, 3, 7, 10, 14, 21, 28])
    sums = np.zeros((2, len(days), len(SOURCES), 4))
    for reports in rows.reports:
        for target, series in enumerate(SOURCES):
            found = reports[series]
            if not len(found.days):
                continue
            wanted = days[:, None] - lags
            last = np.searchsorted(found.days, wanted, side="right") - 1
            fresh = (last >= 0) & (wanted - found.days[last] < 7)
            now, day3, week1, day10, week2, week3, week4 = np.where(fresh, found.values[last], np.nan).T
            if target == ACTIVE:
                new, old = [now, week1, week2, now], [week1, week2, week3, day3]
            else:
                new = [now - week1, week1 - week2, week2 - week3, now - day3]
                old = [week1 - week2, week2 - week3, week3 - week4, week1 - day10]
            after, before = (np.maximum(np.stack(part, axis=1), 0) + _FEW for part in (new, old))
            weights = (after * before) ** 0.25
            sums[:, :, target] += np.nan_to_num([weights * np.clip(np.log(after / before), -1.5, 1.5), weights])
    means = (sums[0] / np.maximum(sums[1], 1e-9))[place]
    return means[..., :3], means[..., 3] - means[..., 0]
