"""A model's compartments as boxes, and its flows as arrows that carry their rates."""

import textwrap

import numpy as np
import sympy
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg, RendererAgg
from matplotlib.figure import Figure
from matplotlib.patches import FancyBboxPatch, Polygon
from matplotlib.text import Text

from wabah.analysis.notation import grouped, latex, latex_name, text
from wabah.analysis.symbolic.structure import is_large, populations
from wabah.figures.flow_layout import Layout, box_centres
from wabah.figures.style import COLOURS, GREY, PNG_DPI, WIDTH_INCHES, new_figure, styled
from wabah.language.latex import with_decimal_mark
from wabah.language.translation import Translator
from wabah.models.model import Model, symbol

_LINE_INCHES = 0.2
_WIDEST_LABEL_INCHES = 1.5
_RULER = RendererAgg(1, 1, PNG_DPI)
"""Measures labels. It keeps the formulas that it has parsed, and many models share them."""


@styled()
def flow_diagram(model: Model, tr: Translator) -> Figure | None:
    """A rate that finds no room beside its arrow gets a number, and is listed underneath."""
    if is_large(model):
        return None
    model = model.with_group_symbols() if model.with_group_symbols else model
    figure = new_figure(1)
    figure.set_layout_engine("none")
    axes = figure.add_axes((0, 0, 1, 1))
    axes.set_axis_off()
    pen, rates = _Pen(axes, model, tr), _rates(model)
    links = [(source, target) for source, target in rates if source and target]
    layout = _draw_boxes(pen, box_centres(populations(model), links, WIDTH_INCHES))
    links.sort(key=lambda link: abs(layout.centres[link[0]] - layout.centres[link[1]]))
    lines = {link: layout.link(*link, two_way=link[::-1] in links) for link in links}
    listed: list[sympy.Expr] = []

    def numbered(label: Text, rate: sympy.Expr) -> complex:
        listed.append(rate)
        label.set(text=f"({len(listed)})", parse_math=False)
        return pen.size(label)

    for (source, target), rate in sorted(rates.items(), key=lambda item: not all(item[0])):
        label = pen.formula(rate)
        size = pen.size(label)
        if source and target:
            line = lines[source, target]
            place = layout.label(line, size, must=False)
            if place is None:
                place = layout.label(line, numbered(label, rate), must=True) or 0j
        else:
            size = numbered(label, rate) if size.real > _WIDEST_LABEL_INCHES else size
            line, place = layout.stub(source or target or "", source is None, size)
        label.set_position((place.real, place.imag))
        infects = any(
            f.is_infection for f in model.flows if (f.source, f.target) == (source, target)
        )
        pen.arrow(line, COLOURS[1] if infects else "black" if source and target else GREY)

    bottom, top = layout.heights()
    key = [pen.formula(rate, f"({place}) ") for place, rate in enumerate(listed, 1)]
    key += [pen.formula(meaning, f"{name} = ", name) for name, meaning in model.definitions.items()]
    if model.groups:
        key.append(
            pen.words(tr("The groups' shares and contacts are in the table with the equations."))
        )
    key.append(pen.words(tr("Orange boxes are infected; orange arrows are new infections.")))
    bottom -= 0.1
    for label in key:
        height = max(pen.size(label).imag + 0.05, _LINE_INCHES)
        label.set_position((0, bottom - height / 2))
        bottom -= height
    heading = pen.words(textwrap.fill(f"{tr('Flow diagram')}: {model.name}", 75))
    heading.set(position=(0, top + 0.15), verticalalignment="bottom", fontsize=10.5)
    bottom, top = bottom - 0.05, top + 0.22 + pen.size(heading).imag
    axes.set(xlim=(-WIDTH_INCHES / 2, WIDTH_INCHES / 2), ylim=(bottom, top))
    figure.set_figheight(top - bottom)
    # Parsing a formula takes longer than drawing it, so the PNG reuses what was measured.
    FigureCanvasAgg(figure).get_renderer().mathtext_parser = _RULER.mathtext_parser
    return figure


def _rates(model: Model) -> dict[tuple[str | None, str | None], sympy.Expr]:
    """Flows with the same ends share one arrow."""
    rates: dict[tuple[str | None, str | None], sympy.Expr] = {}
    for flow in model.flows:
        rates[flow.source, flow.target] = rates.get((flow.source, flow.target), 0) + flow.rate
    return {ends: grouped(model, rate) for ends, rate in rates.items()}


class _Pen:
    def __init__(self, axes: Axes, model: Model, tr: Translator) -> None:
        self.axes, self.model, self.tr = axes, model, tr

    def words(self, words: str) -> Text:
        return self.axes.text(0, 0, words, ha="center", va="center", fontsize=8)

    def formula(self, formula: sympy.Expr, lead: str = "", name: str | None = None) -> Text:
        """Typeset, or as plain text if it is too wide or Matplotlib cannot set it."""
        written = with_decimal_mark(latex(self.model, formula, inline=True), self.tr.language)
        start = f"${latex_name(name)} = " if name else f"{lead}$"
        label = self.words(f"{start}{written}$")
        label.set(parse_math=True, fontsize=9)
        try:
            if self.size(label).real < WIDTH_INCHES - 0.2:
                return label
        except ValueError:
            pass
        label.set(text=textwrap.fill(lead + text(formula), 90), parse_math=False, fontsize=8)
        return label

    def size(self, label: Text) -> complex:
        return complex(*label.get_window_extent(_RULER).size) / PNG_DPI

    def arrow(self, line: np.ndarray, colour: str) -> None:
        heading = (line[-1] - line[-3]) / abs(line[-1] - line[-3])
        head = line[-1] + heading * np.array([0, -0.09 + 0.032j, -0.09 - 0.032j])
        shaft = line[np.abs(line - line[-1]) > 0.05]
        self.axes.plot(shaft.real, shaft.imag, color=colour, linewidth=1)
        self.axes.add_artist(Polygon(np.column_stack([head.real, head.imag]), color=colour, lw=0))


def _draw_boxes(pen: _Pen, centres: dict[str, complex]) -> Layout:
    labels = {name: pen.formula(symbol(name)) for name in centres}
    widest = max(pen.size(label).real for label in labels.values())
    scale = min(12 / 9, 0.75 / widest)
    box = complex(max(0.5, scale * widest + 0.14), 0.4)
    for name, centre in centres.items():
        labels[name].set(position=(centre.real, centre.imag), fontsize=9 * scale)
        corner, infected = centre - box / 2, name in pen.model.infected
        patch = FancyBboxPatch(
            (corner.real, corner.imag),
            box.real,
            box.imag,
            boxstyle="round,pad=0,rounding_size=0.06",
            facecolor="#F9E0CC" if infected else "#DCEBF5",
            edgecolor=COLOURS[1] if infected else COLOURS[0],
            linewidth=1.8 if infected else 1,
        )
        pen.axes.add_artist(patch)
    return Layout(centres, box, WIDTH_INCHES)
