"""The look that all figures share: the text width of a thesis page, and Okabe-Ito colours."""

from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path
from typing import Any

import matplotlib as mpl
from matplotlib import dates, ticker
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.font_manager import FontEntry, fontManager
from PIL import Image

from wabah.figures.ticks import PlainLabels, simplify_ticks
from wabah.language.translation import Translator

COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
DASHES = ("-", "--", "-.", (0, (1, 1)), (0, (5, 1, 1, 1, 1, 1)), (0, (6, 2)))
GREY = "#666666"
WIDTH_INCHES = 6.5
PNG_DPI = 200

# Cutting the whole of DejaVu Sans down for each PDF took half of a figure's time. These files hold
# only its Latin and Greek letters, and the whole font supplies any other.
_FONTS = Path(__file__).parent / "fonts"
fontManager.ttflist += [
    FontEntry(str(_FONTS / "DejaVuSans.ttf"), name="wabah", size="scalable"),
    FontEntry(
        str(_FONTS / "DejaVuSans-Oblique.ttf"), name="wabah", style="italic", size="scalable"
    ),
]

_STYLE: Any = {
    "font.family": ["wabah", "DejaVu Sans"],
    "mathtext.fontset": "custom",
    "mathtext.rm": "wabah",
    "mathtext.it": "wabah:italic",
    "mathtext.cal": "wabah:italic",
    "mathtext.fallback": "stixsans",
    "text.hinting": "none",
    "font.size": 9,
    "axes.titlesize": 9.5,
    "figure.titlesize": 10.5,
    "xtick.labelsize": 8,
    "ytick.labelsize": 8,
    "legend.fontsize": 8,
    "legend.frameon": False,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titley": 1.0,
    "lines.linewidth": 1.5,
    "pdf.fonttype": 42,
    # Names come from users' files and must stay text; formulas pass parse_math=True.
    "text.parse_math": False,
}


@contextmanager
def styled() -> Iterator[None]:
    """Draw and render inside this; it also works as a decorator."""
    with mpl.rc_context(_STYLE):
        yield


class _StyledFigure(Figure):
    """For users of the API: it keeps its look when saved, and needs no pyplot to be shown."""

    def savefig(self, *arguments: Any, **options: Any) -> None:
        with styled():
            super().savefig(*arguments, **options)

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        return png_of(self), {"width": round(100 * WIDTH_INCHES)}


def new_figure(height_inches: float) -> Figure:
    figure = _StyledFigure(figsize=(WIDTH_INCHES, height_inches), dpi=PNG_DPI, layout="constrained")
    FigureCanvasAgg(figure)
    return figure


def line_style(index: int) -> dict[str, Any]:
    """Colour and dashes both differ, so that lines can be told apart in grey print."""
    return {"color": COLOURS[index % len(COLOURS)], "linestyle": DASHES[index % len(DASHES)]}


def number_axis(axis: Axis, tr: Translator) -> None:
    """Ticks in the reader's number format. Call it after the scale is set."""
    if axis.get_scale() == "linear":
        axis.set_major_locator(ticker.MaxNLocator(5, steps=[1, 2, 5, 10]))
    else:
        axis.set_minor_locator(ticker.NullLocator())
    axis.set_major_formatter(PlainLabels(lambda value, _: tr.number(round(value, 14), digits=6)))


def date_axis(axes: Axes, tr: Translator, most_ticks: int = 5) -> None:
    """Evenly spaced dates on x, in the reader's language. Call it after plotting."""
    first, last = axes.get_xlim()
    by_month = last - first > 45 * most_ticks
    if by_month:
        needed = (last - first) / 30.4 / most_ticks
        months = next((count for count in (2, 3, 4, 6, 12) if count >= needed), None)
        axes.xaxis.set_major_locator(
            dates.MonthLocator(range(1, 13, months))
            if months
            else dates.YearLocator(int(needed // 12) + 1)
        )
    else:
        needed = (last - first) / most_ticks
        days = next(count for count in (1, 2, 3, 7, 14, 21, 28, 35, 49) if count >= needed)
        axes.xaxis.set_major_locator(ticker.MultipleLocator(days))

    def label(value: float, _: float) -> str:
        day = dates.num2date(value)
        return f"{'' if by_month else f'{day.day} '}{tr.month(day)}\n{day.year}"

    axes.xaxis.set_major_formatter(PlainLabels(label))


def render(figure: Figure) -> dict[str, bytes]:
    """The figure as PNG and PDF, with no date inside, so that builds are identical."""
    pdf = BytesIO()
    with styled():
        simplify_ticks(figure)
        # Layout is slow: do it once for both formats.
        if figure.axes and (engine := figure.get_layout_engine()):
            engine.execute(figure)
        figure.set_layout_engine(None)
        png = png_of(figure)
        figure.savefig(pdf, format="pdf", metadata={"CreationDate": None})
    return {"png": png, "pdf": pdf.getvalue()}


@styled()
def png_of(figure: Figure) -> bytes:
    """A chart has few colours. With a palette it is written sooner, at a third of the size."""
    canvas: Any = figure.canvas
    canvas.draw()
    pixels = Image.frombuffer("RGBA", canvas.get_width_height(), canvas.buffer_rgba())
    image = pixels.convert("RGB").quantize(256, Image.Quantize.FASTOCTREE)
    # Averaging turns the white ground a faint grey.
    image.putpalette([255 if level > 250 else level for level in image.getpalette() or []])
    image.save(png := BytesIO(), "png", dpi=(PNG_DPI, PNG_DPI))
    return png.getvalue()
