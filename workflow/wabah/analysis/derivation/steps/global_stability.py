"""The proofs of global stability, or why there is none."""

import numpy as np
import sympy

from wabah.analysis.derivation.document import Math
from wabah.analysis.derivation.meanings import global_meaning
from wabah.analysis.derivation.notation import grouped, latex_change
from wabah.analysis.derivation.steps.region import conditions, set_of, zero_values
from wabah.analysis.derivation.worksheet import Worksheet
from wabah.analysis.global_stability.comparison import Comparison
from wabah.analysis.global_stability.dulac import Dulac
from wabah.analysis.global_stability.quadratic import Quadratic
from wabah.analysis.global_stability.region import InvariantRegion
from wabah.analysis.global_stability.verdicts import at_equilibrium
from wabah.analysis.global_stability.volterra import Volterra
from wabah.analysis.symbolic.formulas import Point, value_at, with_plain_signs
from wabah.models.model import symbol

_SLOPE = r"\frac{d\mathcal{L}}{dt}"


def global_stability(sheet: Worksheet) -> None:
    page, tr, found = sheet.page, sheet.tr, sheet.analysis.global_stability
    page.step(tr("Global stability"))
    if any(verdict.proof for verdict in found.verdicts.values()):
        zero_values(sheet)
    headings = (tr("Disease-free equilibrium"), tr("Endemic equilibrium"))
    for heading, verdict in zip(headings, found.verdicts.values(), strict=True):
        names = [Math(name) for name, item in sheet.points.items() if item is verdict.equilibrium]
        page.part(heading, *names)
        proof = verdict.proof
        if proof and found.region and verdict.equilibrium:
            _limit_set(sheet, found.region)
            if isinstance(proof, Comparison):
                _comparison(sheet, proof, names[0])
            else:
                at = at_equilibrium(found.region, sheet.analysis.dynamics, verdict.equilibrium)
                _endemic(sheet, proof, names[0], at)
        page.say(global_meaning(verdict, tr))


def _limit_set(sheet: Worksheet, region: InvariantRegion) -> None:
    if all(total.law in ("conserved", "limited", "falls") for total in region.totals):
        sheet.page.say(sheet.tr("Take the invariant set {region}."), region=Math(r"\Omega"))
        return
    sheet.page.say(
        sheet.tr("Every solution in {region} tends to this set, which is invariant too:"),
        region=Math(r"\Omega"),
    )
    bounds = [(total.size, total.bound, total.settles) for total in region.totals]
    sheet.page.show(set_of(sheet, r"\Gamma", region, bounds))


def _comparison(sheet: Worksheet, proof: Comparison, point: Math) -> None:
    page, tr = sheet.page, sheet.tr
    named = {
        size: symbol(f"{name}°") for part in proof.ceilings for name, size in part.sizes.items()
    }
    named = {size: name for size, name in named.items() if not size.is_Atom}
    for ceiling in proof.ceilings:
        page.say(tr("On it:"))
        excess = [name - size.xreplace(named) for name, size in ceiling.sizes.items()]
        for name, row in zip(ceiling.sizes, ceiling.slopes.tolist(), strict=True):
            most = sympy.Add(*(with_plain_signs(a * b) for a, b in zip(row, excess, strict=True)))
            page.show(sheet.line(latex_change(sheet.model, name.name), most, sign=r"\le"))
        page.say(
            tr(
                "These linear bounds are stable, and each rises with the other compartments. By "
                "comparison, the set narrows to:"
            )
        )
        for name, size in ceiling.sizes.items():
            bound = sheet.line(sheet.latex(name), size.xreplace(named), sign=r"\le")
            page.show(sheet.line(bound, size if size in named else None))
    page.say(
        tr(
            "Write the equations of the infected as their linearisation, less a remainder "
            "(Castillo-Chavez, Feng and Huang 2002):"
        )
    )
    page.show(
        r"\frac{d\mathbf{x}}{dt} = (F - V)\,\mathbf{x} - \hat{G}, \qquad \mathbf{x} = \left("
        + ", ".join(map(sheet.latex, proof.infected))
        + r"\right)^{\top}"
    )
    page.say(tr("On the set, no factor or term of the remainder is negative:"))
    for name, shortfall in zip(proof.infected, proof.shortfalls, strict=True):
        line = sheet.line(
            rf"\hat{{G}}_{{{sheet.latex(name)}}}", sheet.named(shortfall.xreplace(named))
        )
        page.show(line + r" \ge 0" * (shortfall != 0))
    conditions(sheet, proof.conditions)
    page.say(
        tr(
            "{matrix} has no negative entry off its diagonal, and it is stable because R0 is below "
            "1. So the weights {weights} are positive, and give a linear Lyapunov function:"
        ),
        matrix=Math("F - V"),
        weights=Math(r"\mathbf{w}^{\top} = (1, \ldots, 1)\,(V - F)^{-1}"),
    )
    at = sheet.analysis.dynamics.point
    matrix = np.array([[value_at(entry, at) for entry in row] for row in proof.matrix.tolist()])
    weights = -np.linalg.solve(matrix.T, np.ones(len(matrix)))
    terms = [
        rf"{sheet.number(w)}\,{sheet.latex(x)}"
        for w, x in zip(weights, proof.infected, strict=True)
    ]
    total = sheet.latex(-sympy.Add(*proof.infected))
    page.show(
        r"\mathcal{L} = \mathbf{w}^{\top} \mathbf{x} = " + " + ".join(terms),
        rf"{_SLOPE} = {total} - \mathbf{{w}}^{{\top}} \hat{{G}} \le {total}",
    )
    page.say(
        tr(
            "So the infected die out. Without them the equations are linear, and lead to {point}. "
            "As {point} is also locally stable, it attracts every solution in {region}."
        ),
        point=point,
        region=Math(r"\Omega"),
    )


