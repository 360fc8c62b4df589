"""A simulation's curves; for stochastic runs, also their spread and their sizes."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from wabah.figures.legend import legend_below
from wabah.figures.style import COLOURS, GREY, line_style, new_figure, number_axis, styled
from wabah.figures.time_axes import size_label, time_label
from wabah.language.translation import Translator
from wabah.models.counting import INFECTIONS
from wabah.models.extinction import Extinction
from wabah.models.simulation import Simulation
from wabah.tables.series import ACTIVE

_RUNS_DRAWN = 40
_MOST_LINES = 12
_MOST_TIMES = 2000


@styled()
def simulation_figure(simulation: Simulation, tr: Translator, title: str = "") -> Figure:
    figure = new_figure(3.3)
    left, right = figure.subplots(1, 2)
    model, rows = simulation.model, _thinned(len(simulation.paths.times))
    if simulation.extinction:
        _runs(left, simulation, rows, tr)
        _sizes(right, simulation, simulation.extinction, tr)
    else:
        others = [name for name in model.compartments if name not in model.infected]
        _curves(left, simulation, rows, list(model.infected), len(others))
        _curves(right, simulation, rows, others, 0)
        left.set_title(tr("Infected compartments"), loc="left")
        right.set_title(tr("Other compartments"), loc="left")
    for axes in (left,) if simulation.extinction else (left, right):
        axes.set_xlabel(time_label(model.time_unit, tr))
        axes.margins(x=0.01)
    left.set_ylabel(size_label(max(simulation.values["N"], simulation.paths.states.max() // 2), tr))
    for axes in (left, right):
        axes.set_ylim(bottom=min(axes.dataLim.ymin, 0))
        number_axis(axes.xaxis, tr)
        number_axis(axes.yaxis, tr)
    _legend(figure)
    kind = tr("Simulated from illustrative values") if model.illustrative else tr("Simulated")
    figure.suptitle(f"{title}\n{kind}" if title else kind)
    return figure


def _legend(figure: Figure) -> None:
    """Under the panels, where it hides no curve. The figure grows to hold it."""
    drawn = [part for axes in figure.axes for part in (*axes.collections, *axes.lines)]
    if keys := {
        str(part.get_label()): part
        for part in drawn
        if not str(part.get_label()).startswith("_child")
    }:
        rows = legend_below(figure, keys.values(), keys, columns=6, handlelength=3)
        figure.set_figheight(figure.get_figheight() + 0.18 * rows)


def _thinned(count: int) -> np.ndarray:
    return np.linspace(0, count - 1, min(count, _MOST_TIMES)).round().astype(int)


def _curves(
    axes: Axes, simulation: Simulation, rows: np.ndarray, names: list[str], first_style: int
) -> None:
    """Where there are too many, a compartment's groups are added up."""
    paths, groups = simulation.paths, simulation.model.groups
    parts = {name: [name] for name in names}
    if groups and len(names) > _MOST_LINES:
        whole = [name for name, own in groups[0].compartments.items() if own in names]
        parts = {name: [group.compartments[name] for group in groups] for name in whole}
    for index, (label, members) in enumerate(parts.items(), first_style):
        sizes = sum(paths[name][0, rows] for name in members)
        key = label if len(parts) <= _MOST_LINES else None
        axes.plot(paths.times[rows], sizes, label=key, **line_style(index))


def _runs(axes: Axes, simulation: Simulation, rows: np.ndarray, tr: Translator) -> None:
    times, ill = simulation.paths.times[rows], simulation.paths[ACTIVE][:_RUNS_DRAWN, rows]
    median, *band = (part[rows] for part in simulation.curve(ACTIVE))
    lines = [np.column_stack([times, run]) for run in ill]
    axes.fill_between(times, *band, color=COLOURS[0], alpha=0.2, lw=0, label=tr("95 % of runs"))
    some = LineCollection(lines, colors=GREY, linewidths=0.4, alpha=0.5, label=tr("Single runs"))
    axes.add_collection(some)
    axes.plot(times, median, color=COLOURS[0], label=tr("Median"))
    axes.set_title(tr("Ill at the time"), loc="left")


def _sizes(axes: Axes, simulation: Simulation, ended: Extinction, tr: Translator) -> None:
    totals = simulation.paths[INFECTIONS][:, -1]
    width = np.ceil((totals.max() + 1) / 40)
    counts, edges = np.histogram(totals, np.arange(0, totals.max() + width + 1, width))
    axes.stairs(counts, edges, fill=True, color=COLOURS[0])
    heading = tr("Died out early: {share} %", share=tr.number(100 * ended.chance))
    if ended.branching is not None:
        share = tr.number(round(100 * ended.branching, 2))
        heading += "\n" + tr("Branching process: {share} %", share=share)
    axes.set_title(heading, loc="left")
    axes.set_xlabel(tr("New infections by the end"))
    axes.set_ylabel(tr("Runs"))
