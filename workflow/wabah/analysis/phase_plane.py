"""Solutions of the whole model, seen in the plane of the susceptible and the infected."""

import math
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from wabah.analysis.equilibria.equilibrium import Equilibrium
from wabah.analysis.summary import Analysis
from wabah.errors import WabahError
from wabah.models.counting import infected_people
from wabah.models.simulate import simulate
from wabah.models.solvers.ordinary import Adaptive

_STARTS = ((0.999, 0.001), (0.8, 0.2), (0.6, 0.4), (0.4, 0.6), (0.2, 0.8))
_STARTS_WITH_IMMUNITY = ((0.8, 0.003), (0.6, 0.003), (0.4, 0.003), (0.02, 0.2), (0.02, 0.5))
"""Shares of the susceptible and the infected."""
_INFECTIOUS_PERIODS = 120


@dataclass(frozen=True)
class View:
    paths: list[np.ndarray]
    """Each is (time, 2)."""
    lowest: np.ndarray
    highest: np.ndarray


class PhasePlane:
    def __init__(self, analysis: Analysis) -> None:
        self.analysis, model = analysis, analysis.model
        self._names = np.array(model.compartments)
        self.susceptible = [names[0] for _, names in model.pools]
        self._healthy = np.isin(self._names, self.susceptible)
        self.infected = infected_people(model)
        self._ill = np.isin(self._names, self.infected)
        self._people = np.isin(self._names, model.people)
        self._people[analysis.dynamics.tallies] = False
        healed = {flow.target for flow in model.flows if flow.source in self.infected}
        immune = [i for i, name in enumerate(self._names) if name in healed - {*self.infected}]
        self._immune = next(
            (index for index in immune if self._people[index] and not self._healthy[index]), None
        )
        if model.groups:  # No one compartment could take up a change in all groups.
            self._immune = None
        self.equilibria = [item for item in analysis.equilibria if item.feasible]

    def position(self, equilibrium: Equilibrium) -> np.ndarray:
        return self._projected(_finite(equilibrium))

    def whole(self) -> View:
        """Outbreaks from starts all round the feasible triangle."""
        base = _finite(self.equilibria[0])
        base[0] = base[0] if base[self._people].any() else self.analysis.values["N"]
        entered = [f.target for f in self.analysis.model.flows if f.source not in self.infected]
        entries = self._ill & np.isin(self._names, [name for name in entered if name])
        times = self._times()
        paths = []
        for susceptible, ill in _STARTS + (_STARTS_WITH_IMMUNITY if self._immune else ()):
            start = np.where(self._people, 0, base)
            for _, names in self.analysis.model.pools:
                inside = np.isin(self._names, names) & self._people
                total, seeded = base[inside].sum(), inside & entries
                start[inside & self._healthy] = susceptible * total
                start[seeded] = ill * total / max(seeded.sum(), 1)
                if self._immune:
                    start[self._immune] += (1 - susceptible - ill) * total
            paths.append(self._path(start, times))
        reach = np.vstack([*paths, *map(self.position, self.equilibria)]).max(axis=0)
        return View(paths, np.zeros(2), reach)

    def near(self, equilibrium: Equilibrium) -> View | None:
        """The neighbourhood of an endemic equilibrium, scaled so that a spiral looks round."""
        state, centre = _finite(equilibrium), self.position(equilibrium)
        if equilibrium.linear is None or self._immune is None or not centre.all():
            return None
        if not state[self._ill].all() and equilibrium.stability == "unstable":
            return None  # The strain that would invade is missing from every start near it.
        moves = np.array([np.eye(len(state))[0], state * self._ill / centre[1]])
        moves[:, self._immune] -= 1
        slopes = self._projected(moves @ np.array(equilibrium.linear.jacobian).T)
        if not slopes[0, 1] or not slopes[1, 0]:
            return None
        height = 0.5 * centre[1]
        width = min(height * math.sqrt(abs(slopes[1, 0] / slopes[0, 1])), 0.5 * centre[0])
        radii, turn = np.array([width, height]), math.sqrt(abs(slopes[1, 0] * slopes[0, 1]))
        winds = any(abs(root.imag) > 3 * abs(root.real) for root in equilibrium.eigenvalues)
        rings = np.linspace(0.3, 0.3 + 2 * math.pi, 10, endpoint=False)
        slowest = min((abs(root) for root in equilibrium.eigenvalues if root), default=turn)
        times = np.linspace(0, 1, 600) ** 2 * (45 / turn if winds else 6 / min(slowest, turn))
        starts = [
            state + (radii * [math.cos(angle), math.sin(angle)]) @ moves
            for angle in ([math.pi / 2] if winds else rings)
        ]
        paths = [self._path(start, times) for start in starts if start.min() >= 0]
        return View(paths, centre - 1.15 * radii, centre + 1.15 * radii) if paths else None

    def _times(self) -> np.ndarray:
        """Long enough to reach a stable equilibrium, unless that takes a great many waves."""
        rates = np.diag(np.nan_to_num(self.analysis.matrices[1]))
        period = 1 / min(rates[rates > 0], default=1.0)
        end = _INFECTIOUS_PERIODS * period
        for item in (item for item in self.equilibria if item.is_attracting):
            roots = [root for root in item.eigenvalues if root]
            if all(abs(root.imag) < 10 * abs(root.real) for root in roots):
                end = max([end, *(-5 / root.real for root in roots)])
        return np.append(0, np.geomspace(2e-3 * period, min(end, 1e5 * period), 600))

    def _projected(self, states: np.ndarray) -> np.ndarray:
        return np.stack([states[..., axis].sum(axis=-1) for axis in (self._healthy, self._ill)], -1)

    def _path(self, start: np.ndarray, times: np.ndarray) -> np.ndarray:
        """As far as the solution exists, and stays of a size that can be drawn."""
        model, values = self.analysis.model, self.analysis.values
        for count in range(len(times), 0, -len(times) // 6):
            with suppress(WabahError):
                path = simulate(model, values, start, times[:count], Adaptive(1e-5)).states
                moving = np.delete(path, self.analysis.dynamics.tallies, axis=1)
                return self._projected(
                    path[np.cumprod(np.abs(moving).max(axis=1) < 50 * start.sum()) > 0]
                )
        return self._projected(start[None])


def _finite(equilibrium: Equilibrium) -> np.ndarray:
    return np.nan_to_num([*equilibrium.state.values()], posinf=0)
