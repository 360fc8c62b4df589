"""The optimal controls, what they do to the compartments, and the cost-effectiveness plane."""

import math
from typing import Any

from matplotlib.figure import Figure

from wabah.control.results import ControlPlotData, strategy_label
from wabah.figures.layout import legend_below
from wabah.figures.style import COLOURS, GREY, line_style, number_axis, styled
from wabah.figures.time_axes import TimeAxes, size_label, titled_figure
from wabah.language.translation import Translator
from wabah.messages import Message

_WITHOUT: dict[str, Any] = {"color": GREY, "linewidth": 2.4}


def control_figures(data: ControlPlotData, tr: Translator) -> dict[str, Figure]:
    return {
        "controls": _controls(data, tr),
        "compartments": _compartments(data, tr),
        "effectiveness": _effectiveness(data, tr),
    }


def _titled(data: ControlPlotData, height: float, tr: Translator) -> Figure:
    title = Message("control.title", name=data.labels.model)
    return titled_figure(title, data.labels, height, tr)


@styled()
def _controls(data: ControlPlotData, tr: Translator) -> Figure:
    figure, time = _titled(data, 5.2, tr), TimeAxes(data.labels, tr)
    above, below = figure.subplots(2)
    x, controls = time.places(data.times), data.controls
    lines = [above.plot(x, path, **line_style(i))[0] for i, path in enumerate(controls.values())]
    labels = [", ".join(filter(None, [name, data.descriptions[name][:24]])) for name in controls]
    above.legend(lines, labels, loc="upper left", bbox_to_anchor=(1, 1), handlelength=3)
    time.label(above, tr("Optimal controls, used together"))
    lines = []
    for index, ill in enumerate(data.infected.values()):
        lines += below.plot(x, ill, **(line_style(index - 1) if index else _WITHOUT))
    labels = [tr.message(strategy_label(name)) for name in data.infected]
    below.legend(lines, labels, loc="upper left", bbox_to_anchor=(1, 1), handlelength=3)
    time.label(below, tr("Infected"), size_label(data.labels.population, tr))
    return figure


@styled()
def _compartments(data: ControlPlotData, tr: Translator) -> Figure:
    names = data.compartments
    columns = 2 if len(names) in (2, 4) else min(len(names), 3)
    rows = math.ceil(len(names) / columns)
    figure, time = _titled(data, 0.8 + 1.8 * rows, tr), TimeAxes(data.labels, tr)
    x = time.places(data.times)
    for place, (name, (without, best)) in enumerate(names.items(), 1):
        axes = figure.add_subplot(rows, columns, place)
        lines = axes.plot(x, without, **_WITHOUT) + axes.plot(x, best, **line_style(0))
        time.label(axes, name, most_ticks=3)
    labels = [tr("No control"), tr("Optimal controls, used together")]
    legend_below(figure, lines, labels, columns=2)
    return figure


@styled()
def _effectiveness(data: ControlPlotData, tr: Translator) -> Figure:
    figure = _titled(data, 3.8, tr)
    axes = figure.subplots()
    points = data.averted_and_spent
    efficient = [name for name, rank in data.ranks.items() if rank.standing == "efficient"]
    frontier = [(0, 0), *(points[name] for name in efficient)]
    axes.plot(*zip(*frontier, strict=True), color=GREY, linewidth=1)
    marks, labels = axes.plot(0, 0, "o", color=GREY), [tr("No control")]
    for name in points:
        index = [*data.infected].index(name) - 1
        marks += axes.plot(
            *points[name],
            "osD^v<>P"[index % 8],
            color=COLOURS[index % len(COLOURS)],
            fillstyle="full" if name in efficient else "none",
            markersize=7,
        )
        icer = f"{tr('ICER')} {tr.number(data.ranks[name].icer)}"
        standing = icer if name in efficient else tr("dominated")
        labels.append(f"{tr.message(strategy_label(name))}: {standing}")
    axes.legend(marks, labels, loc="upper left", bbox_to_anchor=(1, 1))
    axes.set(xlabel=tr("Cases averted"), ylabel=tr("Spending"))
    number_axis(axes.xaxis, tr)
    number_axis(axes.yaxis, tr)
    return figure
