"""Lyapunov functions for one infectious class whose cases return, as in SIRS (Vargas-De-Leon 2011).

With S written as the rest of the total, all equations but that of I are linear. L is Volterra's
term for I plus a square for each other class, weighted so that its product with I - I* cancels.
Under standard incidence in a changing total T, the squares are divided by T.
"""

from dataclasses import dataclass

import sympy

from wabah.analysis.global_stability.limit_sets import (
    Persistence,
    core_of,
    is_linear,
    minors_alternate,
)
from wabah.analysis.global_stability.region import Total
from wabah.analysis.global_stability.volterra import G
from wabah.analysis.symbolic.formulas import terms_of, tidy
from wabah.analysis.symbolic.signs import Signs, cached_by_signs, starred

_MOST_SQUARES = 4


@dataclass(frozen=True)
class Quadratic:
    total: Total | None
    """The changing total, if the function holds its name."""
    function: sympy.Expr
    derivative: sympy.Expr
    """A negative definite form. It is dL/dt, or a bound above it where `is_exact` is false."""
    is_exact: bool
    conditions: tuple[sympy.Expr, ...]


@cached_by_signs
def quadratic(signs: Signs, lasting: Persistence) -> Quadratic | None:
    region, (ill, *more) = lasting.region, lasting.carriers
    total = region.total_of(ill)
    healthy, *others = total.members
    if more or healthy == ill or not others or not signs.positive(starred(ill)):
        return None
    name = total.name
    size = total.bound if total.settles else name
    given = region.limit_equations | ({} if total.settles else {name: total.change})
    equations = {
        x: change.xreplace({total.size: size}).xreplace({healthy: size - sympy.Add(*others)})
        for x, change in given.items()
        if x != healthy
    }
    divisor = name if equations[ill].has(1 / name) else sympy.S.One
    names = list(equations)
    terms = {x: terms_of(f * divisor / ill if x == ill else f, names) for x, f in equations.items()}
    equations = {x: sympy.Add(*(a * b for a, b in terms[x].items())) for x in names}
    core = core_of(equations, [ill])
    if not is_linear(equations.values(), names) or len(core) > _MOST_SQUARES:
        return None
    weights = {ill: sympy.S.One}
    for x in core:
        if x != ill and ill in terms[x]:
            weights[x] = tidy(-terms[ill].get(x, 0) / terms[x][ill])
    if len(weights) < len(core) or not signs.positive(*weights.values()):
        return None
    slopes = sympy.Matrix([[weights[x] * terms[x].get(y, 0) for y in core] for x in core])
    form = (slopes + slopes.T) / 2
    squares = [x for x in core if x not in (ill, divisor)]
    if divisor == name:
        # Within the region T' >= -d T, where d adds up the rates of death from the disease.
        deaths = [-terms[name][x] for x in terms[name] if x not in (1, name)]
        exactly = terms[name].get(1) == total.gain and terms[name].get(name) == -total.loss
        if name not in core or not exactly or not signs.not_negative(*deaths):
            return None
        form += sympy.diag(*(weights[x] * sympy.Add(*deaths) / 2 * int(x in squares) for x in core))
    form = form.applyfunc(tidy)
    if not signs.positive(*-form.diagonal()) or not minors_alternate(form, signs):
        return None
    gaps = [x - starred(x) for x in core]
    pairs = ((i, j) for j in range(len(core)) for i in range(j + 1))
    return Quadratic(
        total=total if name in core else None,
        function=sympy.Add(
            *(weights[x] * starred(x) * G(x / starred(x)) for x in core if x not in squares),
            *(weights[x] * (x - starred(x)) ** 2 / 2 / divisor for x in squares),
        ),
        derivative=sympy.Add(
            *(
                signs.plainly((1 + (i != j)) * form[i, j] * gaps[i] * gaps[j] / divisor)
                for i, j in pairs
            )
        ),
        is_exact=divisor == 1 or not squares,
        conditions=tuple(signs.conditions),
    )
