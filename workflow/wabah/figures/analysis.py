"""The sensitivity chart, the bifurcation diagram and the phase portrait of an analysis."""

import math
import textwrap
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import FancyArrowPatch

from wabah.analysis.phase_plane import View
from wabah.analysis.plot_data import AnalysisPlotData, PlottedEquilibrium
from wabah.figures.layout import legend_below
from wabah.figures.style import COLOURS, GREY, new_figure, number_axis, styled
from wabah.language.translation import Translator
from wabah.models.counting import infected_people
from wabah.models.model import Model


@styled()
def sensitivity_figure(model: Model, data: AnalysisPlotData, tr: Translator) -> Figure | None:
    """None where R0 is zero or undefined."""
    if not data.sensitivities:
        return None
    items = sorted(data.sensitivities.items(), key=lambda item: -round(abs(item[1]), 9))
    indices = [index for _, index in items]
    figure = new_figure(1.1 + 0.27 * len(items))
    axes = figure.subplots()
    colours = [COLOURS[1] if index > 0 else COLOURS[0] for index in indices]
    bars = axes.barh(range(len(items)), indices, height=0.65, color=colours)
    numbers = [("+" if index > 0 else "") + tr.number(index) for index in indices]
    axes.bar_label(bars, numbers, padding=3, fontsize=8)
    axes.set_yticks(range(len(items)), [_parameter_label(model, name, tr) for name, _ in items])
    axes.axvline(0, color="black", linewidth=0.8)
    reach = 1.35 * max(map(abs, indices)) or 1
    axes.set(xlim=(-reach, reach), ylim=(len(items) - 0.4, -0.6))
    axes.spines["left"].set_visible(False)
    axes.tick_params(left=False)
    figure.supxlabel(tr("Change of R₀ in % when the parameter rises by 1 %"), fontsize=9)
    number_axis(axes.xaxis, tr)
    figure.suptitle(_title(tr("Sensitivity"), model, data, tr))
    return figure


def _parameter_label(model: Model, name: str, tr: Translator) -> str:
    meaning = textwrap.shorten(tr(model.parameters[name].description), 44, placeholder="…")
    return f"{meaning}, {name}" if meaning else name


@styled()
def bifurcation_figure(model: Model, data: AnalysisPlotData, tr: Translator) -> Figure | None:
    """None where there is no endemic equilibrium at any transmission rate."""
    diagram = data.bifurcation
    if diagram is None:
        return None
    figure = new_figure(3.9)
    axes = figure.subplots()
    keys: dict[str, Artist] = {}
    for ends, name, dashes in (
        ((0, 1), tr("Disease-free, stable"), "-"),
        ((1, diagram.highest_r0), tr("Disease-free, unstable"), "--"),
    ):
        (keys[name],) = axes.plot(ends, (0, 0), dashes, color="black")
    styles = {
        True: (tr("Endemic, stable"), "-", COLOURS[0]),
        False: (tr("Endemic, unstable"), "--", COLOURS[1]),
    }
    for branch in diagram.shown_branches():
        cuts = [0, *(np.flatnonzero(np.diff(branch.stable)) + 1), len(branch.stable)]
        for first, last in pairwise(cuts):
            name, dashes, colour = styles[bool(branch.stable[first])]
            part = slice(first, last + 1)
            (keys[name],) = axes.plot(branch.r0[part], branch.infected[part], dashes, color=colour)
    if fold := diagram.fold:
        name = tr(
            "Endemic below R₀ = 1, down to {r0}", r0=tr.number(fold.r0, 3 if fold.r0 < 0.999 else 7)
        )
        keys[name] = axes.axvspan(fold.r0, 1, color=GREY, alpha=0.12, linewidth=0)
    if diagram.hopf:
        places = zip(*((point.r0, point.infected) for point in diagram.hopf), strict=True)
        at = "; ".join(tr.number(point.r0, 4) for point in diagram.hopf)
        name = tr("Hopf point, R₀ = {r0}", r0=at)
        (keys[name],) = axes.plot(*places, "D", color=COLOURS[2], markersize=6, zorder=3)
    keys[tr("At the given values")] = axes.axvline(data.r0, color=GREY, ls=":", linewidth=1)

    varied = diagram.parameter or tr("a factor on all infection flows")
    axes.set_xlabel(tr("R₀, changed through {name}", name=varied))
    axes.set_ylabel(_size_label(infected_people(model), data, tr))
    axes.set_xlim(0, diagram.highest_r0)
    number_axis(axes.xaxis, tr)
    number_axis(axes.yaxis, tr)
    legend_below(figure, keys.values(), keys, columns=3)
    subject = {
        "forward": tr("Forward bifurcation"),
        "backward": tr("Backward bifurcation"),
        None: tr("Bifurcation"),
    }[diagram.direction]
    figure.suptitle(_title(subject, model, data, tr))
    return figure


