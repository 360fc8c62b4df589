"""Draws a backtest's leaderboard and calibration."""

from wabah.figures.backtest import calibration_figure, leaderboard_figure
from wabah.language.translation import Translator
from wabah.steps.context import Context
from wabah.steps.drawings import write_figure
from wabah.steps.frames import read_frame


def run(context: Context) -> None:
    tr, name = Translator(context.settings["language"]), context.settings["name"]
    for table, draw in (("leaderboard", leaderboard_figure), ("calibration", calibration_figure)):
        for path in context.named(f"{table}.csv"):
            if len(rows := read_frame(context, path)):
                write_figure(context, context.own(table), draw(rows, name, tr))
