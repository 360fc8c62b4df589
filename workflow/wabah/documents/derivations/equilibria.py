"""The section on the equilibria, as formulas and in numbers."""

from wabah.analysis.equilibria.closed_forms import Polynomial
from wabah.analysis.equilibria.equilibrium import Equilibrium
from wabah.analysis.notation import grouped, latex_name, polynomial
from wabah.documents.derivations.builder import Builder
from wabah.documents.derivations.interpretation import EQUILIBRIUM_NAMES, absence_meaning
from wabah.documents.document import formula, latex_number
from wabah.messages import Message
from wabah.models.model import symbol


def equilibria_section(builder: Builder) -> None:
    page = builder.page
    page.section(Message("derivation.equilibria"))
    page.paragraph(Message("derivation.equilibrium_definition"))
    solved: list[Polynomial] = []
    for name, equilibrium in builder.equilibria.items():
        page.subsection(EQUILIBRIUM_NAMES[equilibrium.kind], formula(name))
        if equilibrium.kind == "disease-free":
            page.paragraph(Message("derivation.disease_free_equations"))
            changes = builder.analysis.generation.dfe.changes.values()
            left = [f"0 = {builder.latex(grouped(builder.model, c))}" for c in changes if c != 0]
            page.equations(*left or ["0 = 0"])
        _state(builder, equilibrium, solved)
    page.paragraph(absence_meaning(builder.analysis))


def _state(builder: Builder, equilibrium: Equilibrium, solved: list[Polynomial]) -> None:
    page, form = builder.page, equilibrium.closed_form
    formulas = form.shortest if form else {}
    if form and form.polynomial and form.polynomial in solved:
        page.paragraph(Message("derivation.another_root"))
    elif form and form.polynomial:
        solved.append(form.polynomial)
        unknown, coefficients = form.polynomial
        names = [f"c_{{{power}}}" for power in range(len(coefficients) - 1, -1, -1)]
        page.paragraph(Message("derivation.one_equation_left", name=unknown.name))
        page.equations(
            polynomial(builder.latex(unknown), names) + " = 0",
            *(builder.line(name, c) for name, c in zip(names, coefficients, strict=True)),
        )
        page.paragraph(Message("derivation.first_root"))
    elif not form:
        page.paragraph(Message("derivation.no_formula"))
    elif equilibrium.kind == "endemic":
        page.paragraph(Message("derivation.endemic_solution"))
    else:
        page.paragraph(Message("derivation.disease_free_solution"))
    lines = []
    for name, size in equilibrium.state.items():
        expression = formulas.get(name)
        if expression is None or expression.is_number or expression == symbol(name):
            lines.append(f"{latex_name(name)} = {latex_number(size)}")
        else:
            lines.append(builder.line(latex_name(name), expression, size))
    page.equations(*lines)
    page.paragraph(
        Message("derivation.feasible") if equilibrium.feasible else Message("derivation.infeasible")
    )
