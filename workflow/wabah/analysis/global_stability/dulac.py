"""Dulac's criterion, where two equations drive the rest.

If the divergence of B times the equations has one sign, there is no closed orbit. By the
Poincare-Bendixson theorem a solution then comes near an equilibrium.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice, product

import sympy

from wabah.analysis.global_stability.limit_sets import Persistence, core_of, is_linear
from wabah.analysis.symbolic.formulas import Point
from wabah.analysis.symbolic.inequalities import not_negative
from wabah.analysis.symbolic.signs import Signs, cached_by_signs

_MOST_PLANES = 9


@dataclass(frozen=True)
class Dulac:
    implied: Point
    """The compartments that are written as the rest of a settled total."""
    equations: Point
    multiplier: sympy.Expr
    divergence: sympy.Expr
    """Written so that it is plainly negative."""
    conditions: tuple[sympy.Expr, ...]


@cached_by_signs
def dulac(signs: Signs, lasting: Persistence) -> Dulac | None:
    """A proof, provided that no other equilibrium of the region holds infection."""
    region = lasting.region
    for implied, plane in _planes(lasting):
        x, y = plane
        ill = sympy.Mul(*(name for name in plane if name in lasting.carriers))
        powers = sympy.Tuple(*plane.values()).atoms(sympy.Pow)
        # The region is smooth, so these are positive.
        below = sympy.Mul(*{p.base for p in powers if p.exp.is_negative and p.base.has(x, y)})
        multipliers = (1 / ill, 1 / (x * y), below / ill, below / (x * y), sympy.S.One)
        for multiplier in dict.fromkeys(multipliers):
            if not multiplier.free_symbols.intersection(plane) <= lasting.filled:
                continue
            slopes = (
                (multiplier * term).diff(name)
                for name, change in plane.items()
                for term in sympy.Add.make_args(change)
            )
            found = not_negative(
                -sympy.Add(*slopes), list(region.equations), signs, [region.limit_simplices]
            )
            if found and found.supports:
                return Dulac(implied, plane, multiplier, -found.form, tuple(signs.conditions))
    return None


def _planes(lasting: Persistence) -> Iterator[tuple[Point, Point]]:
    region = lasting.region
    choices = [
        [
            {name: total.bound - total.size + name}
            for name in total.members[::-1]
            if name not in lasting.carriers
        ]
        for total in region.totals
        if total.settles
    ]
    for choice in islice(product(*([*options, {}] for options in choices)), _MOST_PLANES):
        implied = {name: rest for option in choice for name, rest in option.items()}
        equations = {
            name: change.xreplace(implied)
            for name, change in region.limit_equations.items()
            if name not in implied
        }
        core = core_of(equations, lasting.carriers)
        rest = [name for name in equations if name not in core]
        # The rest then settle beside any equilibrium of the plane, as they do beside the known one.
        if len(core) == 2 and all(
            is_linear([equations[name]], rest)
            and not any(equations[name].diff(other).has(*core) for other in rest)
            for name in rest
        ):
            plane = {name: equations[name] for name in core}
            used = {
                n: f for n, f in implied.items() if any(region.equations[x].has(n) for x in core)
            }
            yield used, plane
