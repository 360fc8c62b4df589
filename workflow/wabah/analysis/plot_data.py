"""The plain values from which the figures of an analysis are drawn."""

import math
from dataclasses import dataclass

import numpy as np

from wabah.analysis.bifurcation.diagram import Bifurcation
from wabah.analysis.equilibria.balance import EquilibriumKind
from wabah.analysis.phase_plane import PhasePlane, View
from wabah.analysis.stability.routh_hurwitz import Stability
from wabah.analysis.summary import Analysis

_TOO_SMALL_TO_SEE = 0.05


@dataclass(frozen=True)
class PlottedEquilibrium:
    kind: EquilibriumKind
    stability: Stability
    position: np.ndarray


@dataclass(frozen=True)
class PhasePortrait:
    susceptible: list[str]
    """The compartments whose sum is the horizontal axis."""
    equilibria: list[PlottedEquilibrium]
    whole: View
    near: View | None
    """An enlargement of an endemic equilibrium that lies close to that axis."""


@dataclass(frozen=True)
class AnalysisPlotData:
    r0: float
    population: float
    in_shares: bool
    is_illustrative: bool
    sensitivities: dict[str, float]
    bifurcation: Bifurcation | None
    phase_portrait: PhasePortrait | None = None


def analysis_plot_data(analysis: Analysis) -> AnalysisPlotData:
    """All but the phase portrait, which needs simulations of its own."""
    # With births that are no multiple of N, sizes are numbers even where N is 1.
    susceptible = analysis.generation.state(analysis.values)[0]
    indices = {item.parameter: item.index for item in analysis.sensitivities}
    return AnalysisPlotData(
        r0=analysis.r0,
        population=analysis.values["N"],
        in_shares=analysis.values["N"] == 1 and not susceptible > 1 + 1e-9,
        is_illustrative=bool(analysis.illustrative),
        sensitivities={name: index for name, index in indices.items() if math.isfinite(index)},
        bifurcation=analysis.bifurcation,
    )


def phase_portrait(analysis: Analysis) -> PhasePortrait | None:
    plane = PhasePlane(analysis)
    # Under a delay or a fractional order a point of the plane does not fix a solution.
    if not plane.equilibria or analysis.model.ordinary is not analysis.model:
        return None
    whole = plane.whole()
    visible = _TOO_SMALL_TO_SEE * whole.highest[1]
    hidden = (item for item in plane.equilibria if 0 < plane.position(item)[1] < visible)
    points = [
        PlottedEquilibrium(item.kind, item.reduced_stability or "neutral", plane.position(item))
        for item in plane.equilibria
    ]
    near = next(filter(None, map(plane.near, hidden)), None)
    return PhasePortrait(plane.susceptible, points, whole, near)
