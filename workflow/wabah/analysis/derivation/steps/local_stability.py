"""Local stability: Routh-Hurwitz, or the criterion for delays, orders or seasons."""

import math
import re
from collections.abc import Sequence

import sympy

from wabah.analysis.derivation.document import Math
from wabah.analysis.derivation.meanings import (
    floquet_verdict,
    title,
    verdict,
)
from wabah.analysis.derivation.notation import (
    latex_name,
    polynomial,
)
from wabah.analysis.derivation.worksheet import LARGEST_MATRIX, Worksheet
from wabah.analysis.dynamics import jacobian
from wabah.analysis.equilibria.equilibrium import Equilibrium
from wabah.analysis.stability.criteria import DelayRoots, Multipliers, Sector
from wabah.analysis.stability.local import Linearisation, symbolic_linearisation
from wabah.analysis.stability.routh_hurwitz import RouthTable


def local_stability(sheet: Worksheet) -> None:
    page, tr, model = sheet.page, sheet.tr, sheet.model
    if not sheet.points and not sheet.analysis.seasons:
        return
    page.step(tr("Local stability"))
    if model.delays:
        _characteristic_equation(sheet)
    else:
        _jacobian(sheet)
    if (seasons := sheet.analysis.seasons) and seasons.disease_free:
        _multipliers(sheet, seasons.disease_free)
        return
    for name, equilibrium in sheet.points.items():
        page.part(title(equilibrium, tr), Math(name))
        criterion = equilibrium.criterion
        if linear := equilibrium.linear:
            _eigenvalues(sheet, name, equilibrium, linear)
        if isinstance(criterion, DelayRoots):
            _delay_roots(sheet, criterion)
        elif isinstance(criterion, Sector):
            _sector(sheet, criterion)
        elif linear:
            _routh(sheet, linear.routh)
        page.say(verdict(equilibrium, sheet.analysis, tr))


def _jacobian(sheet: Worksheet) -> None:
    page, tr, general = sheet.page, sheet.tr, jacobian(sheet.model)
    page.say(
        tr(
            "The Jacobian holds the derivative of each equation (row) by each compartment "
            "(column), in the order {names}.",
            names=", ".join(sheet.model.compartments),
        )
    )
    if whole := sheet.matrix("J", general, None):
        page.show(*whole)
    elif general.rows <= LARGEST_MATRIX:
        names = [latex_name(name) for name in sheet.model.compartments]
        page.say(tr("It is too wide for the page. Its entries that are not zero are:"))
        page.show(
            *(
                sheet.line(f"J_{{{names[row]},{names[column]}}}", sheet.named(entry))
                for (row, column), entry in sorted(general.todok().items())
            )
        )


def _eigenvalues(sheet: Worksheet, name: str, item: Equilibrium, linear: Linearisation) -> None:
    page, tr = sheet.page, sheet.tr
    matrix, factors = symbolic_linearisation(sheet.model, item.formula) or (None, [])
    page.show(*sheet.matrix(f"J({name})", matrix, linear.jacobian))
    if factors:
        _factors(sheet, factors)
    page.say(tr("In numbers, the characteristic polynomial and its roots, the eigenvalues, are:"))
    numbers = [sheet.number(coefficient) for coefficient in linear.polynomial]
    page.show(
        _in_lines(f"p({sheet.root})", polynomial(sheet.root, numbers)),
        *_listed(sheet, sheet.root, linear.eigenvalues),
    )


def _factors(sheet: Worksheet, factors: Sequence[Sequence[sympy.Expr]]) -> None:
    """The polynomial in symbols, and what Routh-Hurwitz asks of each factor."""
    named: list[str] = []
    tr, product, conditions = sheet.tr, "", []
    for factor in factors:
        if len(factor) == 2:
            parts = [sheet.latex(factor[1])]
        else:
            parts = [f"b_{{{len(named) + place}}}" for place in range(1, len(factor))]
            named += [sheet.line(*pair) for pair in zip(parts, factor[1:], strict=True)]
        conditions += [f"{part} > 0" for part in parts]
        if len(parts) == 3:
            conditions.append("{} {} > {}".format(*parts))
        product += rf"\left({polynomial(sheet.root, ['1', *parts])}\right)"
    sheet.page.say(tr("In symbols, the characteristic polynomial is:"))
    sheet.page.show(f"p({sheet.root}) = {product}", *named)
    if sheet.model.order is None and all(factor[-1] != 0 for factor in factors):
        sheet.page.say(
            tr("By the Routh-Hurwitz criterion, every root has a negative real part exactly when:")
        )
        sheet.page.show(*dict.fromkeys(conditions))


