"""The optimal controls, what they do to the compartments, and the cost-effectiveness plane."""

import math
from typing import Any

from matplotlib.figure import Figure

from wabah.control.records import strategy_label
from wabah.control.strategies import NO_CONTROL, Strategies
from wabah.figures.legend import legend_below
from wabah.figures.style import COLOURS, GREY, line_style, new_figure, number_axis, styled
from wabah.figures.time_axes import TimeAxes, size_label
from wabah.language.translation import Translator
from wabah.models.counting import infected_people

_MOST_PANELS = 9
_WITHOUT: dict[str, Any] = {"color": GREY, "linewidth": 2.4}


def control_figures(found: Strategies, tr: Translator) -> dict[str, Figure]:
    return {
        "controls": _controls(found, tr),
        "compartments": _compartments(found, tr),
        "effectiveness": _effectiveness(found, tr),
    }


def control_captions(tr: Translator) -> dict[str, str]:
    return {
        "controls": tr("The optimal controls when all are used, and the infected by strategy."),
        "compartments": tr("The compartments with all optimal controls, and with none."),
        "effectiveness": tr(
            "Spending against cases averted. The line joins the strategies that are not "
            "dominated, and its slopes are their ICERs."
        ),
    }


def _start(found: Strategies, height: float, tr: Translator) -> tuple[Figure, TimeAxes]:
    figure, start = new_figure(height), found.problem.start
    title = tr("Optimal control of the model {name}", name=found.model.name)
    kind = "\n" + tr("Simulated from illustrative values") if start.illustrative else ""
    figure.suptitle(title + kind)
    return figure, TimeAxes(start, found.model.time_unit, found.problem.duration, tr)


@styled()
def _controls(found: Strategies, tr: Translator) -> Figure:
    figure, time = _start(found, 5.2, tr)
    above, below = figure.subplots(2)
    x, controls = time.places(found.times), found.paths(found.together)["controls"]
    lines = [above.plot(x, path, **line_style(i))[0] for i, path in enumerate(controls.values())]
    labels = [
        ", ".join(filter(None, [name, found.model.parameters[name].description[:24]]))
        for name in controls
    ]
    above.legend(lines, labels, loc="upper left", bbox_to_anchor=(1, 1), handlelength=3)
    time.label(above, tr("Optimal controls, used together"))
    lines = []
    for index, name in enumerate(found.optima):
        states = found.paths(name)["states"]
        ill = sum(states[compartment] for compartment in infected_people(found.model))
        lines += below.plot(x, ill, **(line_style(index - 1) if index else _WITHOUT))
    labels = [strategy_label(name, tr) for name in found.optima]
    below.legend(lines, labels, loc="upper left", bbox_to_anchor=(1, 1), handlelength=3)
    time.label(below, tr("Infected"), size_label(found.problem.start.values["N"], tr))
    return figure


@styled()
def _compartments(found: Strategies, tr: Translator) -> Figure:
    model = found.model
    names = model.compartments if len(model.compartments) <= _MOST_PANELS else model.infected
    names = names[:_MOST_PANELS]
    columns = 2 if len(names) in (2, 4) else min(len(names), 3)
    rows = math.ceil(len(names) / columns)
    figure, time = _start(found, 0.8 + 1.8 * rows, tr)
    without, best = (found.paths(name)["states"] for name in (NO_CONTROL, found.together))
    x = time.places(found.times)
    for place, name in enumerate(names, 1):
        axes = figure.add_subplot(rows, columns, place)
        lines = axes.plot(x, without[name], **_WITHOUT) + axes.plot(x, best[name], **line_style(0))
        time.label(axes, name, most_ticks=3)
    labels = [tr("No control"), tr("Optimal controls, used together")]
    legend_below(figure, lines, labels, columns=2)
    return figure


@styled()
def _effectiveness(found: Strategies, tr: Translator) -> Figure:
    figure, _ = _start(found, 3.8, tr)
    axes = figure.subplots()
    points = {
        name: (found.averted(name), found.optima[name].trial.spending) for name in found.ranks
    }
    efficient = [name for name, rank in found.ranks.items() if rank.standing == "efficient"]
    frontier = [(0, 0), *(points[name] for name in efficient)]
    axes.plot(*zip(*frontier, strict=True), color=GREY, linewidth=1)
    marks, labels = axes.plot(0, 0, "o", color=GREY), [tr("No control")]
    for name in points:
        index = [*found.optima].index(name) - 1
        marks += axes.plot(
            *points[name],
            "osD^v<>P"[index % 8],
            color=COLOURS[index % len(COLOURS)],
            fillstyle="full" if name in efficient else "none",
            markersize=7,
        )
        icer = f"{tr('ICER')} {tr.number(found.ranks[name].icer)}"
        labels.append(
            f"{strategy_label(name, tr)}: {icer if name in efficient else tr('dominated')}"
        )
    axes.legend(marks, labels, loc="upper left", bbox_to_anchor=(1, 1))
    axes.set(xlabel=tr("Cases averted"), ylabel=tr("Spending"))
    number_axis(axes.xaxis, tr)
    number_axis(axes.yaxis, tr)
    return figure
