"""Draws the data against one model."""

from wabah.figures.fits import fit_figure
from wabah.language.translation import Translator
from wabah.steps.context import Context
from wabah.steps.drawings import write_figure
from wabah.steps.regions import region_of
from wabah.tables.periods import PERIODS


def run(context: Context) -> None:
    tr, model = Translator(context.settings["language"]), context.job.wildcards["model"]
    region = region_of(context)
    if len(curves := region.read(context, model, "trajectory.csv")):
        rates = region.read(context, model, "rates.csv")
        figure = fit_figure(curves, rates, PERIODS[region.period], region.name, model, tr)
        write_figure(context, region.path(model, "fit"), figure)
