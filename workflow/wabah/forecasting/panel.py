"""Stage 2: every forecaster's quantiles, learnt from all the regions together.

`wabah.forecasting.hub` turns the result into files, and `wabah.forecasting.tables` into tables.
"""

from collections.abc import Callable, Mapping

import numpy as np
import pandas as pd

from wabah.forecasting.forecasters import medians
from wabah.forecasting.forecasts import Forecasts
from wabah.forecasting.members import RegionMembers
from wabah.forecasting.rows import gather
from wabah.forecasting.schedule import Schedule
from wabah.forecasting.signs import read_signs
from wabah.forecasting.spread import quantiles_around


def forecast_panel(
    frames: Mapping[str, pd.DataFrame],
    populations: Mapping[str, float],
    members: Mapping[str, RegionMembers],
    schedule: Schedule,
    progress: Callable[[str], object] = lambda model: None,
) -> Forecasts:
    """`progress` is called with each forecaster's name when it is done."""
    rows = gather(frames, populations, members, schedule)
    signs, kept = read_signs(rows), rows.scored | rows.latest
    quantiles = {}
    for model, median in medians(rows, signs).items():
        quantiles[model] = _as_published(quantiles_around(rows, signs, median, kept))
        progress(model)
    return Forecasts(
        regions=rows.regions,
        region=rows.region[kept],
        origin=rows.origin[kept],
        scored=rows.scored[kept],
        latest=rows.latest[kept],
        observed=rows.observed[kept],
        quantiles=quantiles,
        reasons={name: members[name].reason for name in rows.regions if members[name].reason},
    )


def _as_published(quantiles: np.ndarray) -> np.ndarray:
    """Rounded here, so that the scores are those of the files."""
    return np.where(quantiles < 100, quantiles.round(2), quantiles.round())
