"""Draws the residuals of all of a region's models."""

from wabah.figures.fits import residual_figure
from wabah.language.translation import Translator
from wabah.steps.context import Context
from wabah.steps.drawings import write_figure
from wabah.steps.regions import region_of
from wabah.steps.score import stored_trajectories
from wabah.tables.periods import PERIODS


def run(context: Context) -> None:
    tr, region = Translator(context.settings["language"]), region_of(context)
    if curves := stored_trajectories(context, region):
        figure = residual_figure(curves, PERIODS[region.period], region.name, tr)
        write_figure(context, region.path("residuals"), figure)