@styled()
def phase_portrait_figure(model: Model, data: AnalysisPlotData, tr: Translator) -> Figure | None:
    """None where there is no feasible equilibrium, and under a delay or a fractional order."""
    portrait = data.phase_portrait
    if portrait is None:
        return None
    views = {tr("From starts across the population"): portrait.whole}
    if portrait.near:
        views[tr("Near the endemic equilibrium")] = portrait.near
    figure = new_figure(3.9)
    marks: dict[str, Line2D] = {}
    for axes, (name, view) in zip(
        figure.subplots(1, len(views), squeeze=False)[0], views.items(), strict=True
    ):
        _draw_paths(axes, view)
        marks |= _mark_equilibria(axes, portrait.equilibria, view, tr)
        axes.set_title(name, loc="left")
        axes.set_xlabel(_size_label(portrait.susceptible, data, tr))
        axes.set_ylabel(_size_label(infected_people(model), data, tr))
        number_axis(axes.xaxis, tr)
        number_axis(axes.yaxis, tr)
        if data.population > 1e4 or view is portrait.near:
            axes.locator_params(axis="x", nbins=6 // len(views))
    legend_below(figure, marks.values(), marks, columns=2)
    figure.suptitle(_title(tr("Phase portrait"), model, data, tr))
    return figure


def _draw_paths(axes: Axes, view: View) -> None:
    span = view.highest - view.lowest
    head: Any = {"arrowstyle": "-|>", "color": COLOURS[0], "lw": 0, "shrinkA": 0, "shrinkB": 0}
    for path in view.paths:
        axes.plot(*path.T, color=COLOURS[0], linewidth=0.8)
        travelled = np.cumsum(np.hypot(*(np.diff(path, axis=0) / span).T))
        if len(travelled) and travelled[-1] > 0.03:
            index = np.searchsorted(travelled, min(0.15, travelled[-1] / 2))
            arrow = FancyArrowPatch(path[index], path[index + 1], mutation_scale=11, **head)
            axes.add_artist(arrow).set_in_layout(False)
    lowest, highest = view.lowest - 0.03 * span, view.highest + 0.03 * span
    axes.set(xlim=(lowest[0], highest[0]), ylim=(lowest[1], highest[1]))


def _mark_equilibria(
    axes: Axes, equilibria: Sequence[PlottedEquilibrium], view: View, tr: Translator
) -> dict[str, Line2D]:
    words = {"stable": tr("stable"), "unstable": tr("unstable"), "neutral": tr("neutral")}
    names = {"disease-free": tr("Disease-free equilibrium"), "endemic": tr("Endemic equilibrium")}
    marks = {}
    for item in equilibria:
        if (view.lowest <= item.position).all() and (item.position <= view.highest).all():
            shape, colour = ("o", COLOURS[1]) if item.kind == "endemic" else ("s", "black")
            fill = {"stable": colour, "unstable": "white", "neutral": "0.7"}[item.stability]
            (marks[f"{names[item.kind]}, {words[item.stability]}"],) = axes.plot(
                *item.position, shape, color=colour, markerfacecolor=fill, zorder=3
            )
    return marks


def _title(subject: str, model: Model, data: AnalysisPlotData, tr: Translator) -> str:
    """A figure's title, which says so if the values are only examples."""
    words = f"{subject}: {model.name}"
    if not math.isnan(data.r0):
        words += f", R₀ = {tr.number(data.r0, 4)}"
    note = f"({tr('illustrative values')})" if data.is_illustrative else ""
    return textwrap.fill(words, 75) + ("\n" if len(words + note) > 75 and note else " ") + note


def _size_label(names: Sequence[str], data: AnalysisPlotData, tr: Translator) -> str:
    """An axis label for the sum of these compartments."""
    total = textwrap.fill(" + ".join(names), 40)
    unit = tr("(population share)") if data.in_shares else tr("(number)")
    return total + ("\n" if len(total) > 18 else " ") + unit
