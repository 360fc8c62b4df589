"""Solutions and equilibria in the plane of the susceptible and the infected."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import FancyArrowPatch

from wabah.analysis.derivation.meanings import title
from wabah.analysis.phase_plane import PhasePlane, View
from wabah.analysis.summary import Analysis
from wabah.figures.analysis_labels import heading, sizes_of
from wabah.figures.legend import legend_below
from wabah.figures.style import COLOURS, new_figure, number_axis, styled
from wabah.language.translation import Translator

_TOO_SMALL_TO_SEE = 0.05


@styled()
def phase_portrait(analysis: Analysis, tr: Translator) -> Figure | None:
    """A second panel enlarges an endemic equilibrium that lies close to the axis."""
    plane = PhasePlane(analysis)
    # Under a delay or a fractional order a point of the plane does not fix a solution.
    if not plane.equilibria or analysis.model.ordinary is not analysis.model:
        return None
    views = {tr("From starts across the population"): (whole := plane.whole())}
    for item in plane.equilibria:
        small = 0 < plane.position(item)[1] < _TOO_SMALL_TO_SEE * whole.highest[1]
        if small and (near := plane.near(item)):
            views[tr("Near the endemic equilibrium")] = near
            break
    figure = new_figure(3.9)
    marks: dict[str, Line2D] = {}
    for axes, (name, view) in zip(
        figure.subplots(1, len(views), squeeze=False)[0], views.items(), strict=True
    ):
        _draw_paths(axes, view)
        marks |= _mark_equilibria(axes, plane, view, tr)
        axes.set_title(name, loc="left")
        axes.set_xlabel(sizes_of(plane.susceptible, analysis, tr))
        axes.set_ylabel(sizes_of(plane.infected, analysis, tr))
        number_axis(axes.xaxis, tr)
        number_axis(axes.yaxis, tr)
        if analysis.values["N"] > 1e4 or view is not whole:
            axes.locator_params(axis="x", nbins=6 // len(views))
    legend_below(figure, marks.values(), marks, columns=2)
    figure.suptitle(heading(tr("Phase portrait"), analysis, tr))
    return figure


def _draw_paths(axes: Axes, view: View) -> None:
    span = view.highest - view.lowest
    head: Any = {
        "arrowstyle": "-|>",
        "color": COLOURS[0],
        "linewidth": 0,
        "shrinkA": 0,
        "shrinkB": 0,
    }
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
    axes: Axes, plane: PhasePlane, view: View, tr: Translator
) -> dict[str, Line2D]:
    words = {"stable": tr("stable"), "unstable": tr("unstable"), "neutral": tr("neutral")}
    marks = {}
    for item in plane.equilibria:
        point = plane.position(item)
        if (view.lowest <= point).all() and (point <= view.highest).all():
            stability = item.reduced_stability or "neutral"
            colour = COLOURS[1] if item.kind == "endemic" else "black"
            (marks[f"{title(item, tr)}, {words[stability]}"],) = axes.plot(
                *point,
                "o" if item.kind == "endemic" else "s",
                color=colour,
                markerfacecolor={"stable": colour, "unstable": "white", "neutral": "0.7"}[
                    stability
                ],
                zorder=3,
            )
    return marks
