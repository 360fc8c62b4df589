"""The sensitivity index of R0 to each parameter."""

import math
import textwrap

from matplotlib.figure import Figure

from wabah.analysis.summary import Analysis
from wabah.figures.analysis_labels import heading
from wabah.figures.style import COLOURS, new_figure, number_axis, styled
from wabah.language.translation import Translator


@styled()
def sensitivity_figure(analysis: Analysis, tr: Translator) -> Figure | None:
    """None where R0 is zero or undefined."""
    items = [item for item in analysis.sensitivities if math.isfinite(item.index)]
    if not items:
        return None
    items.sort(key=lambda item: -round(abs(item.index), 9))
    indices = [item.index for item in items]
    figure = new_figure(1.1 + 0.27 * len(items))
    axes = figure.subplots()
    colours = [COLOURS[1] if index > 0 else COLOURS[0] for index in indices]
    bars = axes.barh(range(len(items)), indices, height=0.65, color=colours)
    numbers = [("+" if index > 0 else "") + tr.number(index) for index in indices]
    axes.bar_label(bars, numbers, padding=3, fontsize=8)
    axes.set_yticks(range(len(items)), [_label(item.parameter, analysis, tr) for item in items])
    axes.axvline(0, color="black", linewidth=0.8)
    reach = 1.35 * max(map(abs, indices)) or 1
    axes.set(xlim=(-reach, reach), ylim=(len(items) - 0.4, -0.6))
    axes.spines["left"].set_visible(False)
    axes.tick_params(left=False)
    figure.supxlabel(tr("Change of R₀ in % when the parameter rises by 1 %"), fontsize=9)
    number_axis(axes.xaxis, tr)
    figure.suptitle(heading(tr("Sensitivity"), analysis, tr))
    return figure


def _label(name: str, analysis: Analysis, tr: Translator) -> str:
    meaning = textwrap.shorten(tr(analysis.model.parameters[name].description), 44, placeholder="…")
    return f"{meaning}, {name}" if meaning else name
