"""The section on local stability: Routh-Hurwitz, or the criterion for delays, orders or seasons."""

import math
import re
from collections.abc import Sequence

import sympy

from wabah.analysis.dynamics import jacobian
from wabah.analysis.equilibria.equilibrium import Equilibrium
from wabah.analysis.notation import latex_name, polynomial
from wabah.analysis.stability.criteria import DelayRoots, Multipliers, Sector
from wabah.analysis.stability.local import Linearisation, symbolic_linearisation
from wabah.analysis.stability.routh_hurwitz import RouthTable
from wabah.documents.derivations.builder import LARGEST_MATRIX, Builder
from wabah.documents.derivations.interpretation import (
    EQUILIBRIUM_NAMES,
    floquet_meaning,
    stability_meaning,
)
from wabah.documents.document import Text, formula, latex_number
from wabah.messages import Message


def local_stability_section(builder: Builder) -> None:
    page, model = builder.page, builder.model
    if not builder.equilibria and not builder.analysis.seasons:
        return
    page.section(Message("derivation.local_stability"))
    if model.delays:
        _characteristic_equation(builder)
    else:
        _jacobian(builder)
    if (seasons := builder.analysis.seasons) and seasons.disease_free:
        _multipliers(builder, seasons.disease_free)
        return
    for name, equilibrium in builder.equilibria.items():
        page.subsection(EQUILIBRIUM_NAMES[equilibrium.kind], formula(name))
        criterion = equilibrium.criterion
        if linear := equilibrium.linear:
            _eigenvalues(builder, name, equilibrium, linear)
        if isinstance(criterion, DelayRoots):
            _delay_roots(builder, criterion)
        elif isinstance(criterion, Sector):
            _sector(builder, criterion)
        elif linear:
            _routh(builder, linear.routh)
        page.paragraph(stability_meaning(equilibrium, builder.analysis))


def _jacobian(builder: Builder) -> None:
    page, general = builder.page, jacobian(builder.model)
    page.paragraph(Message("derivation.jacobian", names=builder.model.compartments))
    if whole := builder.matrix("J", general, None):
        page.equations(*whole)
    elif general.rows <= LARGEST_MATRIX:
        names = [latex_name(name) for name in builder.model.compartments]
        page.paragraph(Message("derivation.jacobian_entries"))
        page.equations(
            *(
                builder.line(f"J_{{{names[row]},{names[column]}}}", builder.with_definitions(entry))
                for (row, column), entry in sorted(general.todok().items())
            )
        )


def _eigenvalues(builder: Builder, name: str, item: Equilibrium, linear: Linearisation) -> None:
    page = builder.page
    matrix, factors = symbolic_linearisation(builder.model, item.formula) or (None, [])
    page.equations(*builder.matrix(f"J({name})", matrix, linear.jacobian))
    if factors:
        _factors(builder, factors)
    page.paragraph(Message("derivation.polynomial_in_numbers"))
    numbers = list(map(_coefficient, linear.polynomial))
    page.equations(
        _in_lines(f"p({builder.eigenvalue})", polynomial(builder.eigenvalue, numbers)),
        *_listed(builder.eigenvalue, linear.eigenvalues),
    )


def _coefficient(value: float) -> str:
    """With a bare sign, 0 or 1, which `polynomial` leaves out where it can."""
    size = latex_number(abs(value))
    return "-" * (value < 0) + {latex_number(0): "0", latex_number(1): "1"}.get(size, size)


