"""The section on positivity, boundedness and the invariant region."""

from collections.abc import Iterable, Sequence

import sympy

from wabah.analysis.global_stability.region import InvariantRegion, Total
from wabah.analysis.notation import grouped, latex_change
from wabah.analysis.symbolic.formulas import value_at
from wabah.analysis.symbolic.structure import zero_parameters
from wabah.documents.derivations.builder import Builder
from wabah.documents.document import formula, latex_number
from wabah.messages import Message
from wabah.models.model import symbol


def invariant_region_section(builder: Builder) -> None:
    page, found = builder.page, builder.analysis.global_stability.region
    if found is None:
        return
    page.section(Message("derivation.positivity"))
    if left_out := [name for name in builder.model.compartments if symbol(name) not in found.edges]:
        page.paragraph(Message("derivation.tallies_left_out", names=left_out))
    add_zero_parameters(builder)
    _positivity(builder, found)
    for total in found.totals:
        _bound(builder, total)
    if found.unbounded:
        names = [name.name for name in found.unbounded]
        page.paragraph(Message("derivation.no_bound", names=names))
    add_conditions(builder, found.conditions)
    if found.invariant:
        page.paragraph(Message("derivation.bounded_region"))
        bounds = [(total.size, total.bound, total.law == "conserved") for total in found.totals]
        page.equations(bounded_set(builder, r"\Omega", found, bounds))


def add_zero_parameters(builder: Builder) -> None:
    """The proofs are of the model without the parameters that are 0."""
    used = sympy.Tuple(*builder.model.equations).free_symbols
    zeros = zero_parameters(builder.model.parameters, builder.analysis.values)
    if names := [builder.latex(symbol(name)) for name in zeros if symbol(name) in used]:
        builder.page.paragraph(
            Message("derivation.zero_parameters", zeros=formula(" = ".join([*names, "0"])))
        )


def _positivity(builder: Builder, found: InvariantRegion) -> None:
    page = builder.page
    if shown := {name: edge for name, edge in found.edges.items() if edge}:
        page.paragraph(Message("derivation.positivity_condition"))
    for name, edge in shown.items():
        change = latex_change(builder.model, name.name)
        at_zero = rf"\left. {change} \right|_{{{builder.latex(name)} = 0}}"
        line = builder.line(at_zero, builder.with_definitions(edge.form))
        page.equations(line + r" \ge 0" * (edge.form != 0))
    if open_edges := [name.name for name in found.edges if name not in shown]:
        page.paragraph(Message("derivation.positivity_not_shown", names=open_edges))


def _bound(builder: Builder, total: Total) -> None:
    page, name = builder.page, total.name
    change = latex_change(builder.model, name.name)
    if name != total.size:
        sum_of = formula(builder.line(builder.latex(name), total.size))
        page.paragraph(Message("derivation.sum_of_equations", total=sum_of))
    law = total.gain - total.loss * name
    page.equations(
        {
            "conserved": f"{change} = 0",
            "relaxes": builder.line(change, law),
            "logistic": builder.line(change, name * law),
            "limited": builder.line(change, grouped(builder.model, total.change))
            + builder.line("", law, sign=r"\le"),
            "falls": builder.line(change, grouped(builder.model, total.change)) + r" \le 0",
        }[total.law]
    )
    number = latex_number(value_at(total.bound, builder.analysis.dynamics.point))
    bound = formula(
        number if total.bound.is_number else f"{builder.latex(total.bound, inline=True)} = {number}"
    )
    size = builder.inline(name)
    page.paragraph(
        {
            "conserved": Message("derivation.total_conserved", name=size, bound=bound),
            "relaxes": Message("derivation.total_relaxes", name=size, bound=bound),
            "logistic": Message("derivation.total_logistic", name=size, bound=bound),
            "limited": Message("derivation.total_limited", name=size, bound=bound),
            "falls": Message("derivation.total_falls", name=size, bound=bound),
        }[total.law]
    )


def bounded_set(
    builder: Builder,
    name: str,
    found: InvariantRegion,
    bounds: Iterable[tuple[sympy.Expr, sympy.Expr, bool]],
) -> str:
    """Each bound is a sum, its limit, and whether the two are equal."""
    lines = [
        builder.line(builder.latex(size), limit, sign="=" if is_equal else r"\le")
        for size, limit, is_equal in bounds
    ]
    lines.insert(0, ", ".join(map(builder.latex, found.equations)) + r" \ge 0")
    lines += [
        f"{builder.latex(total.size)} > 0" for total in found.totals if total.law == "logistic"
    ]
    if len(lines) <= 3 and len(found.equations) <= 6:
        return rf"{name} = \left\{{ " + r",\; ".join(lines) + r" \right\}"
    return (
        rf"{name} = \left\{{ \begin{{aligned}} & "
        + r" \\ & ".join(lines)
        + r" \end{aligned} \right\}"
    )


def add_conditions(builder: Builder, conditions: Sequence[sympy.Expr]) -> None:
    """A proof holds for all positive values that meet these."""
    if conditions:
        builder.page.paragraph(Message("derivation.sign_conditions"))
        for condition in dict.fromkeys(conditions):
            builder.page.equations(builder.line("0", condition, sign="<"))
