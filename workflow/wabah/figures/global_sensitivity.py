"""PRCCs, a contour of R0, and the curves for several values of one parameter."""

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from wabah.figures.legend import legend_below
from wabah.figures.style import COLOURS, line_style, new_figure, number_axis, styled
from wabah.figures.time_axes import TimeAxes, size_label
from wabah.language.translation import Translator
from wabah.sensitivity.outcomes import R0
from wabah.sensitivity.records import SIGNIFICANT, outcome_labels
from wabah.sensitivity.sampling import Contour, GlobalSensitivity

_MOST_BARS = 30


def sensitivity_figures(found: GlobalSensitivity, tr: Translator) -> dict[str, Figure]:
    contour = {"contour": _contour(found, found.contour, tr)} if found.contour else {}
    return {"prcc": _correlations(found, tr), **contour, "sweep": _sweep(found, tr)}


def sensitivity_captions(tr: Translator) -> dict[str, str]:
    return {
        "prcc": tr(
            "Each parameter's PRCC with each outcome, with its 95 % interval. A pale bar is not "
            "significant."
        ),
        "contour": tr(
            "R0 over two parameters, with the others at their values. The dot marks the values, "
            "and a thick line R0 = 1."
        ),
        "sweep": tr("The run for five values of one parameter, with the others at their values."),
    }


def _start(found: GlobalSensitivity, height: float, tr: Translator) -> Figure:
    figure = new_figure(height)
    title = tr("Global sensitivity of the model {name}", name=found.model.name)
    is_example = found.outcomes.start.illustrative
    figure.suptitle(title + ("\n" + tr("Simulated from illustrative values")) * is_example)
    return figure


@styled()
def _correlations(found: GlobalSensitivity, tr: Translator) -> Figure:
    values = np.nan_to_num([item.value for item in found.correlations.values()])
    strongest = np.argsort(-np.abs(values).max(axis=0), kind="stable")[:_MOST_BARS]
    order = strongest[np.argsort(-values[:, strongest].sum(axis=0), kind="stable")]
    figure = _start(found, 1.4 + 0.25 * len(order), tr)
    panels = figure.subplots(1, len(found.correlations), sharey=True)
    labels = outcome_labels(tr) | {R0: "R₀"}
    for axes, (outcome, item) in zip(panels, found.correlations.items(), strict=True):
        value, places = item.value[order], np.arange(len(order))
        colours = [
            (COLOURS[int(size > 0)], 1 if p_value < SIGNIFICANT else 0.3)
            for size, p_value in zip(value, item.p_value[order], strict=True)
        ]
        axes.barh(places, np.nan_to_num(value), 0.65, color=colours)
        axes.hlines(places, item.lower[order], item.upper[order], color="black", linewidth=0.8)
        axes.axvline(0, color="black", linewidth=0.8)
        axes.set(xlim=(-1.05, 1.05), ylim=(len(order) - 0.4, -0.6), xlabel="PRCC")
        axes.set_title(labels[outcome])
        axes.spines["left"].set_visible(False)
        axes.tick_params(left=False)
        number_axis(axes.xaxis, tr)
    panels[0].set_yticks(range(len(order)), [[*found.ranges][index] for index in order])
    return figure


@styled()
def _contour(found: GlobalSensitivity, contour: Contour, tr: Translator) -> Figure:
    figure = _start(found, 4.2, tr)
    axes, grid = figure.subplots(), (contour.x, contour.y, contour.r0)
    levels = MaxNLocator(12, steps=[1, 2, 5, 10])
    bar = figure.colorbar(axes.contourf(*grid, locator=levels, cmap="YlOrRd"), label="R₀")
    if np.nanmin(contour.r0) < 1 < np.nanmax(contour.r0):
        threshold = axes.contour(*grid, [1], colors="black", linewidths=2)
        axes.clabel(threshold, fmt="R₀ = %.0f")
    values = found.outcomes.start.values
    axes.plot(*(values[name] for name in contour.names), "ko", scalex=False, scaley=False)
    axes.set(xlabel=contour.names[0], ylabel=contour.names[1])
    for axis in (axes.xaxis, axes.yaxis, bar.ax.yaxis):
        number_axis(axis, tr)
    return figure


@styled()
def _sweep(found: GlobalSensitivity, tr: Translator) -> Figure:
    figure, sweep, outcomes = _start(found, 3.4, tr), found.sweep, found.outcomes
    time = TimeAxes(outcomes.start, found.model.time_unit, outcomes.duration, tr)
    panels = {tr("Ill at the time"): sweep.ill, tr("Cases since the start"): sweep.cases}
    x, size = time.places(outcomes.times), size_label(outcomes.start.values["N"], tr)
    for axes, (heading, paths) in zip(figure.subplots(1, 2), panels.items(), strict=True):
        lines = [axes.plot(x, path, **line_style(index))[0] for index, path in enumerate(paths)]
        time.label(axes, heading, size, most_ticks=4)
    labels = [tr.number(value) for value in sweep.values]
    legend_below(figure, lines, labels, columns=5, title=sweep.name, handlelength=3)
    return figure
