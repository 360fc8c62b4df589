"""PRCCs, a contour of R0, and the curves for several values of one parameter."""

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from wabah.figures.layout import legend_below
from wabah.figures.style import COLOURS, line_style, number_axis, styled
from wabah.figures.time_axes import TimeAxes, size_label, titled_figure
from wabah.language.translation import Translator
from wabah.messages import Message
from wabah.sensitivity.outcomes import BASIC_R
from wabah.sensitivity.rank_correlation import SIGNIFICANCE_LEVEL
from wabah.sensitivity.results import OUTCOME_LABELS, SensitivityPlotData
from wabah.sensitivity.sampling import Contour

_MOST_BARS = 30


def sensitivity_figures(data: SensitivityPlotData, tr: Translator) -> dict[str, Figure]:
    contour = {"contour": _contour(data, data.contour, tr)} if data.contour else {}
    return {"prcc": _correlations(data, tr), **contour, "sweep": _sweep(data, tr)}


def _titled(data: SensitivityPlotData, height: float, tr: Translator) -> Figure:
    title = Message("global_sensitivity.title", name=data.labels.model)
    return titled_figure(title, data.labels, height, tr)


@styled()
def _correlations(data: SensitivityPlotData, tr: Translator) -> Figure:
    values = np.nan_to_num([item.value for item in data.correlations.values()])
    strongest = np.argsort(-np.abs(values).max(axis=0), kind="stable")[:_MOST_BARS]
    order = strongest[np.argsort(-values[:, strongest].sum(axis=0), kind="stable")]
    figure = _titled(data, 1.4 + 0.25 * len(order), tr)
    panels = figure.subplots(1, len(data.correlations), sharey=True)
    for axes, (outcome, item) in zip(panels, data.correlations.items(), strict=True):
        value, places = item.value[order], np.arange(len(order))
        colours = [
            (COLOURS[int(size > 0)], 1 if p_value < SIGNIFICANCE_LEVEL else 0.3)
            for size, p_value in zip(value, item.p_value[order], strict=True)
        ]
        axes.barh(places, np.nan_to_num(value), 0.65, color=colours)
        axes.hlines(places, item.lower[order], item.upper[order], color="black", linewidth=0.8)
        axes.axvline(0, color="black", linewidth=0.8)
        axes.set(xlim=(-1.05, 1.05), ylim=(len(order) - 0.4, -0.6), xlabel="PRCC")
        axes.set_title("R₀" if outcome == BASIC_R else tr.message(OUTCOME_LABELS[outcome]))
        axes.spines["left"].set_visible(False)
        axes.tick_params(left=False)
        number_axis(axes.xaxis, tr)
    panels[0].set_yticks(range(len(order)), [data.varied[index] for index in order])
    return figure


@styled()
def _contour(data: SensitivityPlotData, contour: Contour, tr: Translator) -> Figure:
    figure = _titled(data, 4.2, tr)
    axes, grid = figure.subplots(), (contour.x, contour.y, contour.r0)
    levels = MaxNLocator(12, steps=[1, 2, 5, 10])
    bar = figure.colorbar(axes.contourf(*grid, locator=levels, cmap="YlOrRd"), label="R₀")
    if np.nanmin(contour.r0) < 1 < np.nanmax(contour.r0):
        threshold = axes.contour(*grid, [1], colors="black", linewidths=2)
        axes.clabel(threshold, fmt="R₀ = %.0f")
    axes.plot(*(data.values[name] for name in contour.names), "ko", scalex=False, scaley=False)
    axes.set(xlabel=contour.names[0], ylabel=contour.names[1])
    for axis in (axes.xaxis, axes.yaxis, bar.ax.yaxis):
        number_axis(axis, tr)
    return figure


@styled()
def _sweep(data: SensitivityPlotData, tr: Translator) -> Figure:
    figure, sweep, time = _titled(data, 3.4, tr), data.sweep, TimeAxes(data.labels, tr)
    panels = {tr("Ill at the time"): sweep.ill, tr("Cases since the start"): sweep.cases}
    x, size = time.places(data.times), size_label(data.labels.population, tr)
    for axes, (heading, paths) in zip(figure.subplots(1, 2), panels.items(), strict=True):
        lines = [axes.plot(x, path, **line_style(index))[0] for index, path in enumerate(paths)]
        time.label(axes, heading, size, most_ticks=4)
    labels = [tr.number(value) for value in sweep.values]
    legend_below(figure, lines, labels, columns=5, title=sweep.name, handlelength=3)
    return figure
