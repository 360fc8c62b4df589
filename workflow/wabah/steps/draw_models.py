"""Draws all of a region's models together."""

from wabah.figures.fits import models_figure
from wabah.language.translation import Translator
from wabah.steps.context import Context
from wabah.steps.drawings import write_figure
from wabah.steps.regions import region_of
from wabah.steps.score import stored_trajectories
from wabah.tables.periods import PERIODS


def run(context: Context) -> None:
    tr, region = Translator(context.settings["language"]), region_of(context)
    if len(curves := stored_trajectories(context, region)) > 1:
        baselines = region.read(context, "baselines.csv")
        figure = models_figure(curves, baselines, PERIODS[region.period], region.name, tr)
        write_figure(context, region.path("models"), figure)
