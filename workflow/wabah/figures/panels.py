"""What the figures of fits and forecasts share: a grid of panels, shaded bands and one legend."""

from typing import Any

from matplotlib.figure import Figure

from wabah.figures.style import new_figure


def panel_figure(height_inches: float, panels: int, columns: int, **look: Any) -> Figure:
    """With empty axes, row by row."""
    figure = new_figure(height_inches)
    for index in range(panels):
        figure.add_subplot(-(-panels // columns), columns, index + 1, **look)
    return figure


def empty_figure(height_inches: float, reason: str) -> Figure:
    figure = new_figure(height_inches)
    figure.suptitle(reason, y=0.55)
    return figure


def shade(colour: str, opacity: float) -> dict[str, Any]:
    """The look of a band. With an edge colour, Matplotlib would draw it by a slower way."""
    return {"facecolor": colour, "edgecolor": "none", "alpha": opacity, "linewidth": 0}


def legend_entries(figure: Figure) -> dict[str, Any]:
    """By label, what the panels show."""
    return {
        label: handle
        for axes in figure.axes
        for handle, label in zip(*axes.get_legend_handles_labels(), strict=True)
    }
