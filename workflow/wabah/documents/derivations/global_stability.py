"""The section with the proofs of global stability, or the reason why there is none."""

import sympy

from wabah.analysis.global_stability.comparison import Comparison
from wabah.analysis.global_stability.dulac import Dulac
from wabah.analysis.global_stability.quadratic import Quadratic
from wabah.analysis.global_stability.region import InvariantRegion
from wabah.analysis.global_stability.verdicts import at_equilibrium
from wabah.analysis.global_stability.volterra import Volterra
from wabah.analysis.notation import grouped, latex_change
from wabah.analysis.symbolic.formulas import Point, with_plain_signs
from wabah.documents.derivations.builder import Builder
from wabah.documents.derivations.interpretation import EQUILIBRIUM_NAMES
from wabah.documents.derivations.invariant_region import (
    add_conditions,
    add_zero_parameters,
    bounded_set,
)
from wabah.documents.document import formula, latex_number
from wabah.messages import Message
from wabah.models.model import symbol

_REGION = formula(r"\Omega")
_DERIVATIVE = r"\frac{d\mathcal{L}}{dt}"


def global_stability_section(builder: Builder) -> None:
    page, found = builder.page, builder.analysis.global_stability
    page.section(Message("derivation.global_stability"))
    if any(verdict.proof for verdict in found.verdicts.values()):
        add_zero_parameters(builder)
    for kind, verdict in found.verdicts.items():
        equilibria = builder.equilibria.items()
        names = [formula(name) for name, item in equilibria if item is verdict.equilibrium]
        page.subsection(EQUILIBRIUM_NAMES[kind], *names)
        proof = verdict.proof
        if proof and found.region and verdict.equilibrium:
            _limit_set(builder, found.region)
            if isinstance(proof, Comparison):
                _comparison(builder, proof, names[0])
            else:
                at = at_equilibrium(found.region, builder.analysis.dynamics, verdict.equilibrium)
                _endemic(builder, proof, names[0], at)
        page.paragraph(verdict.reason)


def _limit_set(builder: Builder, region: InvariantRegion) -> None:
    if all(total.law in ("conserved", "limited", "falls") for total in region.totals):
        builder.page.paragraph(Message("derivation.invariant_set", region=_REGION))
        return
    builder.page.paragraph(Message("derivation.limit_set", region=_REGION))
    bounds = [(total.size, total.bound, total.settles) for total in region.totals]
    builder.page.equations(bounded_set(builder, r"\Gamma", region, bounds))


def _comparison(builder: Builder, proof: Comparison, point: Message) -> None:
    page = builder.page
    named = {
        size: symbol(f"{name}°") for part in proof.ceilings for name, size in part.sizes.items()
    }
    named = {size: name for size, name in named.items() if not size.is_Atom}
    for ceiling in proof.ceilings:
        page.paragraph(Message("derivation.on_the_set"))
        excess = [name - size.xreplace(named) for name, size in ceiling.sizes.items()]
        for name, row in zip(ceiling.sizes, ceiling.slopes.tolist(), strict=True):
            most = sympy.Add(*(with_plain_signs(a * b) for a, b in zip(row, excess, strict=True)))
            page.equations(builder.line(latex_change(builder.model, name.name), most, sign=r"\le"))
        page.paragraph(Message("derivation.linear_bounds"))
        for name, size in ceiling.sizes.items():
            bound = builder.line(builder.latex(name), size.xreplace(named), sign=r"\le")
            page.equations(builder.line(bound, size if size in named else None))
    page.paragraph(Message("derivation.remainder"))
    page.equations(
        r"\frac{d\mathbf{x}}{dt} = (F - V)\,\mathbf{x} - \hat{G}, \qquad \mathbf{x} = \left("
        + ", ".join(map(builder.latex, proof.infected))
        + r"\right)^{\top}"
    )
    page.paragraph(Message("derivation.remainder_sign"))
    for name, shortfall in zip(proof.infected, proof.shortfalls, strict=True):
        line = builder.line(
            rf"\hat{{G}}_{{{builder.latex(name)}}}",
            builder.with_definitions(shortfall.xreplace(named)),
        )
        page.equations(line + r" \ge 0" * (shortfall != 0))
    add_conditions(builder, proof.conditions)
    left = formula(r"\mathbf{w}^{\top} = (1, \ldots, 1)\,(V - F)^{-1}")
    page.paragraph(Message("derivation.linear_lyapunov", matrix=formula("F - V"), weights=left))
    weights = proof.weights_at(builder.analysis.dynamics.point)
    terms = [
        rf"{latex_number(w)}\,{builder.latex(x)}"
        for w, x in zip(weights, proof.infected, strict=True)
    ]
    total = builder.latex(-sympy.Add(*proof.infected))
    page.equations(
        r"\mathcal{L} = \mathbf{w}^{\top} \mathbf{x} = " + " + ".join(terms),
        rf"{_DERIVATIVE} = {total} - \mathbf{{w}}^{{\top}} \hat{{G}} \le {total}",
    )
    page.paragraph(Message("derivation.infected_die_out", point=point, region=_REGION))


