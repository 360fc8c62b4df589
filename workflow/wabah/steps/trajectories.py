"""Reads back a region's trajectories."""

import pandas as pd

from wabah.steps.context import Context
from wabah.steps.regions import Region


def stored_trajectories(context: Context, region: Region) -> dict[str, pd.DataFrame]:
    """By model, in the config's order. A model whose fit failed is left out."""
    found = {
        model: region.read(context, model, "trajectory.csv")
        for model in context.settings["models"]
        if region.path(model, "trajectory.csv") in context.inputs
    }
    return {model: curves for model, curves in found.items() if len(curves)}
