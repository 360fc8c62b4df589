"""Draws all the ticks of an axis as one artist, when a finished figure is saved.

Matplotlib makes five artists for each tick, and measures them again for each format. That takes
half of the time of a figure with several panels.
"""

from functools import cache
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib import ticker
from matplotlib.artist import Artist
from matplotlib.axis import Axis
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont
from matplotlib.path import Path
from matplotlib.textpath import TextPath, text_to_path
from matplotlib.transforms import Bbox, IdentityTransform

_MARK, _MARK_WIDTH, _PAD = 3.5, 0.8, 3.5
"""In points, as Matplotlib has them."""
_CAPITAL_HEIGHT, _LINE_HEIGHT, _DESCENT = 0.76, 1.17, 0.4
"""As shares of the font's size."""


class PlainLabels(ticker.FuncFormatter):
    """Marks an axis whose labels are upright numbers or dates."""


def simplify_ticks(figure: Figure) -> None:
    """The figure looks the same afterwards, but its ticks stay as they are if its limits change."""
    shown = [axis for axes in figure.axes for axis in (axes.xaxis, axes.yaxis) if _is_shown(axis)]
    # Shared axes have one locator. It stays if one of them needs it, and all are read before.
    needed = {axis.get_major_locator() for axis in shown if not _is_plain(axis)}
    plain = [axis for axis in shown if axis.get_major_locator() not in needed]
    for axis, ticks in [(axis, _Ticks(axis)) for axis in plain]:
        axis.set_major_locator(ticker.NullLocator())
        axis.labelpad += ticks.reach
        axis.set_visible(bool(axis.get_label_text()))
        if len(ticks.values):
            axis.axes.add_artist(ticks)


def _is_shown(axis: Axis) -> bool:
    return axis.axes.axison and axis.get_visible()


def _is_plain(axis: Axis) -> bool:
    options = {key for key, value in axis.get_tick_params().items() if value is not False}
    is_usual = options - {"labelleft", "labelbottom"} in ({"left"}, {"bottom"})
    return is_usual and isinstance(axis.get_major_formatter(), PlainLabels)


class _Ticks(Artist):
    """Below or left of its axes. Lengths are in points."""

    def __init__(self, axis: Axis) -> None:
        super().__init__()
        self.set_clip_on(False)
        self.axis, self.is_x = axis, axis is axis.axes.xaxis
        self.size: float = mpl.rcParams["xtick.labelsize"]
        low, high = sorted(axis.get_transform().transform(axis.get_view_interval()))
        values = np.asarray(axis.get_majorticklocs())
        scaled, slack = axis.get_transform().transform(values), 1e-10 * (high - low)
        self.values = values[(low - slack <= scaled) & (scaled <= high + slack)]
        texts = axis.get_major_formatter().format_ticks(list(self.values))
        shown = axis.get_tick_params()
        has_labels = shown.get("labelbottom") or shown.get("labelleft")
        self.lines = [
            (index, text, *self._offset(text, row))
            for index, label in enumerate(texts if has_labels else [])
            for row, text in enumerate(label.split("\n"))
        ]
        """Each line of a label: its tick, its text, and where it starts from that tick."""
        offsets = [(_DESCENT * self.size - y) if self.is_x else -x for *_, x, y in self.lines]
        self.reach = max(offsets, default=_MARK if len(self.values) else 0)
        """How far the labels, or else the marks, reach from the axes."""

    def _offset(self, text: str, row: int) -> tuple[float, float]:
        gap, width = _MARK + _PAD, _width(text, self.size)
        if self.is_x:
            return -width / 2, -gap - self.size * (_CAPITAL_HEIGHT + row * _LINE_HEIGHT)
        return -gap - width, -self.size * _CAPITAL_HEIGHT / 2

    def _feet(self) -> np.ndarray:
        """Where each tick meets the axes, in pixels."""
        axes, zeros = self.axis.axes, np.zeros(len(self.values))
        if self.is_x:
            return axes.get_xaxis_transform().transform(np.column_stack([self.values, zeros]))
        return axes.get_yaxis_transform().transform(np.column_stack([zeros, self.values]))

    def get_window_extent(self, renderer: Any = None) -> Bbox:
        feet, point = self._feet(), self.axis.axes.figure.dpi / 72
        corners = [
            feet[index] + point * np.array(corner)
            for index, text, x, y in self.lines
            for corner in (
                (x, y - _DESCENT * self.size),
                (x + _width(text, self.size), y + _CAPITAL_HEIGHT * self.size),
            )
        ] or [self.axis.axes.bbox.min]
        return Bbox([np.min(corners, axis=0), np.max(corners, axis=0)])

    def draw(self, renderer: RendererBase) -> None:
        feet, point = self._feet(), np.asarray(renderer.points_to_pixels(1.0))
        mark = np.array([0, -1] if self.is_x else [-1, 0]) * _MARK * point
        pen = renderer.new_gc()
        pen.set_linewidth(_MARK_WIDTH)
        ends = np.hstack([feet, feet + mark]).reshape(-1, 2)
        renderer.draw_path(
            pen, Path(ends, [Path.MOVETO, Path.LINETO] * len(feet)), IdentityTransform()
        )
        labels = [(text, feet[index] + point * np.array(at)) for index, text, *at in self.lines]
        if isinstance(renderer, RendererAgg):
            # An image needs only the letters' shapes, which many ticks share.
            shapes = [(_outline(text, self.size), start) for text, start in labels]
            moved = (Path(start + point * shape.vertices, shape.codes) for shape, start in shapes)
            pen.set_linewidth(0)
            pen.set_snap(False)
            letters = Path.make_compound_path(*moved)
            renderer.draw_path(pen, letters, IdentityTransform(), pen.get_rgb())
        else:
            height = renderer.get_canvas_width_height()[1]
            for text, (x, y) in labels:
                font = _font(self.size, text.isascii())
                renderer.draw_text(pen, x, height - y if renderer.flipy() else y, text, font, 0)
        pen.restore()


@cache
def _font(size: float, is_ascii: bool) -> FontProperties:
    """A font that is named by its file needs no search, but has no other to fall back on."""
    font = FontProperties(size=size)
    return FontProperties(fname=findfont(font), size=size) if is_ascii else font


@cache
def _outline(text: str, size: float) -> Path:
    font = _font(size, text.isascii())
    return TextPath((0, 0), text, prop=font) if text.strip() else Path([(0, 0)])


@cache
def _width(text: str, size: float) -> float:
    return text_to_path.get_text_width_height_descent(text, _font(size, text.isascii()), False)[0]