def _routh(sheet: Worksheet, table: RouthTable) -> None:
    tr, width = sheet.tr, len(table.rows[0].entries)
    marks = {None: "", "zero row": "(a)", "leading zero": "(b)"}
    rows = [
        [
            Math(f"{sheet.root}^{{{row.power}}}"),
            *(Math(sheet.number(float(entry))) for entry in row.entries),
            *[""] * (width - len(row.entries)),
            marks[row.repair],
        ]
        for row in table.rows
    ]
    sheet.page.say(
        tr(
            "In the Routh-Hurwitz table each change of sign down the first column is one root "
            "with a positive real part. Changes of sign: {right}. Roots on the imaginary "
            "axis: {axis}.",
            right=table.right,
            axis=table.on_axis,
        )
    )
    sheet.page.table([tr("Row"), *map(str, range(1, width + 1)), ""], rows)
    repairs = {row.repair for row in table.rows}
    if "zero row" in repairs:
        sheet.page.say(tr("(a) This row was zero. The derivative of the row above replaces it."))
    if "leading zero" in repairs:
        sheet.page.say(
            tr(
                "(b) This row began with k zeros. The same row, moved k places left and "
                "multiplied by (-1)^k, was added to it."
            )
        )


def _characteristic_equation(sheet: Worksheet) -> None:
    root = sheet.root
    sheet.page.say(
        sheet.tr(
            "With delays the characteristic equation is no polynomial, and the Routh-Hurwitz table "
            "does not apply. {present} holds the slopes of the equations by the present sizes, and "
            "{earlier} those by the sizes {lag} earlier, in the order {names}:"
        ),
        present=Math("J"),
        earlier=Math(r"J_{\tau}"),
        lag=Math(r"\tau"),
        names=", ".join(sheet.model.compartments),
    )
    sheet.page.show(
        rf"\det\left({root}\,\mathbf{{1}} - J - "
        rf"\sum_{{\tau}} J_{{\tau}}\, e^{{-{root} \tau}}\right) = 0"
    )


def _delay_roots(sheet: Worksheet, found: DelayRoots) -> None:
    sheet.page.show(*sheet.matrix("J", None, found.present))
    for lag, matrix in found.earlier.items():
        sheet.page.show(*sheet.matrix(f"J_{{{sheet.number(lag)}}}", None, matrix))
    sheet.page.say(sheet.tr("The roots with the largest real parts are:"))
    sheet.page.show(*_listed(sheet, sheet.root, found.roots))


def _sector(sheet: Worksheet, found: Sector) -> None:
    edge = sheet.number(found.order * math.pi / 2)
    sheet.page.say(
        sheet.tr(
            "Under a fractional order the Routh-Hurwitz table does not apply. An equilibrium is "
            "stable if the argument of every eigenvalue exceeds the order times {angle} "
            "(Matignon 1996):"
        ),
        angle=Math(r"\pi/2"),
    )
    sheet.page.show(
        rf"\min \left|\mathrm{{arg}}\, {sheet.root}\right| = {sheet.number(found.angle)}",
        rf"{sheet.number(found.order)} \cdot \frac{{\pi}}{{2}} = {edge}",
    )


def _multipliers(sheet: Worksheet, found: Multipliers) -> None:
    sheet.page.say(
        sheet.tr(
            "The Jacobian changes with time, so its eigenvalues decide nothing. Along the "
            "disease-free solution, its largest Floquet multipliers are:"
        )
    )
    sheet.page.show(*_listed(sheet, "m", found.multipliers))
    sheet.page.say(floquet_verdict(found, sheet.tr))


def _listed(sheet: Worksheet, letter: str, numbers: Sequence[complex]) -> list[str]:
    return [f"{letter}_{{{i}}} = {sheet.number(x)}" for i, x in enumerate(numbers, 1)]


def _in_lines(name: str, total: str) -> str:
    """A sum of numbers times powers, a few terms to a line."""
    terms = re.split(r" (?=[-+] )", total)
    lines = [" ".join(terms[first : first + 4]) for first in range(0, len(terms), 4)]
    if len(terms) <= 5:
        return f"{name} = {total}"
    return rf"\begin{{aligned}} {name} = & " + r" \\ & ".join(lines) + r" \end{aligned}"
