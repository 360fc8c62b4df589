"""A model at given values, reduced to the compartments that can change on their own."""

from collections.abc import Mapping
from functools import lru_cache

import numpy as np
import sympy

from wabah.analysis.formulas import Compiled, exact
from wabah.analysis.structure import conserved, tallies
from wabah.models.model import Model


@lru_cache(maxsize=256)
def jacobian(model: Model) -> sympy.ImmutableMatrix:
    return sympy.ImmutableMatrix(model.equations).jacobian(model.states)


@lru_cache(maxsize=256)
def _functions(model: Model) -> tuple[Compiled, Compiled]:
    names = [*model.compartments, *model.parameters, "N"]
    rates = [flow.rate for flow in model.flows]
    return Compiled(names, rates), Compiled(names, jacobian(model).tolist())


class Dynamics:
    """Tallies are left out, and so is one compartment for each conserved total.

    Each of those only adds a zero eigenvalue. A move of the `kept` compartments moves the whole
    state by `basis @ move`.
    """

    def __init__(self, model: Model, values: Mapping[str, float]) -> None:
        self.model = model
        self.values = {name: float(values[name]) for name in (*model.parameters, "N")}
        self.point = exact(self.values)
        self.equations = [equation.xreplace(self.point) for equation in model.equations]
        self.totals = conserved(self.equations)
        self.tallies = [model.compartments.index(name) for name in tallies(model, self.equations)]
        self.infected = [model.compartments.index(name) for name in model.infected]
        size = len(model.compartments)
        self.implied = [max(i for i in range(size) if weights[i]) for weights in self.totals]
        self.kept = [i for i in range(size) if i not in (*self.implied, *self.tallies)]
        basis = sympy.eye(size)
        for index, weights in zip(self.implied, self.totals, strict=True):
            basis[index, :] = -sympy.Matrix([weights])
        self.exact_basis = basis.extract(range(size), self.kept)
        self.basis = np.array(self.exact_basis.tolist(), float).reshape(size, len(self.kept))
        self._signs = np.array(
            [
                [(f.target == name) - (f.source == name) for f in model.flows]
                for name in model.compartments
            ],
            float,
        )
        self._rates, self._slopes = _functions(model)

    def flows(self, state: np.ndarray, values: Mapping[str, float] | None = None) -> np.ndarray:
        """What each flow (column) adds to each compartment (row); NaN where it is undefined."""
        return self._signs * self._call(self._rates, state, values, self._signs.shape[1:])

    def changes(self, state: np.ndarray, values: Mapping[str, float] | None = None) -> np.ndarray:
        return self.flows(state, values).sum(axis=1)

    def slopes(self, state: np.ndarray, values: Mapping[str, float] | None = None) -> np.ndarray:
        """The Jacobian of the reduced system."""
        return self._call(self._slopes, state, values, (len(state),) * 2)[self.kept] @ self.basis

    def _call(
        self,
        function: Compiled,
        state: np.ndarray,
        values: Mapping[str, float] | None,
        shape: tuple[int, ...],
    ) -> np.ndarray:
        try:
            return np.array(function(*state.tolist(), *(values or self.values).values()), float)
        except (ArithmeticError, ValueError, TypeError):
            return np.full(shape, np.nan)
