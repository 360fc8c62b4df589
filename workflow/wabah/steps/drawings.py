"""Figures as files."""

from matplotlib.figure import Figure

from wabah.figures.style import render
from wabah.steps.context import Context


def write_figure(context: Context, path_without_suffix: str, figure: Figure | None) -> None:
    if figure is not None:
        for suffix, content in render(figure).items():
            context.write(f"{path_without_suffix}.{suffix}", content)