def _factors(builder: Builder, factors: Sequence[Sequence[sympy.Expr]]) -> None:
    """The polynomial in symbols, and what Routh-Hurwitz asks of each factor."""
    named: list[str] = []
    product, conditions = "", []
    for factor in factors:
        if len(factor) == 2:
            parts = [builder.latex(factor[1])]
        else:
            parts = [f"b_{{{len(named) + place}}}" for place in range(1, len(factor))]
            named += [builder.line(*pair) for pair in zip(parts, factor[1:], strict=True)]
        conditions += [f"{part} > 0" for part in parts]
        if len(parts) == 3:
            conditions.append("{} {} > {}".format(*parts))
        product += rf"\left({polynomial(builder.eigenvalue, ['1', *parts])}\right)"
    builder.page.paragraph(Message("derivation.polynomial_in_symbols"))
    builder.page.equations(f"p({builder.eigenvalue}) = {product}", *named)
    if builder.model.order is None and all(factor[-1] != 0 for factor in factors):
        builder.page.paragraph(Message("derivation.routh_conditions"))
        builder.page.equations(*dict.fromkeys(conditions))


def _routh(builder: Builder, table: RouthTable) -> None:
    width = len(table.rows[0].entries)
    marks = {None: "", "zero row": "(a)", "leading zero": "(b)"}
    rows: list[list[Text]] = [
        [
            formula(f"{builder.eigenvalue}^{{{row.power}}}"),
            *(formula(latex_number(float(entry))) for entry in row.entries),
            *[""] * (width - len(row.entries)),
            marks[row.repair],
        ]
        for row in table.rows
    ]
    builder.page.paragraph(Message("derivation.routh_table", right=table.right, axis=table.on_axis))
    builder.page.table([Message("derivation.routh_row"), *map(str, range(1, width + 1)), ""], rows)
    repairs = {row.repair for row in table.rows}
    if "zero row" in repairs:
        builder.page.paragraph(Message("derivation.routh_zero_row"))
    if "leading zero" in repairs:
        builder.page.paragraph(Message("derivation.routh_leading_zero"))


def _characteristic_equation(builder: Builder) -> None:
    root, names = builder.eigenvalue, builder.model.compartments
    now, past, lag = map(formula, ("J", r"J_{\tau}", r"\tau"))
    meaning = Message("derivation.delay_equation", present=now, earlier=past, lag=lag, names=names)
    builder.page.paragraph(meaning)
    builder.page.equations(
        rf"\det\left({root}\,\mathbf{{1}} - J - "
        rf"\sum_{{\tau}} J_{{\tau}}\, e^{{-{root} \tau}}\right) = 0"
    )


def _delay_roots(builder: Builder, found: DelayRoots) -> None:
    builder.page.equations(*builder.matrix("J", None, found.present))
    for lag, matrix in found.earlier.items():
        builder.page.equations(*builder.matrix(f"J_{{{latex_number(lag)}}}", None, matrix))
    builder.page.paragraph(Message("derivation.rightmost_roots"))
    builder.page.equations(*_listed(builder.eigenvalue, found.roots))


def _sector(builder: Builder, found: Sector) -> None:
    edge = latex_number(found.order * math.pi / 2)
    builder.page.paragraph(Message("derivation.matignon", angle=formula(r"\pi/2")))
    builder.page.equations(
        rf"\min \left|\mathrm{{arg}}\, {builder.eigenvalue}\right| = {latex_number(found.angle)}",
        rf"{latex_number(found.order)} \cdot \frac{{\pi}}{{2}} = {edge}",
    )


def _multipliers(builder: Builder, found: Multipliers) -> None:
    builder.page.paragraph(Message("derivation.floquet_multipliers"))
    builder.page.equations(*_listed("m", found.multipliers))
    builder.page.paragraph(floquet_meaning(found))


def _listed(letter: str, numbers: Sequence[complex]) -> list[str]:
    return [f"{letter}_{{{i}}} = {latex_number(x)}" for i, x in enumerate(numbers, 1)]


def _in_lines(name: str, total: str) -> str:
    """A sum of numbers times powers, a few terms to a line."""
    terms = re.split(r" (?=[-+] )", total)
    lines = [" ".join(terms[first : first + 4]) for first in range(0, len(terms), 4)]
    if len(terms) <= 5:
        return f"{name} = {total}"
    return rf"\begin{{aligned}} {name} = & " + r" \\ & ".join(lines) + r" \end{aligned}"
