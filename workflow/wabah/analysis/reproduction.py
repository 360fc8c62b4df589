"""R0 as the spectral radius of the next-generation matrix (van den Driessche and Watmough 2002)."""

import math
from collections.abc import Mapping
from functools import cached_property, lru_cache

import numpy as np
import sympy

from wabah.analysis.disease_free import DiseaseFree
from wabah.analysis.formulas import UNDEFINED, Compiled, arbitrary_point, decided, tidy
from wabah.analysis.structure import no_infection, uninfected, without, zero_parameters
from wabah.analysis.time_limit import TooHard, attempt
from wabah.models.model import Model, symbol

_LONGEST_FORMULA = 1500


@lru_cache(maxsize=256)
def next_generation(model: Model) -> "NextGeneration":
    return NextGeneration(model)


class NextGeneration:
    """Rows and columns follow `model.infected`.

    F and V are taken at `disease_free`. Where that is None they still hold the uninfected
    compartments.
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
            decided(rates.jacobian(list(nobody)).xreplace(nobody))
            for rates in (self.new_infections, self.transitions)
        ]
        point = {symbol(name): size for name, size in (self.disease_free or {}).items()}
        self.F, self.V = (decided(matrix.xreplace(point)) for matrix in self._anywhere)
        self.K: sympy.Matrix | None = None
        self.r0: sympy.Expr | None = None
        if self.disease_free and not self.F.has(*UNDEFINED) and not self.V.has(*UNDEFINED):
            attempt(self._derive)
        self._names = [*model.parameters, "N"]
        used = sympy.Tuple(*self.origin.changes.values()).free_symbols
        self._shaping = [name for name in model.parameters if symbol(name) in used]

    def at(self, values: Mapping[str, float]) -> "NextGeneration":
        """Itself, or that of the simpler model left when births, vaccination or the like are 0."""
        zeros = zero_parameters(self._shaping, values)
        return next_generation(without(self.model, zeros)) if zeros else self

    def basic(self, values: Mapping[str, float]) -> float:
        """R0, or NaN where it is undefined."""
        if (simpler := self.at(values)) is not self:
            return simpler.basic(values)
        if self.r0 is not None:
            try:
                r0, *sizes = self._formula(*[float(values[name]) for name in self._names])
                if min(sizes) >= 0:
                    return float(r0) if 0 <= r0 < math.inf else math.nan
            except (ArithmeticError, ValueError, TypeError):
                return math.nan
        return float(self.effective(values, np.array([self.state(values)]))[0])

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

    def effective(self, values: Mapping[str, float], states: np.ndarray) -> np.ndarray:
        """The reproduction number at each row of `states` (time, compartment)."""
        return spectral_radius(self.matrices(values, states)[2])

    def matrices(self, values: Mapping[str, float], states: np.ndarray) -> np.ndarray:
        """F, V and F V^-1 at each row of `states`. The last is NaN where infections never end."""
        states = np.atleast_2d(np.asarray(states, float))
        columns = [self.model.compartments.index(name) for name in uninfected(self.model)]
        size = len(self.model.infected)
        result = np.full((3, len(states), size, size), math.nan)
        with np.errstate(all="ignore"):
            constants = np.array([values[name] for name in self._names], float)
            entries = self._entries(*states.T[columns], *constants)
            for place, entry in zip(np.ndindex(2, size, size), entries, strict=True):
                result[place[0], :, place[1], place[2]] = entry
            good = np.isfinite(result[:2]).all(axis=(0, 2, 3))
            decay = np.linalg.eigvals(result[1, good]).real
            good[good] = decay.min(axis=1) > 1e-14 * decay.max(axis=1)
            result[2, good] = result[0, good] @ np.linalg.inv(result[1, good])
        return result

    @cached_property
    def _formula(self) -> Compiled:
        return Compiled(self._names, [self.r0 or 0, *(self.disease_free or {}).values()])

    @cached_property
    def _entries(self) -> Compiled:
        entries = [entry for matrix in self._anywhere for entry in matrix]
        return Compiled([*uninfected(self.model), *self._names], entries, "numpy")

    def _derive(self) -> None:
        self.F, self.V = self.F.applyfunc(tidy), self.V.applyfunc(tidy)
        self.K = (self.F * _inverse(self.V)).applyfunc(tidy)
        radii = [
            _radius(self.K.extract(part, part)) for part in self.K.strongly_connected_components()
        ]
        radii = list(dict.fromkeys(radius for radius in radii if radius != 0)) or [sympy.S.Zero]
        r0 = radii[0] if len(radii) == 1 else sympy.Max(*radii, evaluate=False)
        if sympy.count_ops(r0) <= _LONGEST_FORMULA:
            self.r0 = r0


def spectral_radius(matrices: np.ndarray) -> np.ndarray:
    radii = np.full(len(matrices), math.nan)
    good = np.isfinite(matrices).all(axis=(1, 2))
    radii[good] = np.abs(np.linalg.eigvals(matrices[good])).max(axis=1)
    return radii


def _inverse(matrix: sympy.Matrix) -> sympy.Matrix:
    """Entries are kept whole, so that each term of R0 reads as one route of infection."""
    size = matrix.rows
    if max(map(len, matrix.strongly_connected_components())) > 5 or size > 24:
        raise TooHard
    masks = sympy.Matrix(size, size, lambda i, j: symbol(f"v({i},{j})") if matrix[i, j] != 0 else 0)
    inverse = sympy.zeros(size)
    for part in masks.strongly_connected_components():  # Each depends only on earlier ones.
        block = masks.extract(part, part)
        if tidy(matrix.extract(part, part).det(method="laplace")) == 0:
            raise TooHard
        everything = list(range(size))
        sources = (
            sympy.eye(size).extract(part, everything) - masks.extract(part, everything) * inverse
        )
        rows = block.adjugate(method="laplace") * sources / block.det(method="laplace")
        for index, row in enumerate(part):
            inverse[row, :] = rows[index, :]
    return inverse.xreplace({m: entry for m, entry in zip(masks, matrix, strict=True) if m != 0})


def _radius(block: sympy.Matrix) -> sympy.Expr:
    """The largest eigenvalue of a non-negative matrix of rank one or two."""
    # A rank is found at one arbitrary point; multiplying the entries out would take far longer.
    sample = block.xreplace(arbitrary_point(block))
    sample = sample.xreplace(_rounded_parts(sample))
    rank = sample.rank() if block.rows > 1 else 1
    trace = tidy(block.trace())
    if rank <= 1:
        return trace
    if rank > 2:
        raise TooHard
    pairs = [(i, j) for j in range(block.rows) for i in range(j)]
    loops = sum(block[i, j] * block[j, i] for i, j in pairs)
    if trace == 0:
        return decided(sympy.sqrt(tidy(loops)))
    spread = trace**2 - 4 * sum(block[i, i] * block[j, j] for i, j in pairs)
    if block.rows == 2:
        spread = tidy(block[0, 0] - block[1, 1]) ** 2
    return (trace + sympy.sqrt(spread + 4 * tidy(loops))) / 2


def _rounded_parts(number: sympy.Expr) -> dict[sympy.Expr, sympy.Expr]:
    parts = number.atoms(sympy.Function, sympy.Pow, sympy.NumberSymbol)
    return {part: sympy.Rational(abs(part.evalf(20))) for part in parts}
