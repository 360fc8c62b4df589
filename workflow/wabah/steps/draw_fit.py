"""Draws the data against one model."""

from wabah.figures.fits import fit_figure
from wabah.language.translation import Translator
from wabah.steps.context import Context
from wabah.steps.drawings import write_figure
from wabah.steps.regions import regions_with


def run(context: Context) -> None:
    tr, model = Translator(context.settings["language"]), context.job.wildcards["model"]
    for region in regions_with(context, model, "trajectory.csv"):
        with context.attempt(f"{region.name}, {model}"):
            if len(curves := region.read(context, model, "trajectory.csv")):
                figure = fit_figure(curves, region.name, model, tr)
                write_figure(context, region.path(model, "fit"), figure)
