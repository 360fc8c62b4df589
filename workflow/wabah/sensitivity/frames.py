"""The samples, the contour and the sweep as DataFrames."""

import numpy as np
import pandas as pd

from wabah.sensitivity.outcomes import TOTAL
from wabah.sensitivity.sampling import GlobalSensitivity
from wabah.tables.series import ACTIVE


def samples_frame(found: GlobalSensitivity) -> pd.DataFrame:
    """sample, kind, name, value. `kind` is parameter or outcome."""
    numbers = np.arange(1, found.options.samples + 1)
    return pd.concat(
        pd.DataFrame({"sample": numbers, "kind": kind, "name": name, "value": values})
        for kind, columns in (("parameter", found.samples), ("outcome", found.results))
        for name, values in columns.items()
    ).reset_index(drop=True)


def contour_frame(found: GlobalSensitivity) -> pd.DataFrame:
    """x_parameter, y_parameter, x, y, r0."""
    columns = ["x_parameter", "y_parameter", "x", "y", "r0"]
    if (contour := found.contour) is None:
        return pd.DataFrame(columns=columns)
    grids = (grid.ravel() for grid in (*np.meshgrid(contour.x, contour.y), contour.r0))
    return pd.DataFrame(dict(zip(columns, [*contour.names, *grids], strict=True)))


def sweep_frame(found: GlobalSensitivity) -> pd.DataFrame:
    """parameter, setting, series, time, value."""
    sweep, times = found.sweep, found.outcomes.times
    return pd.concat(
        pd.DataFrame(
            {"parameter": sweep.name, "setting": at, "series": series, "time": times, "value": path}
        )
        for series, paths in ((ACTIVE, sweep.ill), (TOTAL, sweep.cases))
        for at, path in zip(sweep.values, paths, strict=True)
    ).reset_index(drop=True)
