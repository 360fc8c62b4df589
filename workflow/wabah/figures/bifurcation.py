"""The equilibria against R0, as transmission changes."""

from itertools import pairwise

import numpy as np
from matplotlib.artist import Artist
from matplotlib.figure import Figure

from wabah.analysis.summary import Analysis
from wabah.analysis.symbolic.structure import plotted_infected
from wabah.figures.analysis_labels import heading, sizes_of
from wabah.figures.legend import legend_below
from wabah.figures.style import COLOURS, GREY, new_figure, number_axis, styled
from wabah.language.translation import Translator


@styled()
def bifurcation_figure(analysis: Analysis, tr: Translator) -> Figure | None:
    """None where there is no endemic equilibrium at any transmission rate."""
    diagram = analysis.bifurcation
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
    keys[tr("At the given values")] = axes.axvline(analysis.r0, color=GREY, ls=":", linewidth=1)

    varied = diagram.parameter or tr("a factor on all infection flows")
    axes.set_xlabel(tr("R₀, changed through {name}", name=varied))
    axes.set_ylabel(sizes_of(plotted_infected(analysis.model), analysis, tr))
    axes.set_xlim(0, diagram.highest_r0)
    number_axis(axes.xaxis, tr)
    number_axis(axes.yaxis, tr)
    legend_below(figure, keys.values(), keys, columns=3)
    subject = {
        "forward": tr("Forward bifurcation"),
        "backward": tr("Backward bifurcation"),
        None: tr("Bifurcation"),
    }[diagram.direction]
    figure.suptitle(heading(subject, analysis, tr))
    return figure
