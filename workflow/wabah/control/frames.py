"""The paths of all strategies as one DataFrame."""

import pandas as pd

from wabah.control import records
from wabah.control.strategies import Strategies


def paths_frame(found: Strategies) -> pd.DataFrame:
    """strategy, kind, name, time, value. `kind` is control, state or adjoint."""
    return pd.concat(
        pd.DataFrame(
            {"strategy": strategy, "kind": kind[:-1], "name": name, "time": found.times, "value": x}
        )
        for strategy in records.in_order(found)
        for kind, paths in found.paths(strategy).items()
        for name, x in paths.items()
    ).reset_index(drop=True)
