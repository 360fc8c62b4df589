"""A figure that a study file describes."""

import textwrap

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from wabah.figures.layout import legend_below
from wabah.figures.style import COLOURS, GREY, line_style, new_figure, number_axis, styled
from wabah.figures.time_axes import size_label, time_label
from wabah.language.translation import Translator
from wabah.studies.plot_data import Line, PhasePortraitLines, StudyPlotData
from wabah.tables.series import ACTIVE, CASES, DEATHS, RECOVERED, VACCINATED

_MARKERS = "os^Dv"


@styled()
def study_figure(data: StudyPlotData, tr: Translator) -> Figure:
    figure = new_figure(4.2 if data.phase_portrait else 3.6)
    axes = figure.subplots()
    if data.phase_portrait:
        _phase_portrait(axes, data.phase_portrait, tr)
    else:
        for index, curve in enumerate(data.curves):
            axes.plot(curve.x, curve.y, gid=curve.name, **line_style(index))
        _table_points(axes, data.points, tr)
        axes.set_xlabel(time_label(data.labels.time_unit, tr))
        axes.set_ylabel(size_label(data.labels.population, tr))
        axes.margins(x=0.015)
    number_axis(axes.xaxis, tr)
    number_axis(axes.yaxis, tr)
    # A label that starts with _ would be hidden by matplotlib's own search for labels.
    handles = [line for line in axes.lines if line.get_gid()]
    labels = [str(line.get_gid()) for line in handles]
    legend_below(figure, handles, labels, columns=6, handlelength=3)
    heading = textwrap.wrap(tr.message(data.title), 78)
    if data.labels.illustrative:
        heading.append(tr("Simulated from illustrative values"))
    figure.suptitle("\n".join(heading))
    return figure


def _table_points(axes: Axes, points: list[Line], tr: Translator) -> None:
    labels = {
        ACTIVE: tr("Table: ill"),
        CASES: tr("Table: confirmed"),
        RECOVERED: tr("Table: recovered"),
        DEATHS: tr("Table: deaths"),
        VACCINATED: tr("Table: vaccinated"),
    }
    for index, series in enumerate(points):
        axes.plot(
            series.x,
            series.y,
            _MARKERS[index % len(_MARKERS)],
            color=COLOURS[index % len(COLOURS)],
            markersize=3.5 if len(series.x) > 20 else 5,
            fillstyle="none" if index % 2 else "full",
            gid=labels[series.name],
        )


def _phase_portrait(axes: Axes, portrait: PhasePortraitLines, tr: Translator) -> None:
    labels = {
        "persists": tr("Still infections at the end"),
        "dies_out": tr("Almost no infections at the end"),
    }
    for path in portrait.trajectories:
        x, y, style = path.x, path.y, line_style(path.name == "dies_out")
        label = labels.pop(path.name, None)
        axes.plot(x, y, marker=".", linewidth=1, markevery=[0], gid=label, **style)
        travelled = np.cumsum(np.hypot(np.diff(x), np.diff(y)))
        middle = min(int(np.searchsorted(travelled, travelled[-1] / 3)), len(x) - 2)
        arrow = {"arrowstyle": "-|>", "color": style["color"], "shrinkA": 0, "shrinkB": 0}
        axes.annotate("", (x[middle + 1], y[middle + 1]), (x[middle], y[middle]), arrowprops=arrow)
    looks = {
        "stable": (tr("Stable equilibrium"), "black"),
        "unstable": (tr("Unstable equilibrium"), "white"),
        "neutral": (tr("Neutral equilibrium"), GREY),
    }
    for points in portrait.equilibria:
        label, face = looks[points.name]
        axes.plot(points.x, points.y, "o", color="black", markerfacecolor=face, zorder=4, gid=label)
    axes.set_xlabel(portrait.x_label)
    axes.set_ylabel(portrait.y_label)
