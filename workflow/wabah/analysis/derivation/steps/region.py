"""Positivity, boundedness and the invariant region."""

from collections.abc import Iterable, Sequence

import sympy

from wabah.analysis.derivation.document import Math
from wabah.analysis.derivation.notation import grouped, latex_change
from wabah.analysis.derivation.worksheet import Worksheet
from wabah.analysis.global_stability.region import InvariantRegion, Total
from wabah.analysis.symbolic.formulas import value_at
from wabah.analysis.symbolic.structure import zero_parameters
from wabah.models.model import symbol


def region(sheet: Worksheet) -> None:
    page, tr, found = sheet.page, sheet.tr, sheet.analysis.global_stability.region
    if found is None:
        return
    page.step(tr("Positivity and boundedness"))
    if left_out := [name for name in sheet.model.compartments if symbol(name) not in found.edges]:
        page.say(
            tr(
                "Nothing depends on {names}, which only counts. It is left out here and in the "
                "proofs of global stability.",
                names=", ".join(left_out),
            )
        )
    zero_values(sheet)
    _positivity(sheet, found)
    for total in found.totals:
        _bound(sheet, total)
    if found.unbounded:
        names = ", ".join(name.name for name in found.unbounded)
        page.say(tr("No bound was found for {names}.", names=names))
    conditions(sheet, found.conditions)
    if found.invariant:
        page.say(tr("So no solution leaves this bounded region:"))
        bounds = [(total.size, total.bound, total.law == "conserved") for total in found.totals]
        page.show(set_of(sheet, r"\Omega", found, bounds))


def zero_values(sheet: Worksheet) -> None:
    """The proofs are of the model without the parameters that are 0."""
    used = sympy.Tuple(*sheet.model.equations).free_symbols
    zeros = zero_parameters(sheet.model.parameters, sheet.analysis.values)
    if names := [sheet.latex(symbol(name)) for name in zeros if symbol(name) in used]:
        sheet.page.say(
            sheet.tr(
                "This step takes {zeros}, as in the table of values, and holds only for that "
                "case. To keep a parameter in the proof, give it a value above 0."
            ),
            zeros=Math(" = ".join([*names, "0"])),
        )


def _positivity(sheet: Worksheet, found: InvariantRegion) -> None:
    page, tr = sheet.page, sheet.tr
    if shown := {name: edge for name, edge in found.edges.items() if edge}:
        page.say(
            tr(
                "A compartment cannot turn negative if its rate of change is not negative where "
                "it is empty. With the others not negative, and within the bounds below:"
            )
        )
    for name, edge in shown.items():
        at_zero = (
            rf"\left. {latex_change(sheet.model, name.name)} \right|_{{{sheet.latex(name)} = 0}}"
        )
        page.show(sheet.line(at_zero, sheet.named(edge.form)) + r" \ge 0" * (edge.form != 0))
    if open_edges := [name.name for name in found.edges if name not in shown]:
        page.say(
            tr("It was not shown that {names} cannot turn negative.", names=", ".join(open_edges))
        )


def _bound(sheet: Worksheet, total: Total) -> None:
    page, tr, name = sheet.page, sheet.tr, total.name
    change = latex_change(sheet.model, name.name)
    if name != total.size:
        sum_of = Math(sheet.line(sheet.latex(name), total.size))
        page.say(tr("Add up the equations of {total}:"), total=sum_of)
    law = total.gain - total.loss * name
    page.show(
        {
            "conserved": f"{change} = 0",
            "relaxes": sheet.line(change, law),
            "logistic": sheet.line(change, name * law),
            "limited": sheet.line(change, grouped(sheet.model, total.change))
            + sheet.line("", law, sign=r"\le"),
            "falls": sheet.line(change, grouped(sheet.model, total.change)) + r" \le 0",
        }[total.law]
    )
    sentence = {
        "conserved": tr("So {name} keeps its starting size, {bound}."),
        "relaxes": tr("So {name} tends to {bound}, and never crosses it."),
        "logistic": tr("So {name}, unless it is zero, tends to {bound}, and never crosses it."),
        "limited": tr("So {name} never rises past {bound}, and falls while it is above that."),
        "falls": tr("So {name} never exceeds its starting size, {bound}."),
    }[total.law]
    number = sheet.number(value_at(total.bound, sheet.analysis.dynamics.point))
    bound = number if total.bound.is_number else f"{sheet.math(total.bound)} = {number}"
    page.say(sentence, name=sheet.math(name), bound=Math(bound))


def set_of(
    sheet: Worksheet,
    name: str,
    found: InvariantRegion,
    bounds: Iterable[tuple[sympy.Expr, sympy.Expr, bool]],
) -> str:
    """Each bound is a sum, its limit, and whether the two are equal."""
    lines = [
        sheet.line(sheet.latex(size), limit, sign="=" if is_equal else r"\le")
        for size, limit, is_equal in bounds
    ]
    lines.insert(0, ", ".join(map(sheet.latex, found.equations)) + r" \ge 0")
    lines += [f"{sheet.latex(total.size)} > 0" for total in found.totals if total.law == "logistic"]
    if len(lines) <= 3 and len(found.equations) <= 6:
        return rf"{name} = \left\{{ " + r",\; ".join(lines) + r" \right\}"
    return (
        rf"{name} = \left\{{ \begin{{aligned}} & "
        + r" \\ & ".join(lines)
        + r" \end{aligned} \right\}"
    )


def conditions(sheet: Worksheet, formulas: Sequence[sympy.Expr]) -> None:
    """A proof holds for all positive values that meet these."""
    if formulas:
        sheet.page.say(
            sheet.tr("The signs above rest on the following, which holds at these values:")
        )
        for formula in dict.fromkeys(formulas):
            sheet.page.show(sheet.line("0", formula, sign="<"))
