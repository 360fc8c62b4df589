"""The disease-free state attracts everything if infection never outruns its linearisation.

These are the conditions of Castillo-Chavez, Feng and Huang (2002). The infected x change by
A x - G, where A = F - V. If G is nowhere negative and A is stable, a weighted sum of the infected
is a Lyapunov function.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import sympy

from wabah.analysis.global_stability.limit_sets import is_linear, is_metzler, minors_alternate
from wabah.analysis.global_stability.region import InvariantRegion, Total
from wabah.analysis.symbolic.formulas import Point, tidy, value_at
from wabah.analysis.symbolic.inequalities import Simplex, not_negative
from wabah.analysis.symbolic.polynomials import factor
from wabah.analysis.symbolic.signs import Signs, cached_by_signs
from wabah.analysis.thresholds.reproduction import next_generation
from wabah.models.model import symbol
from wabah.models.powers import slope

_MOST_CEILINGS = 4


@dataclass(frozen=True)
class Ceiling:
    """Uninfected compartments that end at or below their disease-free sizes."""

    sizes: Point
    slopes: sympy.Matrix
    """Their changes are at most this stable Metzler matrix times their excess over those sizes."""


@dataclass(frozen=True)
class Comparison:
    infected: tuple[sympy.Symbol, ...]
    matrix: sympy.Matrix
    shortfalls: tuple[sympy.Expr, ...]
    """G, written so that it is plainly not negative."""
    ceilings: tuple[Ceiling, ...]
    conditions: tuple[sympy.Expr, ...]

    def weights_at(self, point: Point) -> np.ndarray:
        """Of the infected in the linear Lyapunov function: (1, ..., 1) (V - F)^-1."""
        matrix = np.array(
            [[value_at(entry, point) for entry in row] for row in self.matrix.tolist()]
        )
        return -np.linalg.solve(matrix.T, np.ones(len(matrix)))


@cached_by_signs
def comparison(signs: Signs, region: InvariantRegion) -> Comparison | None:
    """A proof, provided that the state is locally stable: A is a block of its Jacobian."""
    model, equations = region.model, region.limit_equations
    generation = next_generation(model)
    if generation.disease_free is None:
        return None
    places = [i for i, name in enumerate(model.infected) if symbol(name) in equations]
    infected = tuple(symbol(model.infected[place]) for place in places)
    matrix = (generation.F - generation.V).extract(places, places)
    nobody = dict.fromkeys(infected, sympy.S.Zero)
    others = {n: change.xreplace(nobody) for n, change in equations.items() if n not in nobody}
    if not is_metzler(matrix, signs) or not is_linear(others.values(), list(others)):
        return None
    state = {symbol(name): size for name, size in generation.disease_free.items()}
    gaps = matrix * sympy.Matrix(infected) - sympy.Matrix([equations[name] for name in infected])
    routes = [
        _by_route(gap, equations[x], state, infected) for gap, x in zip(gaps, infected, strict=True)
    ]

    def shown(ceilings: Sequence[Ceiling]) -> Comparison | None:
        capped = [Simplex((n,), size) for part in ceilings for n, size in part.sizes.items()]
        names = {part.members[0] for part in capped}
        rest = [part for part in region.limit_simplices if not names & set(part.members)]
        # A class that holds everyone at the disease-free state is within its total's bound too.
        alone = [
            Simplex((name,), part.bound)
            for part in rest
            for name in part.members
            if factor(state[name] - part.bound) == 0
        ]
        regions = [
            [*capped, *alone],
            [*capped, *(part for part in rest if len(part.members) > 1)],
            [*capped, *rest],
        ]

        def written(parts: Sequence[sympy.Expr]) -> sympy.Expr | None:
            found = [not_negative(part, list(equations), signs, regions) for part in parts]
            return sympy.Add(*(item.form for item in found if item)) if all(found) else None

        forms = []
        for gap, parts in zip(gaps, routes, strict=True):
            form = written(parts)
            forms.append(written([gap]) if form is None and len(parts) > 1 else form)
            if forms[-1] is None:
                return None
        return Comparison(infected, matrix, tuple(forms), tuple(ceilings), tuple(signs.conditions))

    if proof := shown([]):
        return proof
    found = [next(_ceilings(region, total, others, state, signs), None) for total in region.totals]
    return shown([ceiling for ceiling in found if ceiling]) if any(found) else None


def _by_route(
    gap: sympy.Expr, equation: sympy.Expr, state: Point, infected: Sequence[sympy.Symbol]
) -> list[sympy.Expr]:
    """The gap as a sum over the equation's terms, which are shorter apart than over one line."""
    parts = [
        sympy.Add(*(slope(term, name).xreplace(state) * name for name in infected)) - term
        for term in sympy.Add.make_args(equation)
    ]
    parts = [part for part in parts if part != 0]
    return parts if len(parts) > 1 and factor(gap - sympy.Add(*parts)) == 0 else [gap]


def _ceilings(
    region: InvariantRegion, total: Total, others: Point, state: Point, signs: Signs
) -> Iterator[Ceiling]:
    """By comparison with the disease-free equations, as they are or with a class as the rest."""
    healthy = [name for name in total.members if name in others]
    filled = [name for name in healthy if signs.positive(state[name])]
    if not 0 < len(filled) <= _MOST_CEILINGS:
        return
    for rest in (None, *healthy[:0:-1]):
        names = [name for name in filled if name != rest]
        if not names:
            continue
        changes = sympy.Matrix([others[name] for name in names])
        if rest is not None:
            changes = changes.xreplace({rest: total.bound - sympy.Add(*names)})
        slopes = changes.jacobian(names).applyfunc(tidy)
        at_most = slopes * sympy.Matrix([name - state[name] for name in names])
        # A matrix with this pattern of signs is stable exactly if its leading minors alternate.
        before = len(signs.conditions)
        if (
            is_metzler(slopes, signs)
            and minors_alternate(slopes, signs)
            and all(
                not_negative(
                    most - region.limit_equations[name],
                    list(region.equations),
                    signs,
                    [region.limit_simplices],
                )
                for name, most in zip(names, at_most, strict=True)
            )
        ):
            yield Ceiling({n: state[n] for n in names}, slopes)
        del signs.conditions[before:]
