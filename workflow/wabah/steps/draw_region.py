"""Draws all of a region's models together, and their residuals."""

from wabah.figures.fits import models_figure, residual_figure
from wabah.language.translation import Translator
from wabah.steps.context import Context
from wabah.steps.drawings import write_figure
from wabah.steps.regions import regions_with
from wabah.steps.trajectories import stored_trajectories


def run(context: Context) -> None:
    tr = Translator(context.settings["language"])
    for region in regions_with(context, "baselines.csv"):
        with context.attempt(region.name):
            if curves := stored_trajectories(context, region):
                figure = residual_figure(curves, region.name, tr)
                write_figure(context, region.path("residuals"), figure)
            if len(curves) > 1:
                baselines = region.read(context, "baselines.csv")
                figure = models_figure(curves, baselines, region.name, tr)
                write_figure(context, region.path("models"), figure)
