"""Scores each model on the held-out days, beside the baselines."""

import pandas as pd

from wabah.scoring.held_out import baselines, held_out_scores
from wabah.steps.context import Context
from wabah.steps.frames import write_frame
from wabah.steps.regions import StoredRegion, region_of


def run(context: Context) -> None:
    region = region_of(context)
    days = [region.observations(context, name) for name in ("training.csv", "held_out.csv")]
    scores = held_out_scores(stored_trajectories(context, region), *days)
    region.write_part(context, "scores", scores)
    guesses = [rows.assign(model=name) for name, rows in baselines(*days).items()]
    write_frame(context, region.path("baselines.csv"), pd.concat(guesses))


def stored_trajectories(context: Context, region: StoredRegion) -> dict[str, pd.DataFrame]:
    """By model, in the config's order. A model whose fit failed is left out."""
    found = {
        model: region.read(context, model, "trajectory.csv")
        for model in context.settings["models"]
        if region.path(model, "trajectory.csv") in context.inputs
    }
    return {model: curves for model, curves in found.items() if len(curves)}
