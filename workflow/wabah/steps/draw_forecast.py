"""Draws each region's fan chart and R(t)."""

from wabah.figures.fan_chart import fan_chart
from wabah.figures.reproduction import reproduction_figure
from wabah.language.translation import Translator
from wabah.steps.context import Context
from wabah.steps.drawings import write_figure
from wabah.steps.frames import read_frame
from wabah.steps.regions import region_of


def run(context: Context) -> None:
    tr, region = Translator(context.settings["language"]), region_of(context)
    for path in context.named("forecasts.csv"):
        if len(own := region.rows_of(context, path)):
            table = region.observations(context, "cases.csv")
            channel = region.rows_of(context, context.input("channel.csv"))
            figure = fan_chart(table, own, channel, region.name, tr)
            write_figure(context, region.path("forecast"), figure)
    for path in context.named("reproduction.csv"):
        if len(estimates := read_frame(context, path)):
            figure = reproduction_figure(estimates, region.name, tr)
            write_figure(context, region.path("reproduction"), figure)
