"""Draws the figures that set regions and models side by side."""

import gc

from wabah.figures.comparison import error_grid, reproduction_ranking
from wabah.language.translation import Translator
from wabah.steps.context import Context
from wabah.steps.drawings import write_figure
from wabah.steps.frames import read_frame


def run(context: Context) -> None:
    tr = Translator(context.settings["language"])
    scores, estimates = (read_frame(context, f"tables/{t}.csv") for t in ("scores", "reproduction"))
    for name, pages in (
        ("held_out", error_grid(scores, tr)),
        ("reproduction", reproduction_ranking(estimates, tr)),
    ):
        for number, figure in enumerate(pages, 1):
            write_figure(context, context.own(name if number == 1 else f"{name}-{number}"), figure)
            gc.collect()  # Nothing else frees a figure, and a large panel has dozens of pages.
