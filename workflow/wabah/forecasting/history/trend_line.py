"""The growth of the last periods, and whether anything has been seen to check it."""

import numpy as np

from wabah.forecasting.history.recent import LAGS, Recent

TREND_PERIODS = 4


def trend_line(
    levels: np.ndarray, periods: np.ndarray, ahead: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Least squares on the logs, in which a small count weighs less."""
    time, logs = np.arange(1 - LAGS, 1), np.log1p(levels)
    used = time > -np.minimum(periods, TREND_PERIODS)[..., None]
    weights = used / (0.1**2 + 1 / (levels + 1))
    weights /= weights.sum(axis=-1, keepdims=True)
    middle, mean = (weights * time).sum(axis=-1), (weights * logs).sum(axis=-1)
    since, rise = time - middle[..., None], logs - mean[..., None]
    spread = (weights * since**2).sum(axis=-1)
    slope = (weights * since * rise).sum(axis=-1) / spread
    scatter = (weights * (rise - slope[..., None] * since) ** 2).sum(axis=-1)
    explained = slope**2 * spread
    line = mean[..., None] + slope[..., None] * (ahead - middle[..., None])
    return line, explained / (explained + 10 * scatter + 1e-3)


def unchecked_share(recent: Recent) -> np.ndarray:
    """(origin, target), from 0 to 1: how surely a first wave is still in steady growth.

    What slows later waves is measured against earlier peaks, and a first wave has none.
    """
    line, steadiness = trend_line(recent.levels, recent.periods, np.arange(2))
    is_first = ~(recent.has_peaked == 1).any(axis=1, keepdims=True)
    return np.where(is_first & (line[..., 1] > line[..., 0]), steadiness**2, 0)