def _endemic(sheet: Worksheet, proof: Volterra | Quadratic | Dulac, point: Math, at: Point) -> None:
    page, tr = sheet.page, sheet.tr
    if isinstance(proof, Dulac):
        _dulac(sheet, proof, point)
    else:
        page.say(
            tr("A star marks a size at {point}. The function {g} is zero at 1, and else positive."),
            point=point,
            g=Math(r"g(u) = u - 1 - \ln u"),
        )
        if isinstance(proof, Volterra):
            _volterra(sheet, proof, at)
        else:
            _quadratic(sheet, proof)
        conditions(sheet, proof.conditions)
        page.say(
            tr(
                "The derivative stays zero only where these compartments are as at {point}. By "
                "LaSalle's principle they tend there."
            ),
            point=point,
        )
    page.say(
        tr(
            "The equations of any other compartments are then linear, and they follow. No solution "
            "that holds an infection which can spread ends at the disease-free state, as R0 is "
            "above 1. As {point} is also locally stable, it attracts every such solution in "
            "{region}."
        ),
        point=point,
        region=Math(r"\Omega"),
    )


def _volterra(sheet: Worksheet, proof: Volterra, at: Point) -> None:
    page, tr = sheet.page, sheet.tr
    page.say(tr("Take this Lyapunov function, of Volterra's kind:"))
    _function(sheet, proof)
    if len(proof.weights) > 1:
        page.say(
            tr(
                "The weights balance the flows among the infected. They are positive by the "
                "matrix-tree theorem (Shuai and van den Driessche 2013):"
            )
        )
        numbers = proof.weights_at(at)
        for weight, number in list(numbers.items())[1:]:
            page.show(sheet.line(sheet.latex(weight), proof.formulas.get(weight), number))
    page.say(
        tr(
            "Differentiate, and put in the equations of the equilibrium. The constants and the "
            "logarithms cancel, and the weights remove each term that could be positive:"
        )
    )
    page.show(sheet.line(_SLOPE, proof.derivative, sign="=" if proof.is_exact else r"\le"))
    if not proof.is_exact:
        page.say(tr("The inequality uses that the total rises no faster than its inflow."))
    if proof.saturates:
        page.say(
            tr(
                "A saturating force of infection changes in the same direction as its compartment, "
                "but by a smaller factor. So each difference of two {g} above is not negative."
            ),
            g=Math("g"),
        )


def _function(sheet: Worksheet, proof: Volterra | Quadratic) -> None:
    sheet.page.show(sheet.line(r"\mathcal{L}", proof.function))
    if proof.total:
        sheet.page.show(sheet.line(sheet.latex(proof.total.name), proof.total.size))


def _quadratic(sheet: Worksheet, proof: Quadratic) -> None:
    page, tr = sheet.page, sheet.tr
    page.say(
        tr(
            "Write the susceptible as the rest of the total, and take this Lyapunov function "
            "(Vargas-De-León 2011):"
        )
    )
    _function(sheet, proof)
    page.say(
        tr(
            "Differentiate, and put in the equations of the equilibrium. The weights cancel the "
            "mixed terms of the infected, and leave a negative definite form:"
        )
    )
    page.show(sheet.line(_SLOPE, proof.derivative, sign="=" if proof.is_exact else r"\le"))
    if not proof.is_exact:
        page.say(
            tr("The inequality uses that the total falls no faster than the disease can kill.")
        )


def _dulac(sheet: Worksheet, proof: Dulac, point: Math) -> None:
    page, tr = sheet.page, sheet.tr
    page.say(tr("On it, two equations depend on no others:"))
    page.show(*(sheet.line(sheet.latex(name), rest) for name, rest in proof.implied.items()))
    for place, (name, change) in enumerate(proof.equations.items(), 1):
        left = f"{latex_change(sheet.model, name.name)} = f_{{{place}}}"
        page.show(sheet.line(left, grouped(sheet.model, change)))
    page.say(
        tr("With the multiplier {multiplier}, their divergence is negative:"),
        multiplier=Math(rf"\mathcal{{B}} = {sheet.math(proof.multiplier)}"),
    )
    divergence = " + ".join(
        rf"\frac{{\partial (\mathcal{{B}} f_{{{place}}})}}{{\partial {sheet.latex(name)}}}"
        for place, name in enumerate(proof.equations, 1)
    )
    page.show(sheet.line(divergence, proof.divergence) + " < 0")
    conditions(sheet, proof.conditions)
    page.say(
        tr(
            "By Dulac's criterion there is no closed orbit, and {point} is the only equilibrium "
            "with infection. By the Poincaré-Bendixson theorem these two compartments tend there."
        ),
        point=point,
    )
