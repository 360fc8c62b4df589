"""Where an epidemic is heading, by the periods up to each origin."""

from dataclasses import dataclass

import numpy as np

from wabah.forecasting.history.recent import FEW, LAGS
from wabah.forecasting.predictors.pooling import STEEPEST, PanelGrowth, panel_growth
from wabah.forecasting.predictors.tasks import Tasks

_HALF_TRUSTED = 0.35
"""The roughness at which a region's own growth counts as much as that of the panel."""
TREND_PERIODS = 4


@dataclass(frozen=True)
class Growth:
    """All are (task, target) and on the log scale."""

    latest: np.ndarray
    """The last period's: the region's own if its reports are smooth, else the panel's."""
    earlier: np.ndarray
    above_peak: np.ndarray
    """The last period against the earlier peak."""
    roughness: np.ndarray
    """The mean change in growth from period to period."""
    unchecked: np.ndarray
    """With a last axis of horizons: the line through the last four periods, as log(1 + x)."""
    steadiness: np.ndarray
    """From 0 to 1: how far the trend stands out from the scatter around it."""
    has_peaked: np.ndarray
    """(task,): whether any of the region's series has ever clearly fallen."""
    panel: PanelGrowth


def measure_growth(tasks: Tasks) -> Growth:
    recent = tasks.recent
    logs = np.log(recent.levels + FEW)
    growth = np.diff(logs)
    roughness = np.abs(np.diff(growth)).mean(axis=-1)
    trust = 1 / (1 + (roughness / _HALF_TRUSTED) ** 2)
    earlier, latest = np.moveaxis(np.clip(growth[..., -2:], -STEEPEST, STEEPEST), -1, 0)
    panel = panel_growth(tasks)
    above = np.clip(logs[..., -1] - np.log(recent.peak + FEW), -3, 1.5)
    return Growth(
        trust * latest + (1 - trust) * panel.growth,
        trust * earlier + (1 - trust) * panel.earlier_growth,
        above,
        roughness,
        *_trend(recent.levels, recent.periods, tasks.ahead[:, 0]),
        (recent.has_peaked == 1).any(axis=1),
        panel,
    )


def _trend(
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
