"""Where an epidemic is heading, by the periods up to each origin."""

from dataclasses import dataclass

import numpy as np

from wabah.forecasting.history.recent import FEW
from wabah.forecasting.history.trend_line import trend_line
from wabah.forecasting.predictors.pooling import STEEPEST, PanelGrowth, panel_growth
from wabah.forecasting.predictors.tasks import Tasks

_HALF_TRUSTED = 0.35
"""The roughness at which a region's own growth counts as much as that of the panel."""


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
        *trend_line(recent.levels, recent.periods, tasks.ahead[:, 0]),
        (recent.has_peaked == 1).any(axis=1),
        panel,
    )
