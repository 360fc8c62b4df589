"""The equations of the infected compartments, linearised where nobody is infected."""

import math
from collections.abc import Mapping
from functools import cached_property

import numpy as np
import sympy
from numpy.typing import ArrayLike

from wabah.analysis.symbolic.formulas import Compiled, decided
from wabah.analysis.symbolic.structure import no_infection, uninfected
from wabah.analysis.thresholds.conditions import Conditions
from wabah.analysis.thresholds.floquet import Cycle, cycle_of
from wabah.models.model import TIME, Model
from wabah.models.powers import slope


class InfectedSubsystem:
    """x' = (F - V) x, at any sizes of the uninfected compartments and at any time.

    `is_imported` says that the infected gain people even when nobody is infected.
    """

    def __init__(self, model: Model, is_imported: bool) -> None:
        self.model, self._is_imported = model, is_imported
        self._names = [*model.parameters, "N"]
        equations = dict(zip(model.compartments, model.equations, strict=True))
        self.new_infections = sympy.Matrix(
            [
                sum(flow.rate for flow in model.flows if flow.is_infection and flow.target == name)
                for name in model.infected
            ]
        )
        self.transitions = self.new_infections - sympy.Matrix(
            [equations[n] for n in model.infected]
        )
        nobody = no_infection(model)
        self.matrices = [
            sympy.Matrix(
                [[decided(slope(rate, name).xreplace(nobody)) for name in nobody] for rate in rates]
            )
            for rates in (self.new_infections, self.transitions)
        ]
        """F and V in symbols."""
        self.carriers = _carriers(*self.matrices)
        """The places of the infected that lead to new infections. The others need never end."""
        self.conditions = Conditions(model.infected, self.matrices[1], self.carriers)
        self.carrier_block = (..., *np.ix_(self.carriers, self.carriers))

    def cycle(self, values: Mapping[str, float]) -> Cycle | None:
        """None unless rates change with time, and repeat."""
        try:
            waves = self._frequencies and self._frequencies(*[values[n] for n in self._names])
        except (ArithmeticError, ValueError):
            return None
        return cycle_of(waves) if waves else None

    def with_product(self, slopes: np.ndarray) -> np.ndarray:
        """F V^-1 after F and V, each of which is (time, row, column)."""
        # Where nobody infects anybody and all cases come from outside, R is not 0 but undefined.
        good = self.conditions.met(slopes) & bool(self.carriers or not self._is_imported)
        product = np.zeros_like(slopes[0])
        if self.carriers:
            new = slopes[0][..., self.carriers]
            ending = slopes[1][self.carrier_block]
            ending[~good] = np.eye(len(self.carriers))
            with np.errstate(all="ignore"):
                is_one = len(self.carriers) == 1
                product[..., self.carriers] = (
                    new / ending if is_one else new @ np.linalg.inv(ending)
                )
        product[~good] = math.nan
        return np.concatenate([slopes, product[None]])

    def slopes(
        self, values: Mapping[str, ArrayLike], states: np.ndarray, times: ArrayLike
    ) -> np.ndarray:
        """F and V in numbers, each as (time, row, column)."""
        states, size = np.atleast_2d(np.asarray(states, float)), len(self.model.infected)
        columns = [self.model.compartments.index(name) for name in uninfected(self.model)]
        given = [np.asarray(item, float) for item in (*map(values.get, self._names), times)]
        result = np.empty((2 * size * size, len(states)))
        with np.errstate(all="ignore"):
            for place, entry in enumerate(self._entries(*states.T[columns], *given)):
                result[place] = entry
        return result.reshape(2, size, size, -1).transpose(0, 3, 1, 2)

    @cached_property
    def _frequencies(self) -> Compiled | None:
        """None unless t stands only in sines and cosines of steady pace."""
        rates = sympy.Tuple(*(flow.rate for flow in self.model.flows))
        paces = {wave: wave.args[0].diff(TIME) for wave in rates.atoms(sympy.sin, sympy.cos)}
        paces = {w: p for w, p in paces.items() if p != 0 and not p.has(TIME, *self.model.states)}
        if not paces or rates.xreplace({wave: sympy.Dummy() for wave in paces}).has(TIME):
            return None
        return Compiled(self._names, list(paces.values()))

    @cached_property
    def _entries(self) -> Compiled:
        entries = [entry for matrix in self.matrices for entry in matrix]
        return Compiled([*uninfected(self.model), *self._names, TIME], entries, "numpy")


def spectral_radius(matrices: np.ndarray) -> np.ndarray:
    if matrices.shape[1] == 1:
        return np.abs(matrices[:, 0, 0])
    radii = np.full(len(matrices), math.nan)
    good = np.isfinite(matrices).all(axis=(1, 2))
    radii[good] = np.abs(np.linalg.eigvals(matrices[good])).max(axis=1)
    return radii


def _carriers(new: sympy.Matrix, transitions: sympy.Matrix) -> list[int]:
    found = list({column: None for _, column in new.todok()})
    for row in found:
        found += [j for j in range(new.cols) if j not in found and transitions[row, j] != 0]
    return sorted(found)
