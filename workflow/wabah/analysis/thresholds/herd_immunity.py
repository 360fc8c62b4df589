"""The share of the hosts that must be immune for a few cases to die out."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq
from scipy.sparse.csgraph import connected_components

from wabah.analysis.symbolic.structure import populations
from wabah.analysis.thresholds.reproduction import NextGeneration
from wabah.models.model import Model

EFFICACIES = (1.0, 0.9, 0.8, 0.7, 0.6, 0.5)


@dataclass(frozen=True)
class HerdImmunity:
    threshold: float
    """The share of the disease-free state that must be immune for R to fall to 1."""
    hosts: list[str]
    """The infected compartments of those who are immunised: vectors are not."""
    has_vectors: bool

    def coverage(self, efficacy: float) -> float:
        """The critical vaccination coverage. Above 1, such a vaccine alone is not enough."""
        return self.threshold / efficacy


def herd_immunity(
    generation: NextGeneration, values: Mapping[str, float], r0: float, matrix: np.ndarray
) -> HerdImmunity:
    """1 - 1/R0, except with vectors: a cycle then takes two generations, and only hosts count.

    `matrix` is the next-generation matrix.
    """
    model = generation.model
    hosts = ~np.isin(model.infected, _vectors(model, matrix))

    def excess(immune: float) -> float:
        return generation.radius(values, np.where(hosts, 1 - immune, 1)) - 1

    if r0 <= 1:
        threshold = 0.0
    elif hosts.all():
        threshold = 1 - 1 / r0
    else:
        threshold = brentq(excess, 0, 1, xtol=1e-15) if excess(0) > 0 > excess(1) else math.nan
    names = [name for name, is_host in zip(model.infected, hosts, strict=True) if is_host]
    return HerdImmunity(threshold, names, not hosts.all())


def _vectors(model: Model, matrix: np.ndarray) -> list[str]:
    """A vector carries infection back to a host, and never to its own kind.

    People are hosts. In a cycle that has no other host, so is the population that is listed first.
    """
    groups = [list(model.people), *(g for g in populations(model) if g[0] not in model.people)]
    inside = np.array([np.isin(model.infected, group) for group in groups], float)
    infects = inside @ np.abs(np.nan_to_num(matrix)) @ inside.T > 1e-12 * np.nansum(matrix)
    _, cycles = connected_components(infects, connection="strong")
    vectors = []
    for place, group in enumerate(groups):
        others = [other for other in np.flatnonzero(cycles == cycles[place]) if other != place]
        if place and not infects[place, place] and any(o < place or infects[o, o] for o in others):
            vectors += group
    return vectors
