"""Margins by rule, for figures that are drawn for every region. Measuring them is much slower."""

from collections.abc import Mapping

from matplotlib.artist import Artist
from matplotlib.axis import Axis
from matplotlib.figure import Figure

from wabah.figures.legend import legend_below

_DIGIT, _TICKS, _LINE, _EDGE = 0.071, 0.12, 0.18, 0.28
"""In inches."""


def set_margins(figure: Figure, legend: Mapping[str, Artist], columns: int) -> None:
    """For one row of axes with dates on x, a label on y, a title above and the legend below."""
    figure.set_layout_engine(None)
    rows = legend_below(figure, legend.values(), legend, columns)
    width, height = figure.get_size_inches()
    first, *others = (_TICKS + _DIGIT * _longest_label(axes.yaxis) for axes in figure.axes)
    left, between = first + _EDGE, max(others, default=0) + _TICKS
    each = (width - left - _EDGE - between * len(others)) / len(figure.axes)
    titles = 1 + bool(figure.axes[0].get_title())
    figure.subplots_adjust(
        left=left / width,
        right=1 - _EDGE / width,
        top=1 - titles * 0.26 / height,
        bottom=(3 + rows) * _LINE / height,
        wspace=between / each,
    )


def _longest_label(axis: Axis) -> int:
    return max(map(len, axis.get_major_formatter().format_ticks(list(axis.get_ticklocs()))))
