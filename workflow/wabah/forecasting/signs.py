"""Signs of where an epidemic is heading, read from the weeks up to each origin."""

from dataclasses import dataclass

import numpy as np

from wabah.forecasting.history import FEW, weekday_factors
from wabah.forecasting.pooling import STEEPEST, SharedCourse, shared_course
from wabah.forecasting.rows import Rows
from wabah.forecasting.targets import ACTIVE

_HALF_TRUSTED = 0.35
"""The roughness at which a region's own growth counts as much as that of the panel."""


@dataclass(frozen=True)
class Signs:
    """All are (row, target) and on the log scale."""

    level: np.ndarray
    growth: np.ndarray
    """The last week's: the region's own if its reports are smooth, the panel's if they are not."""
    earlier_growth: np.ndarray
    late: np.ndarray
    """The last three days against the week."""
    backlog: np.ndarray
    """The week without its outlying days, against the week."""
    above_peak: np.ndarray
    """The week against the highest level before the last four weeks."""
    roughness: np.ndarray
    """The mean change in growth from week to week."""
    shared: SharedCourse


def read_signs(rows: Rows) -> Signs:
    logs = np.log(rows.levels + FEW)
    growth = np.diff(logs)
    roughness = np.abs(np.diff(growth)).mean(axis=-1)
    trust = 1 / (1 + (roughness / _HALF_TRUSTED) ** 2)
    earlier, latest = np.moveaxis(np.clip(growth[..., -2:], -STEEPEST, STEEPEST), -1, 0)
    shared = shared_course(rows.reports, rows.origin)
    late, backlog = np.empty((2, *roughness.shape))
    # In parts, since the weekday factors take several copies of the days.
    for start in range(0, len(logs), 2000):
        part = slice(start, start + 2000)
        late[part], backlog[part] = _last_days(rows.recent[part], logs[part, :, -1])
    return Signs(
        level=np.log1p(rows.levels[..., -1]),
        growth=trust * latest + (1 - trust) * shared.growth,
        earlier_growth=trust * earlier + (1 - trust) * shared.earlier_growth,
        late=late,
        backlog=backlog,
        above_peak=np.clip(logs[..., -1] - np.log(rows.peaks + FEW), -3, 1.5),
        roughness=roughness,
        shared=shared,
    )


def _last_days(recent: np.ndarray, level: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    week, factors = recent[..., -7:], weekday_factors(np.nan_to_num(recent))[..., -7:]
    share = factors[..., -3:].sum(axis=-1) / 7
    late = np.log(week[..., -3:].sum(axis=-1) / share + FEW) - level
    # Weekdays on which little is reported tell little.
    late *= np.minimum(share * 7 / 3, 1)
    late[:, ACTIVE] = level[:, ACTIVE] - np.log(week[:, ACTIVE, -4] + FEW)
    usual = np.sort(week / np.maximum(factors, 0.3), axis=-1)[..., -3:-2]
    trimmed = np.minimum(week, (1.5 * usual + 3) * np.maximum(factors, 1)).sum(axis=-1)
    backlog = np.log(trimmed + FEW) - level
    backlog[:, ACTIVE] = 0
    return np.clip(late, -1, 1), backlog
