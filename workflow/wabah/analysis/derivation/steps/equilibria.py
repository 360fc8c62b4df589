"""The equilibria, as formulas and in numbers."""

from wabah.analysis.derivation.document import Math
from wabah.analysis.derivation.meanings import (
    absence_meaning,
    title,
)
from wabah.analysis.derivation.notation import (
    grouped,
    latex_name,
    polynomial,
)
from wabah.analysis.derivation.worksheet import Worksheet
from wabah.analysis.equilibria.closed_forms import Polynomial
from wabah.analysis.equilibria.equilibrium import Equilibrium
from wabah.models.model import symbol


def equilibria(sheet: Worksheet) -> None:
    page, tr = sheet.page, sheet.tr
    page.step(tr("Equilibria"))
    page.say(
        tr(
            "At an equilibrium every derivative is zero. It is feasible if no compartment is "
            "negative."
        )
    )
    solved: list[Polynomial] = []
    for name, equilibrium in sheet.points.items():
        page.part(title(equilibrium, tr), Math(name))
        if equilibrium.kind == "disease-free":
            page.say(tr("With the infected compartments at zero, these equations are left:"))
            changes = sheet.analysis.generation.origin.changes.values()
            left = [f"0 = {sheet.latex(grouped(sheet.model, c))}" for c in changes if c != 0]
            page.show(*left or ["0 = 0"])
        _state(sheet, equilibrium, solved)
    page.say(absence_meaning(sheet.analysis, tr))


def _state(sheet: Worksheet, equilibrium: Equilibrium, solved: list[Polynomial]) -> None:
    page, tr, form = sheet.page, sheet.tr, equilibrium.closed_form
    formulas = (form.in_terms or form.formula or {}) if form else {}
    if form and form.polynomial and form.polynomial in solved:
        page.say(tr("Another root of the same equation gives:"))
    elif form and form.polynomial:
        solved.append(form.polynomial)
        unknown, coefficients = form.polynomial
        names = [f"c_{{{power}}}" for power in range(len(coefficients) - 1, -1, -1)]
        page.say(
            tr(
                "Eliminating the other compartments leaves one equation in {name}:",
                name=unknown.name,
            )
        )
        page.show(
            polynomial(sheet.latex(unknown), names) + " = 0",
            *(sheet.line(name, c) for name, c in zip(names, coefficients, strict=True)),
        )
        page.say(tr("One of its roots gives:"))
    elif not form:
        page.say(tr("No formula of a readable size was found. In numbers:"))
    elif equilibrium.kind == "endemic":
        page.say(tr("Solving with the infected compartments not all zero gives:"))
    else:
        page.say(tr("The solution is:"))
    lines = []
    for name, size in equilibrium.state.items():
        formula = formulas.get(name)
        if formula is None or formula.is_number or formula == symbol(name):
            lines.append(f"{latex_name(name)} = {sheet.number(size)}")
        else:
            lines.append(sheet.line(latex_name(name), formula, size))
    page.show(*lines)
    page.say(tr("It is feasible.") if equilibrium.feasible else tr("It is infeasible."))
