"""Places a figure's legend and its axes."""

from collections.abc import Iterable, Mapping
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure

_DIGIT, _TICKS, _GAP, _Y_LABEL = 0.071, 0.1, 0.06, 0.2
"""Widths, in inches."""
_TITLE, _X_LABELS, _LEGEND_ROW = 0.23, 0.42, 0.17
"""Heights."""


def legend_below(
    figure: Figure, handles: Iterable[Artist], labels: Iterable[str], columns: int, **look: Any
) -> int:
    """In as many of `columns` as its words leave room for. Gives the number of its rows."""
    handles, labels = list(handles), list(labels)
    while True:
        legend = figure.legend(handles, labels, loc="outside lower center", ncols=columns, **look)
        if columns == 1 or legend.get_window_extent().width <= figure.bbox.width:
            return -(-len(labels) // columns)
        legend.remove()
        columns -= 1


def set_margins(figure: Figure, legend: Mapping[str, Artist], columns: int) -> None:
    """For a grid of axes that is filled row by row, with a title above and the legend below.

    There is room for two lines under each x axis, and for a label on y in the first column.
    The margins go by rule, since measuring them is slow for a figure that every region has.
    """
    figure.set_layout_engine(None)
    legend_rows = legend_below(figure, legend.values(), legend, columns)
    width, height = figure.get_size_inches()
    grid: Any = figure.axes[0].get_gridspec()
    in_column = [figure.axes[index :: grid.ncols] for index in range(grid.ncols)]
    after = [
        max(_overhang(axes, width / grid.ncols / 2) for axes in column) for column in in_column
    ]
    before = [
        _GAP + edge + _TICKS + max(_label_width(axes.yaxis) for axes in column)
        for edge, column in zip([_Y_LABEL, *after], in_column, strict=False)
    ]
    wide = (width - sum(before) - after[-1] - _GAP) / grid.ncols
    title, bottom = _TITLE * bool(figure.axes[0].get_title()), 2 * _GAP + legend_rows * _LEGEND_ROW
    pitch = (height - _TITLE - bottom) / grid.nrows
    for index, axes in enumerate(figure.axes):
        row, column = divmod(index, grid.ncols)
        x = sum(before[: column + 1]) + column * wide
        y = bottom + (grid.nrows - 1 - row) * pitch + _X_LABELS
        tall = pitch - _X_LABELS - max(title, _GAP)
        axes.set_position((x / width, y / height, wide / width, tall / height))


def _labels(axis: Axis) -> dict[float, str]:
    low, high = axis.get_view_interval()
    places = [place for place in axis.get_ticklocs() if low <= place <= high]
    return dict(zip(places, axis.get_major_formatter().format_ticks(places), strict=True))


def _width(label: str) -> float:
    """A mark for decimals or thousands is half as wide as a digit."""
    lines = label.split("\n")
    return _DIGIT * max(len(line) - sum(map(line.count, ".,")) / 2 for line in lines)


def _label_width(axis: Axis) -> float:
    return max(map(_width, _labels(axis).values()), default=0)


def _overhang(axes: Axes, inches: float) -> float:
    """How far the labels on x may reach past the right end, if the axes are at least this wide."""
    (low, high), labels = axes.get_xlim(), _labels(axes.xaxis).items()
    return max([0, *(_width(text) / 2 - inches * (high - x) / (high - low) for x, text in labels)])
