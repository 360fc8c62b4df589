"""The legend under a figure, in no more columns than its words leave room for."""

from collections.abc import Iterable
from typing import Any

from matplotlib.artist import Artist
from matplotlib.figure import Figure


def legend_below(
    figure: Figure, handles: Iterable[Artist], labels: Iterable[str], columns: int, **look: Any
) -> int:
    """Gives the number of its rows. `columns` is the most that it may have."""
    handles, labels = list(handles), list(labels)
    while True:
        legend = figure.legend(handles, labels, loc="outside lower center", ncols=columns, **look)
        if columns == 1 or legend.get_window_extent().width <= figure.bbox.width:
            return -(-len(labels) // columns)
        legend.remove()
        columns -= 1
