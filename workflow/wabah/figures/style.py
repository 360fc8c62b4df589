"""The look that all figures share: the text width of a thesis page, and Okabe-Ito colours."""

from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from typing import Any

import matplotlib as mpl
from matplotlib import dates, ticker
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from wabah.language.translation import Translator

COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
DASHES = ("-", "--", "-.", (0, (1, 1)), (0, (5, 1, 1, 1, 1, 1)), (0, (6, 2)))
GREY = "#666666"
WIDTH_INCHES = 6.5
PNG_DPI = 200

_STYLE: Any = {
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


def new_figure(height_inches: float) -> Figure:
    figure = Figure(figsize=(WIDTH_INCHES, height_inches), dpi=PNG_DPI, layout="constrained")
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
    axis.set_major_formatter(lambda value, _: tr.number(round(value, 14), digits=6))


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

    axes.xaxis.set_major_formatter(label)


def render(figure: Figure) -> dict[str, bytes]:
    """The figure as PNG and PDF, with no date inside, so that builds are identical."""
    png, pdf = BytesIO(), BytesIO()
    with styled():
        # Layout is the slow part: do it once for both formats.
        if engine := figure.get_layout_engine():
            engine.execute(figure)
        figure.set_layout_engine(None)
        figure.savefig(png, format="png", dpi=PNG_DPI, pil_kwargs={"compress_level": 3})
        figure.savefig(pdf, format="pdf", metadata={"CreationDate": None})
    return {"png": png.getvalue(), "pdf": pdf.getvalue()}
