"""Shows that a formula is nowhere negative on a region, by writing it with no negative coefficient.

Variables are not negative, and sums of them may be bounded. The distance of such a sum to its
bound is one more variable that is not negative. A polynomial that is made homogeneous in these,
and then has no negative coefficient, is nowhere negative. No point is ever sampled.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache

import sympy
from sympy.polys.rings import PolyRing

from wabah.analysis.symbolic.formulas import Point, expanded_size
from wabah.analysis.symbolic.polynomials import factor
from wabah.analysis.symbolic.signs import Signs

_MOST_TERMS = 3000


@dataclass(frozen=True)
class Simplex:
    """The sum of `members` is at most `bound`, which is positive, or equals it if `full`."""

    members: tuple[sympy.Symbol, ...]
    bound: sympy.Expr
    full: bool = False

    @property
    def slack(self) -> sympy.Symbol:
        return sympy.Symbol(f"slack({', '.join(name.name for name in self.members)})")


@dataclass(frozen=True)
class Certificate:
    form: sympy.Expr
    """Equal to the formula on the region, and plainly not negative."""
    supports: tuple[frozenset[sympy.Symbol], ...]
    """The formula is above zero where all variables of one of these sets are."""


def not_negative(
    formula: sympy.Expr,
    variables: Sequence[sympy.Symbol],
    signs: Signs,
    regions: Iterable[Sequence[Simplex]] = (),
) -> Certificate | None:
    """Tries with no bounds, and then with each of `regions`, whose simplices share no member."""
    if formula == 0:
        return Certificate(sympy.S.Zero, ())
    hidden = _Functions(variables, signs)
    plain = hidden.hide(formula)
    if plain is None or sum(expanded_size(plain)) > _MOST_TERMS:
        return None
    names = (*variables, *hidden.meanings)
    for region in ((), *regions):
        before = len(signs.conditions)
        if found := _certificate(plain, names, (*region, *hidden.simplices), signs):
            return Certificate(found.form.xreplace(hidden.meanings), found.supports)
        del signs.conditions[before:]
    return None


def _certificate(
    formula: sympy.Expr, names: tuple[sympy.Symbol, ...], region: tuple[Simplex, ...], signs: Signs
) -> Certificate | None:
    above, below = sympy.together(formula).as_numer_denom()
    sign = 1
    for base, power in below.as_powers_dict().items():
        terms = _terms(base, names, region)
        found = terms and {signs.of(coefficient) for coefficient in terms.values()} - {0}
        if found not in ({1}, {-1}):
            return None
        sign *= -1 if found == {-1} and power % 2 else 1
    # A lone variable is first written as its bound less the distance, which reads best.
    for shifted in (True, False):
        before = len(signs.conditions)
        terms = _terms(above, names, region, shifted)
        if terms is not None and signs.not_negative(*(sign * size for size in terms.values())):
            break
        del signs.conditions[before:]
    else:
        return None
    distances = {part.slack: part.bound - sympy.Add(*part.members) for part in region}
    total = sympy.factor_terms(
        sympy.Add(*(signs.plainly(size * term) for term, size in terms.items()))
    )
    return Certificate(
        (total / below).xreplace(distances),
        tuple(frozenset(term.free_symbols) for term, size in terms.items() if signs.of(size)),
    )


@lru_cache(maxsize=1024)
def _terms(
    polynomial: sympy.Expr,
    names: tuple[sympy.Symbol, ...],
    region: tuple[Simplex, ...],
    shifted: bool = False,
) -> Point | None:
    """The coefficient of each product of variables and distances."""
    used = [part for part in region if polynomial.has(*part.members)]
    variables = [*names, *(part.slack for part in used)]
    opaque = [
        part
        for part in polynomial.atoms(sympy.Function, sympy.Pow, sympy.NumberSymbol)
        if not (part.is_Pow and part.exp.is_Integer and part.exp > 0) and not part.has(*names)
    ]
    masks = {part: sympy.Symbol(f"part({i})") for i, part in enumerate(sorted(opaque, key=str))}
    polynomial = polynomial.xreplace(masks)
    bounds = [sympy.Symbol(f"bound({index})") for index in range(len(used))]
    constants = [*sorted(polynomial.free_symbols - set(names), key=str), *bounds]
    ring = PolyRing([*variables, *constants], sympy.QQ)
    try:
        whole = ring(polynomial)
    except ValueError:
        return None
    scale = sympy.S.One
    for part, bound in zip(used, bounds, strict=True):
        if shifted and len(part.members) == 1 and not part.full:
            whole = whole.compose(ring(part.members[0]), ring(bound - part.slack))
            continue
        places = [variables.index(name) for name in part.members]
        degrees = {powers: sum(powers[place] for place in places) for powers in whole}
        highest = max(degrees.values(), default=0)
        by_degree = dict.fromkeys(degrees.values(), ring.zero)
        for powers, degree in degrees.items():
            by_degree[degree] += ring({powers: whole[powers]})
        total = ring(sympy.Add(*part.members, 0 if part.full else part.slack))
        whole = ring.zero
        for degree, terms in by_degree.items():
            if len(terms) * len(total) ** (highest - degree) > 10 * _MOST_TERMS:
                return None
            whole += terms * total ** (highest - degree) * ring(bound) ** degree
        scale *= bound**highest
    sums: dict[tuple[int, ...], list[sympy.Expr]] = {}
    for powers, number in whole.items():
        rest = sympy.Mul(*map(pow, constants, powers[len(variables) :]))
        sums.setdefault(powers[: len(variables)], []).append(ring.domain.to_sympy(number) * rest)
    meanings = {mask: part for part, mask in masks.items()}
    meanings |= {bound: part.bound for part, bound in zip(used, bounds, strict=True)}
    sizes = {
        sympy.Mul(*map(pow, variables, powers)): (sympy.Add(*parts) / scale).xreplace(meanings)
        for powers, parts in sums.items()
    }
    return {term: factor(size) for term, size in sizes.items()}


class _Functions:
    """Stands a variable in for each function of the variables whose range is known."""

    def __init__(self, variables: Sequence[sympy.Symbol], signs: Signs) -> None:
        self._variables, self._signs = variables, signs
        self.meanings: Point = {}
        self.simplices: list[Simplex] = []

    def hide(self, formula: sympy.Expr) -> sympy.Expr | None:
        """None if it holds another function."""
        parts = formula.atoms(sympy.Function, sympy.Min, sympy.Max)
        masks: Point = {}
        for part in sorted((part for part in parts if part.has(*self._variables)), key=str):
            name = sympy.Symbol(f"function({len(masks)})")
            is_wave = isinstance(part, sympy.sin | sympy.cos)
            if is_wave or (isinstance(part, sympy.exp) and self._shown(-part.args[0])):
                self.simplices.append(Simplex((name,), sympy.S.One))
            elif not isinstance(part, sympy.exp) and not (
                isinstance(part, sympy.Min | sympy.Max) and self._shown(*part.args)
            ):
                return None
            masks[part] = 2 * name - 1 if is_wave else name
            self.meanings[name] = (part + 1) / 2 if is_wave else part
        return formula.xreplace(masks)

    def _shown(self, *formulas: sympy.Expr) -> bool:
        return all(not_negative(formula, self._variables, self._signs) for formula in formulas)
