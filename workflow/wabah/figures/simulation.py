"""A simulation's curves; for stochastic runs, also their spread and their sizes."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from wabah.figures.layout import legend_below
from wabah.figures.style import COLOURS, GREY, line_style, new_figure, number_axis, styled
from wabah.figures.time_axes import simulated_label, size_label, time_label
from wabah.language.translation import Translator
from wabah.runs.plot_data import MOST_LINES, SimulationPlotData, StochasticRuns


@styled()
def simulation_figure(data: SimulationPlotData, tr: Translator, title: str = "") -> Figure:
    figure = new_figure(3.3)
    left, right = figure.subplots(1, 2)
    if data.runs:
        _runs(left, data.runs, tr)
        _sizes(right, data.runs, tr)
    else:
        _curves(left, data.times, data.infected, data.uninfected_compartments)
        _curves(right, data.times, data.others, 0)
        left.set_title(tr("Infected compartments"), loc="left")
        right.set_title(tr("Other compartments"), loc="left")
    for axes in (left,) if data.runs else (left, right):
        axes.set_xlabel(time_label(data.labels.time_unit, tr))
        axes.margins(x=0.01)
    left.set_ylabel(size_label(data.labels.population, tr))
    for axes in (left, right):
        axes.set_ylim(bottom=min(axes.dataLim.ymin, 0))
        number_axis(axes.xaxis, tr)
        number_axis(axes.yaxis, tr)
    _legend(figure)
    kind = simulated_label(data.labels, tr)
    figure.suptitle(f"{title}\n{kind}" if title else kind)
    return figure


def _legend(figure: Figure) -> None:
    """Under the panels, where it hides no curve. The figure grows to hold it."""
    drawn = [part for axes in figure.axes for part in (*axes.collections, *axes.lines)]
    labelled = {str(part.get_label()): part for part in drawn}
    if keys := {label: part for label, part in labelled.items() if not label.startswith("_child")}:
        rows = legend_below(figure, keys.values(), keys, columns=6, handlelength=3)
        figure.set_figheight(figure.get_figheight() + 0.18 * rows)


def _curves(axes: Axes, times: np.ndarray, curves: dict[str, np.ndarray], first_style: int) -> None:
    for index, (name, sizes) in enumerate(curves.items(), first_style):
        label = name if len(curves) <= MOST_LINES else None
        axes.plot(times, sizes, label=label, **line_style(index))


def _runs(axes: Axes, runs: StochasticRuns, tr: Translator) -> None:
    times, band = runs.ill.time, (runs.ill.lower, runs.ill.upper)
    lines = [np.column_stack([times, run]) for run in runs.first_runs]
    axes.fill_between(times, *band, color=COLOURS[0], alpha=0.2, lw=0, label=tr("95 % of runs"))
    some = LineCollection(lines, colors=GREY, linewidths=0.4, alpha=0.5, label=tr("Single runs"))
    axes.add_collection(some)
    axes.plot(times, runs.ill.value, color=COLOURS[0], label=tr("Median"))
    axes.set_title(tr("Ill at the time"), loc="left")


def _sizes(axes: Axes, runs: StochasticRuns, tr: Translator) -> None:
    totals, extinction = runs.outbreak_sizes, runs.extinction
    width = np.ceil((totals.max() + 1) / 40)
    counts, edges = np.histogram(totals, np.arange(0, totals.max() + width + 1, width))
    axes.stairs(counts, edges, fill=True, color=COLOURS[0])
    heading = tr("Died out early: {share} %", share=tr.number(100 * extinction.chance))
    if extinction.branching is not None:
        share = tr.number(round(100 * extinction.branching, 2))
        heading += "\n" + tr("Branching process: {share} %", share=share)
    axes.set_title(heading, loc="left")
    axes.set_xlabel(tr("New infections by the end"))
    axes.set_ylabel(tr("Runs"))
