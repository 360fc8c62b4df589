"""R0 as the spectral radius of the next-generation matrix (van den Driessche and Watmough 2002)."""

import math
from collections.abc import Mapping
from functools import cached_property, lru_cache

import numpy as np
import sympy
from numpy.typing import ArrayLike

from wabah.analysis.dynamics import slope
from wabah.analysis.symbolic.formulas import (
    UNDEFINED,
    Compiled,
    decided,
    exact,
    tidy,
)
from wabah.analysis.symbolic.steady_form import steady_form
from wabah.analysis.symbolic.structure import no_infection, uninfected, without, zero_parameters
from wabah.analysis.symbolic.time_limit import attempt
from wabah.analysis.thresholds.disease_free import DiseaseFree
from wabah.analysis.thresholds.floquet import Cycle, cycle_of
from wabah.analysis.thresholds.r0_formula import product_formula, radius_formula
from wabah.models.model import TIME, Model, symbol

_MOST_ROWS = 24


@lru_cache(maxsize=256)
def next_generation(model: Model) -> "NextGeneration":
    steady = steady_form(model)
    return NextGeneration(model) if steady is model else next_generation(steady)


class NextGeneration:
    """Rows and columns follow `model.infected`.

    F and V are taken at `disease_free`. Where that is None they still hold the uninfected
    compartments. They hold t where rates change with time, and R0 then has no formula.
    """

    def __init__(self, model: Model) -> None:
        self.model = model
        self.origin = DiseaseFree(model)
        self.disease_free = self.origin.formula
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
        self._anywhere = [
            sympy.Matrix(
                [[decided(slope(rate, name).xreplace(nobody)) for name in nobody] for rate in rates]
            )
            for rates in (self.new_infections, self.transitions)
        ]
        self.carriers = _carriers(*self._anywhere)
        """The places of the infected that lead to new infections. The others need never end."""
        point = {symbol(name): size for name, size in (self.disease_free or {}).items()}
        self.F, self.V = (decided(matrix.xreplace(point)) for matrix in self._anywhere)
        self.K: sympy.Matrix | None = None
        self.r0: sympy.Expr | None = None
        if self.disease_free and not sympy.Tuple(*self.F, *self.V).has(*UNDEFINED):
            attempt(self._derive)
        self._names = [*model.parameters, "N"]
        shaping = model.equations if model.depends_on_time else self.origin.changes.values()
        used = sympy.Tuple(*shaping).free_symbols
        self._shaping = [name for name in model.parameters if symbol(name) in used]

    def at(self, values: Mapping[str, float]) -> "NextGeneration":
        """Itself, or that of the simpler model left when births, vaccination or the like are 0."""
        zeros = zero_parameters(self._shaping, values)
        return next_generation(without(self.model, zeros)) if zeros else self

    def basic(self, values: Mapping[str, float]) -> float:
        """R0, which is the periodic one where rates repeat; NaN where it is undefined."""
        if (simpler := self.at(values)) is not self:
            return simpler.basic(values)
        if self.r0 is not None:
            try:
                r0, *sizes = self._formula(*[float(values[name]) for name in self._names])
                if min(sizes) >= 0:
                    return float(r0) if 0 <= r0 < math.inf else math.nan
            except (ArithmeticError, ValueError, TypeError):
                return math.nan
        return self.radius(values)

    def excess(self, values: Mapping[str, float]) -> float:
        """Has the sign of R0 - 1. Where rates repeat, it takes a tenth of the time of R0."""
        found = self.through_cycle(values) if self.carriers else None
        if found is None:
            return self.basic(values) - 1
        cycle, _, (new, transitions) = found
        return cycle.growth((new - transitions)[(..., *np.ix_(self.carriers, self.carriers))])

    def radius(self, values: Mapping[str, float], susceptible: ArrayLike = 1.0) -> float:
        """R0 in numbers, if only these shares of the infections into each compartment happen."""
        shares = np.reshape(susceptible, (-1, 1))
        if not self.model.depends_on_time:
            matrix = self.matrices(values, np.array([self.state(values)]))[2]
            return float(spectral_radius(shares * matrix)[0])
        if (found := self.through_cycle(values)) is None:
            return math.nan
        cycle, _, (new, transitions) = found
        block = (..., *np.ix_(self.carriers, self.carriers))
        r0 = (
            cycle.reproduction_number((shares * new)[block], transitions[block])
            if self.carriers
            else 0
        )
        return r0 if r0 >= 0 else math.nan

    def cycle(self, values: Mapping[str, float]) -> Cycle | None:
        """None unless rates change with time, and repeat."""
        try:
            waves = self._frequencies and self._frequencies(*[values[n] for n in self._names])
        except (ArithmeticError, ValueError):
            return None
        return cycle_of(waves) if waves else None

    def through_cycle(
        self, values: Mapping[str, float]
    ) -> tuple[Cycle, np.ndarray, np.ndarray] | None:
        """The cycle, the disease-free state at its `times`, and F and V at those."""
        cycle = self.cycle(values)
        while cycle:
            if self.origin.is_seasonal:
                states = self.origin.orbit(values, cycle)
            else:
                states = np.tile(self.state(values), (len(cycle.times), 1))
            matrices = self._slopes(values, states, cycle.times)
            if np.isnan(states).any() or not np.isfinite(matrices).all():
                break
            if cycle == (cycle := cycle.resolving(matrices[1])):
                return cycle, states, matrices
        return None

    def along(self, values: Mapping[str, float], name: str, grid: np.ndarray) -> np.ndarray:
        """R0 at each value of a parameter that does not move the disease-free state."""
        if self.r0 is not None:
            return np.array([self.basic({**values, name: value}) for value in grid])
        state = np.array([self.state(values)])
        return np.array([self.effective({**values, name: value}, state)[0] for value in grid])

    def state(self, values: Mapping[str, float]) -> list[float]:
        """The disease-free state in numbers; NaN where there is none."""
        if (simpler := self.at(values)) is not self:
            return simpler.state(values)
        if self.disease_free:
            try:
                sizes = self._formula(*[float(values[name]) for name in self._names])[1:]
            except (ArithmeticError, ValueError, TypeError):
                sizes = self.origin.numbers(values)
            if min(sizes) >= 0:
                return [float(size) for size in sizes]
        return self.origin.numbers(values)

    def effective(
        self, values: Mapping[str, ArrayLike], states: np.ndarray, times: ArrayLike | None = None
    ) -> np.ndarray:
        """The reproduction number at each row of `states` (time, compartment).

        A value may have one entry for each row. Rates that hold t are held as at the row's time.
        """
        return spectral_radius(self.matrices(values, states, times)[2])

    def matrices(
        self, values: Mapping[str, ArrayLike], states: np.ndarray, times: ArrayLike | None = None
    ) -> np.ndarray:
        """F, V and F V^-1 at each row of `states`. The last is NaN where infections never end."""
        return self.with_product(self._slopes(values, states, 0.0 if times is None else times))

    def with_product(self, slopes: np.ndarray) -> np.ndarray:
        """F V^-1 after F and V, each of which is (time, row, column)."""
        new = slopes[0][..., self.carriers]
        ending = slopes[1][(..., *np.ix_(self.carriers, self.carriers))]
        good = np.isfinite(slopes).all(axis=(0, 2, 3))
        product = np.zeros_like(slopes[0])
        with np.errstate(all="ignore"):
            if len(self.carriers) == 1:
                good &= ending[:, 0, 0] > 0
                product[..., self.carriers] = new / ending
            elif self.carriers:
                ending[~good] = 0
                decay = (
                    np.linalg.eigvals(ending) if self._has_loops else np.diagonal(ending, 0, 1, 2)
                ).real
                good &= decay.min(axis=1) > 1e-14 * decay.max(axis=1)
                ending[~good] = np.eye(len(self.carriers))
                product[..., self.carriers] = new @ np.linalg.inv(ending)
        product[~good] = math.nan
        return np.concatenate([slopes, product[None]])

    def _slopes(
        self, values: Mapping[str, ArrayLike], states: np.ndarray, times: ArrayLike
    ) -> np.ndarray:
        states, size = np.atleast_2d(np.asarray(states, float)), len(self.model.infected)
        columns = [self.model.compartments.index(name) for name in uninfected(self.model)]
        given = [np.asarray(item, float) for item in (*map(values.get, self._names), times)]
        result = np.empty((2 * size * size, len(states)))
        with np.errstate(all="ignore"):
            for place, entry in enumerate(self._entries(*states.T[columns], *given)):
                result[place] = entry
        return result.reshape(2, size, size, -1).transpose(0, 3, 1, 2)

    @cached_property
    def _has_loops(self) -> bool:
        return max(map(len, self._anywhere[1].strongly_connected_components())) > 1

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
    def _formula(self) -> Compiled:
        return Compiled(self._names, [self.r0 or 0, *(self.disease_free or {}).values()])

    @cached_property
    def _entries(self) -> Compiled:
        entries = [entry for matrix in self._anywhere for entry in matrix]
        return Compiled([*uninfected(self.model), *self._names, TIME], entries, "numpy")

    def _derive(self) -> None:
        if self.F.rows > _MOST_ROWS:
            return
        self.F, self.V = self.F.applyfunc(tidy), self.V.applyfunc(tidy)
        if not self.model.depends_on_time:
            self.K = product_formula(self.F, self.V, self.carriers)
            self.r0 = radius_formula(self.K, exact(self.model.values()))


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
