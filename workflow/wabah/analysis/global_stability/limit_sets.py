"""The steps that the proofs share: where a solution can end up, and what follows from that.

A solution's limit set is invariant, and lies where the totals have settled. A proof shows that
some compartments, the core, converge there. The others follow if their equations are then linear,
as the equilibrium is locally stable. Local stability also makes it the whole limit set.
"""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

import sympy

from wabah.analysis.global_stability.region import InvariantRegion
from wabah.analysis.symbolic.formulas import Point, determinant, terms_of
from wabah.analysis.symbolic.signs import Signs, cached_by_signs
from wabah.analysis.thresholds.reproduction import next_generation
from wabah.models.model import symbol


@dataclass(frozen=True, eq=False)
class Persistence:
    """No solution that holds infection ends without it, provided that R0 is above 1."""

    region: InvariantRegion
    carriers: tuple[sympy.Symbol, ...]
    """The infected compartments that lead to new infections."""
    filled: frozenset[sympy.Symbol]
    """The compartments that are positive at once if any carrier is."""


@cached_by_signs
def persistence(signs: Signs, region: InvariantRegion) -> Persistence | None:
    """Without infection the equations are linear, so the disease-free state is the only end.

    Near that state every carrier leads to every other, so that infection grows and leaves it.
    """
    model, equations = region.model, region.limit_equations
    generation = next_generation(model)
    if generation.disease_free is None or not generation.carriers:
        return None
    carriers = tuple(symbol(model.infected[place]) for place in generation.carriers)
    nobody = dict.fromkeys(carriers, sympy.S.Zero)
    rest = {name: change.xreplace(nobody) for name, change in equations.items()}
    matrix = (generation.F - generation.V).extract(generation.carriers, generation.carriers)
    if (
        any(name not in rest or rest[name] != 0 for name in carriers)
        or not is_linear(rest.values(), list(rest))
        or not is_irreducible(matrix, signs)
    ):
        return None
    filled = frozenset.intersection(*(_filled(region, {name}) for name in carriers))
    return Persistence(region, carriers, filled)


def _filled(region: InvariantRegion, positive: set[sympy.Symbol]) -> frozenset[sympy.Symbol]:
    def spread(known: set[sympy.Symbol]) -> set[sympy.Symbol]:
        more = {
            name
            for name, edge in region.edges.items()
            if edge and any(support <= known for support in edge.supports)
        }
        return known if more <= known else spread(known | more)

    groups = [total.members for total in region.totals if total.settles]  # None is empty.
    while True:
        more = spread(positive).union(
            *(set.intersection(*(spread(positive | {one}) for one in group)) for group in groups)
        )
        if more == positive:
            return frozenset(positive)
        positive = more


def core_of(equations: Point, carriers: Sequence[sympy.Symbol]) -> list[sympy.Symbol]:
    """The carriers and all on which they depend, in the order of the equations."""
    core = list(carriers)
    for name in core:
        core += [other for other in equations if other not in core and equations[name].has(other)]
    return [name for name in equations if name in core]


def is_linear(formulas: Iterable[sympy.Expr], names: Collection[sympy.Symbol]) -> bool:
    """Whether each is a constant plus constant multiples of `names`."""
    allowed = {sympy.S.One, *names}
    return not names or all(
        terms_of(formula, list(names)).keys() <= allowed for formula in formulas
    )


def is_metzler(matrix: sympy.Matrix, signs: Signs) -> bool:
    """No entry off the diagonal is negative."""
    return signs.not_negative(*(size for (i, j), size in matrix.todok().items() if i != j))


def is_irreducible(matrix: sympy.Matrix, signs: Signs) -> bool:
    """A Metzler matrix whose positive entries lead from every index to every other."""
    if not is_metzler(matrix, signs):
        return False
    links = sympy.Matrix(*matrix.shape, lambda i, j: 1 if i == j else signs.of(matrix[i, j]))
    return len(links.strongly_connected_components()) == 1


def minors_alternate(matrix: sympy.Matrix, signs: Signs) -> bool:
    """The leading minors are negative, positive, negative and so on."""
    sizes = range(1, matrix.rows + 1)
    return all(signs.positive((-1) ** size * determinant(matrix[:size, :size])) for size in sizes)
