"""Draws each region's fan chart and R(t)."""

from wabah.figures.fan_chart import fan_chart
from wabah.figures.reproduction import reproduction_figure
from wabah.language.translation import Translator
from wabah.steps.context import Context
from wabah.steps.drawings import write_figure
from wabah.steps.frames import read_frame
from wabah.steps.regions import regions_with


def run(context: Context) -> None:
    tr = Translator(context.settings["language"])
    forecasts = {
        name: rows
        for path in context.named("forecasts.csv")
        for name, rows in read_frame(context, path).groupby("region")
    }
    for region in regions_with(context, "reproduction.csv"):
        with context.attempt(region.name):
            if region.name in forecasts:
                cases = region.read(context, "cases.csv")
                figure = fan_chart(cases, forecasts[region.name], region.name, tr)
                write_figure(context, region.path("forecast"), figure)
            if len(estimates := region.read(context, "reproduction.csv")):
                figure = reproduction_figure(estimates, region.name, tr)
                write_figure(context, region.path("reproduction"), figure)