def _endemic(
    builder: Builder, proof: Volterra | Quadratic | Dulac, point: Message, at: Point
) -> None:
    page = builder.page
    if isinstance(proof, Dulac):
        _dulac(builder, proof, point)
    else:
        page.paragraph(
            Message("derivation.starred_sizes", point=point, g=formula(r"g(u) = u - 1 - \ln u"))
        )
        if isinstance(proof, Volterra):
            _volterra(builder, proof, at)
        else:
            _quadratic(builder, proof)
        add_conditions(builder, proof.conditions)
        page.paragraph(Message("derivation.lasalle", point=point))
    page.paragraph(Message("derivation.endemic_attracts", point=point, region=_REGION))


def _volterra(builder: Builder, proof: Volterra, at: Point) -> None:
    page = builder.page
    page.paragraph(Message("derivation.volterra_function"))
    _function(builder, proof)
    if len(proof.weights) > 1:
        page.paragraph(Message("derivation.volterra_weights"))
        numbers = proof.weights_at(at)
        for weight, number in list(numbers.items())[1:]:
            page.equations(builder.line(builder.latex(weight), proof.formulas.get(weight), number))
    page.paragraph(Message("derivation.volterra_derivative"))
    _derivative(builder, proof)
    if not proof.is_exact:
        page.paragraph(Message("derivation.volterra_inequality"))
    if proof.saturates:
        page.paragraph(Message("derivation.volterra_saturation", g=formula("g")))


def _function(builder: Builder, proof: Volterra | Quadratic) -> None:
    builder.page.equations(builder.line(r"\mathcal{L}", proof.function))
    if proof.total:
        builder.page.equations(builder.line(builder.latex(proof.total.name), proof.total.size))


def _derivative(builder: Builder, proof: Volterra | Quadratic) -> None:
    sign = "=" if proof.is_exact else r"\le"
    builder.page.equations(builder.line(_DERIVATIVE, proof.derivative, sign=sign))


def _quadratic(builder: Builder, proof: Quadratic) -> None:
    page = builder.page
    page.paragraph(Message("derivation.quadratic_function"))
    _function(builder, proof)
    page.paragraph(Message("derivation.quadratic_derivative"))
    _derivative(builder, proof)
    if not proof.is_exact:
        page.paragraph(Message("derivation.quadratic_inequality"))


def _dulac(builder: Builder, proof: Dulac, point: Message) -> None:
    page = builder.page
    page.paragraph(Message("derivation.dulac_plane"))
    page.equations(
        *(builder.line(builder.latex(name), rest) for name, rest in proof.implied.items())
    )
    for place, (name, change) in enumerate(proof.equations.items(), 1):
        left = f"{latex_change(builder.model, name.name)} = f_{{{place}}}"
        page.equations(builder.line(left, grouped(builder.model, change)))
    multiplier = formula(rf"\mathcal{{B}} = {builder.latex(proof.multiplier, inline=True)}")
    page.paragraph(Message("derivation.dulac_divergence", multiplier=multiplier))
    divergence = " + ".join(
        rf"\frac{{\partial (\mathcal{{B}} f_{{{place}}})}}{{\partial {builder.latex(name)}}}"
        for place, name in enumerate(proof.equations, 1)
    )
    page.equations(builder.line(divergence, proof.divergence) + " < 0")
    add_conditions(builder, proof.conditions)
    page.paragraph(Message("derivation.dulac_conclusion", point=point))
