"""R0 as the spectral radius of the next-generation matrix (van den Driessche and Watmough 2002)."""

import math
from collections.abc import Mapping
from functools import cached_property, lru_cache

import numpy as np
import sympy
from numpy.typing import ArrayLike

from wabah.analysis.symbolic.formulas import UNDEFINED, Compiled, decided, exact, tidy
from wabah.analysis.symbolic.steady_form import steady_form
from wabah.analysis.symbolic.structure import (
    unlisted_infected,
    with_all_infected,
    without,
    zero_parameters,
)
from wabah.analysis.symbolic.time_limit import attempt
from wabah.analysis.thresholds.conditions import Flaw
from wabah.analysis.thresholds.disease_free import DiseaseFree
from wabah.analysis.thresholds.floquet import Cycle
from wabah.analysis.thresholds.infected_subsystem import InfectedSubsystem, spectral_radius
from wabah.analysis.thresholds.r0_formula import product_formula, radius_formula
from wabah.models.infections import with_wide_split
from wabah.models.model import Model, symbol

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
        self.dfe = DiseaseFree(model)
        self.disease_free = self.dfe.formula
        self.subsystem = InfectedSubsystem(model, is_imported=bool(self.dfe.imported))
        self.carriers, self.cycle = self.subsystem.carriers, self.subsystem.cycle
        point = {symbol(name): size for name, size in (self.disease_free or {}).items()}
        self.F, self.V = (decided(matrix.xreplace(point)) for matrix in self.subsystem.matrices)
        self.K: sympy.Matrix | None = None
        self.r0: sympy.Expr | None = None
        if self.disease_free and not sympy.Tuple(*self.F, *self.V).has(*UNDEFINED):
            attempt(self._derive)
        self._names = [*model.parameters, "N"]
        shaping = model.equations if model.depends_on_time else self.dfe.changes.values()
        used = sympy.Tuple(*shaping).free_symbols
        self._shaping = [name for name in model.parameters if symbol(name) in used]

    def simplest(self, values: Mapping[str, float]) -> "NextGeneration":
        """Itself, or that of the simpler model left when births, vaccination or the like are 0."""
        zeros = zero_parameters(self._shaping, values)
        return next_generation(without(self.model, zeros)) if zeros else self

    def at(self, values: Mapping[str, float]) -> "NextGeneration":
        """The simplest, with the `other` split if only that meets the method's conditions."""
        first = self.simplest(values)
        if with_wide_split(first.model) is first.model or first._by_formula(values) is not None:
            return first
        flaw = first.flaw(values)
        if flaw is None or flaw.kind in ("no state", "no period"):
            return first
        return first.other if first.other and not first.other.flaw(values) else first

    @cached_property
    def other(self) -> "NextGeneration | None":
        """With births, shedding and growth of the infected in F; None if they are there already."""
        model = with_wide_split(self.model)
        return None if model is self.model else next_generation(model)

    @cached_property
    def unlisted(self) -> list[str]:
        return unlisted_infected(self.model)

    def flaw(self, values: Mapping[str, float]) -> Flaw | None:
        """Why this split gives no R0 at these values; None if it gives one."""
        if self.model.depends_on_time and (found := self.through_cycle(values)):
            return self.subsystem.conditions.flaw(found[2], found[0])
        state = np.array([self.state(values)])
        if (self.cycle(values) and self.dfe.is_seasonal) or np.isnan(state).any():
            return Flaw("no state")
        if self.model.depends_on_time and not self.cycle(values):
            return Flaw("no period")
        flaw = self.subsystem.conditions.flaw(self.subsystem.slopes(values, state, 0.0))
        if self.model.depends_on_time and not (flaw and flaw.kind == "no slope"):
            return Flaw("no slope", self.model.infected)  # It has none later in the cycle.
        return flaw

    def basic(self, values: Mapping[str, float]) -> float:
        """R0, which is the periodic one where rates repeat; NaN where it is undefined.

        It is so too where a route that `infected` leaves out takes R0 across 1.
        """
        chosen = self.at(values)
        if (r0 := chosen._by_formula(values)) is None:
            r0 = chosen.radius(values)
        if chosen.unlisted and r0 <= 1:
            plain = without(chosen.model, zero_parameters(self.model.parameters, values))
            whole = with_all_infected(plain)
            if whole is not plain and not next_generation(whole).basic(values) <= 1:
                return math.nan
        return r0

    def _by_formula(self, values: Mapping[str, float]) -> float | None:
        """None unless a glance shows that the formula holds and the conditions are met."""
        if self.r0 is None:
            return None
        try:
            r0, sizes, from_zero, above_zero = self._formula(
                *[float(values[n]) for n in self._names]
            )
            holds = min(r0, *sizes, *from_zero) >= 0 and min(above_zero, default=1) > 0
        except (ArithmeticError, ValueError, TypeError):
            return None
        return float(r0) if holds and r0 < math.inf and self.dfe.attracts(values, sizes) else None

    def excess(self, values: Mapping[str, float]) -> float:
        """Has the sign of R0 - 1. Where rates repeat, it takes a tenth of the time of R0."""
        chosen = self.at(values) if self.model.depends_on_time else None
        found = chosen.through_cycle(values) if chosen and chosen.carriers else None
        if chosen is None or found is None:
            return self.basic(values) - 1
        cycle, _, slopes = found
        if chosen.subsystem.conditions.flaw(slopes, cycle):
            return math.nan
        return cycle.growth((slopes[0] - slopes[1])[chosen.subsystem.carrier_block])

    def radius(self, values: Mapping[str, float], susceptible: ArrayLike = 1.0) -> float:
        """R0 in numbers, if only these shares of the infections into each compartment happen."""
        shares = np.reshape(susceptible, (-1, 1))
        if not self.model.depends_on_time:
            state = np.array([self.state(values)])
            matrix = self.subsystem.with_product(self.subsystem.slopes(values, state, 0.0))[2]
            return math.nan if np.isnan(state).any() else float(spectral_radius(shares * matrix)[0])
        found = self.through_cycle(values)
        if found is None or self.subsystem.conditions.flaw(found[2], found[0]):
            return math.nan
        cycle, _, (new, transitions) = found
        if not self.carriers:
            return 0
        block = self.subsystem.carrier_block
        r0 = cycle.reproduction_number((shares * new)[block], transitions[block])
        return r0 if r0 >= 0 else math.nan

    def through_cycle(
        self, values: Mapping[str, float]
    ) -> tuple[Cycle, np.ndarray, np.ndarray] | None:
        """The cycle, the disease-free state at its `times`, and F and V at those."""
        cycle = self.cycle(values)
        while cycle:
            if self.dfe.is_seasonal:
                states = self.dfe.orbit(values, cycle)
            else:
                states = np.tile(self.state(values), (len(cycle.times), 1))
            matrices = self.subsystem.slopes(values, states, cycle.times)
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
        if (simpler := self.simplest(values)) is not self:
            return simpler.state(values)
        if self.disease_free:
            try:
                sizes = self._sizes(*[float(values[name]) for name in self._names])
                if min(sizes) >= 0 and self.dfe.attracts(values, sizes):
                    return [float(size) for size in sizes]
            except (ArithmeticError, ValueError, TypeError):
                pass
        return self.dfe.numbers(values)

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
        """F, V and F V^-1 at each row of `states`. The last is NaN where no split gives one."""
        found = self.subsystem.with_product(
            self.subsystem.slopes(values, states, 0.0 if times is None else times)
        )
        failed = np.isnan(found[2, :, 0, 0]) & np.isfinite(found[:2]).all(axis=(0, 2, 3))
        if failed.any() and self.other:
            second = self.other.matrices(values, states, times)
            mended = failed & ~np.isnan(second[2, :, 0, 0])
            found[:, mended] = second[:, mended]
        return found

    @cached_property
    def _sizes(self) -> Compiled:
        return Compiled(self._names, list((self.disease_free or {}).values()))

    @cached_property
    def _formula(self) -> Compiled:
        from_zero, above_zero = self.subsystem.conditions.sufficient(self.F, self.V)
        # A square that left a root took the sign that it has at the model's own values.
        products = sympy.Tuple(self.r0).atoms(sympy.Mul)
        from_zero += [
            p for p in products if any(x.is_Pow and x.exp == sympy.S.Half for x in p.args)
        ]
        sizes = list((self.disease_free or {}).values())
        return Compiled(self._names, [self.r0, sizes, from_zero, above_zero])

    def _derive(self) -> None:
        if self.F.rows > _MOST_ROWS:
            return
        self.F, self.V = self.F.applyfunc(tidy), self.V.applyfunc(tidy)
        if not self.model.depends_on_time:
            self.K = product_formula(self.F, self.V, self.carriers)
            self.r0 = radius_formula(self.K, exact(self.model.values()))
