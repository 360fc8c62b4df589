"""A worked derivation, step by step, against which a student can check a thesis."""

import math
import re
from collections.abc import Sequence
from functools import partial
from typing import Any

import sympy

from wabah.analysis.document import Document, Math
from wabah.analysis.dynamics import jacobian
from wabah.analysis.equilibria import Equilibrium
from wabah.analysis.notation import (
    grouped,
    latex,
    latex_equations,
    latex_matrix,
    latex_name,
    latex_number,
    polynomial,
)
from wabah.analysis.records import EFFICACIES
from wabah.analysis.remarks import (
    bifurcation_meaning,
    herd_meaning,
    r0_meaning,
    remarks,
    time_unit,
    title,
    verdict,
)
from wabah.analysis.routh_hurwitz import RouthTable
from wabah.analysis.stability import symbolic_linearisation
from wabah.analysis.summary import Analysis
from wabah.analysis.time_limit import attempt
from wabah.language.translation import Translator

_LONGEST_LINE = 70
"""Operations in a formula that still fits across a page."""


def derivation(analysis: Analysis, tr: Translator) -> dict[str, str]:
    """The document as Markdown ("md") and as LaTeX ("tex")."""
    steps = _Steps(analysis, tr)
    steps.equations()
    steps.equilibria()
    steps.reproduction()
    steps.stability()
    steps.control()
    steps.closing()
    return steps.page.written()


class _Steps:
    def __init__(self, analysis: Analysis, tr: Translator) -> None:
        self.analysis, self.model, self.tr = analysis, analysis.model, tr
        self.page = Document(tr("Analysis of the model {name}", name=self.model.name))
        self.latex = partial(latex, self.model)
        self.number = partial(latex_number, tr=tr)
        taken = {
            latex_name(name)
            for name in (*self.model.parameters, *self.model.definitions, *self.model.compartments)
        }
        self.root = next((x for x in (r"\lambda", "x", "z") if x not in taken), r"\hat{\lambda}")
        self.solved: list[tuple[sympy.Symbol, list[sympy.Expr]]] = []
        first = int(not any(item.kind == "disease-free" for item in analysis.equilibria))
        self.points = {f"E_{{{i}}}": item for i, item in enumerate(analysis.equilibria, first)}

    def equations(self) -> None:
        page, tr, model, values = self.page, self.tr, self.model, self.analysis.values
        page.say(tr(model.description))
        page.step(tr("The model"))
        page.say(
            tr("Each compartment gains the flows that enter it and loses those that leave it.")
        )
        page.show(*latex_equations(model))
        page.say(
            tr(
                "The numbers below use these values. The unit of time is one {unit}.",
                unit=time_unit(self.analysis, tr),
            )
        )
        rows = [
            [
                Math(latex_name(name)),
                Math(self.number(values[name], digits=8)),
                tr(parameter.description),
                tr("illustrative") if name in self.analysis.illustrative else "",
            ]
            for name, parameter in model.parameters.items()
        ]
        rows.append([Math("N"), Math(self.number(values["N"])), tr("population"), ""])
        page.table([tr("Parameter"), tr("Value"), tr("Meaning"), ""], rows)

    def equilibria(self) -> None:
        page, tr = self.page, self.tr
        page.step(tr("Equilibria"))
        page.say(
            tr(
                "At an equilibrium every derivative is zero. It is feasible if no compartment is "
                "negative."
            )
        )
        for name, equilibrium in self.points.items():
            page.part(title(equilibrium, tr), Math(name))
            if equilibrium.kind == "disease-free":
                page.say(tr("With the infected compartments at zero, these equations are left:"))
                changes = self.analysis.generation.origin.changes.values()
                left = [f"0 = {self.latex(grouped(self.model, c))}" for c in changes if c != 0]
                page.show(*left or ["0 = 0"])
            self._state(equilibrium)
        if not any(item.kind == "endemic" for item in self.analysis.equilibria):
            page.say(tr("No endemic equilibrium was found at these values."))

    def _state(self, equilibrium: Equilibrium) -> None:
        page, tr, form = self.page, self.tr, equilibrium.closed_form
        formulas = (form.in_terms or form.formula or {}) if form else {}
        if form and form.polynomial and form.polynomial in self.solved:
            page.say(tr("Another root of the same equation gives:"))
        elif form and form.polynomial:
            self.solved.append(form.polynomial)
            unknown, coefficients = form.polynomial
            names = [f"c_{{{power}}}" for power in range(len(coefficients) - 1, -1, -1)]
            page.say(
                tr(
                    "Eliminating the other compartments leaves one equation in {name}:",
                    name=unknown.name,
                )
            )
            page.show(
                polynomial(self.latex(unknown), names) + " = 0",
                *(self._line(name, c) for name, c in zip(names, coefficients, strict=True)),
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
            if formula is None or formula.is_number or str(formula) == name:
                lines.append(f"{latex_name(name)} = {self.number(size)}")
            else:
                lines.append(self._line(latex_name(name), formula, size))
        page.show(*lines)
        page.say(tr("It is feasible.") if equilibrium.feasible else tr("It is infeasible."))

    def reproduction(self) -> None:
        page, tr, analysis = self.page, self.tr, self.analysis
        generation = analysis.generation
        page.step(tr("The basic reproduction number"))
        page.say(
            tr(
                "The equations of the infected compartments ({names}) are split into new "
                "infections and all other transitions (van den Driessche and Watmough 2002):",
                names=", ".join(self.model.infected),
            )
        )
        for letter, rates in (("F", generation.new_infections), ("V", generation.transitions)):
            column = rates.applyfunc(partial(grouped, self.model))
            page.show(rf"\mathcal{{{letter}}} = {self.latex(column)}")
        if not math.isnan(analysis.r0):
            page.say(
                tr(
                    "Differentiate both by the infected compartments, and put in the disease-free "
                    "state:"
                )
            )
            page.show(*self._matrix("F", generation.F, analysis.matrices[0]))
            page.show(*self._matrix("V", generation.V, analysis.matrices[1]))
            page.say(
                tr(
                    "R0 is the spectral radius of the next-generation matrix, which is the "
                    "largest modulus of its eigenvalues:"
                )
            )
            holds = analysis.r0_formula is not None
            page.show(
                *self._matrix("K = F V^{-1}", generation.K if holds else None, analysis.matrices[2])
            )
            page.show(self._line("R_0", analysis.r0_formula, analysis.r0))
        page.say(r0_meaning(analysis, tr))

    def stability(self) -> None:
        page, tr, general = self.page, self.tr, jacobian(self.model)
        page.step(tr("Local stability"))
        page.say(
            tr(
                "The Jacobian holds the derivative of each equation (row) by each compartment "
                "(column), in the order {names}.",
                names=", ".join(self.model.compartments),
            )
        )
        names = [latex_name(name) for name in self.model.compartments]
        entries = (
            self._line(f"J_{{{names[row]},{names[column]}}}", entry)
            for (row, column), entry in sorted(general.todok().items())
        )
        if whole := self._matrix("J", general, None):
            page.show(*whole)
        else:
            page.say(tr("It is too wide for the page. Its entries that are not zero are:"))
            page.show(*entries)
        for name, equilibrium in self.points.items():
            page.part(title(equilibrium, tr), Math(name))
            if linear := equilibrium.linear:
                worked = attempt(partial(symbolic_linearisation, self.model, equilibrium.formula))
                matrix, factors = worked or (None, [])
                page.show(*self._matrix(f"J({name})", matrix, linear.jacobian))
                if factors:
                    self._factors(factors)
                page.say(
                    tr(
                        "In numbers, the characteristic polynomial and its roots, the "
                        "eigenvalues, are:"
                    )
                )
                numbers = [self.number(coefficient) for coefficient in linear.polynomial]
                page.show(
                    _in_lines(f"p({self.root})", polynomial(self.root, numbers)),
                    *(
                        f"{self.root}_{{{i}}} = {self.number(x)}"
                        for i, x in enumerate(linear.eigenvalues, 1)
                    ),
                )
                self._routh(linear.routh)
            page.say(verdict(equilibrium, tr))

    def _factors(self, factors: Sequence[Sequence[sympy.Expr]]) -> None:
        """The polynomial in symbols, and what Routh-Hurwitz asks of each factor."""
        named: list[str] = []
        tr, product, conditions = self.tr, "", []
        for factor in factors:
            if len(factor) == 2:
                parts = [self.latex(factor[1])]
            else:
                parts = [f"b_{{{len(named) + place}}}" for place in range(1, len(factor))]
                named += [self._line(*pair) for pair in zip(parts, factor[1:], strict=True)]
            conditions += [f"{part} > 0" for part in parts]
            if len(parts) == 3:
                conditions.append("{} {} > {}".format(*parts))
            product += rf"\left({polynomial(self.root, ['1', *parts])}\right)"
        self.page.say(tr("In symbols, the characteristic polynomial is:"))
        self.page.show(f"p({self.root}) = {product}", *named)
        if all(factor[-1] != 0 for factor in factors):
            self.page.say(
                tr(
                    "By the Routh-Hurwitz criterion, every root has a negative real part exactly "
                    "when:"
                )
            )
            self.page.show(*dict.fromkeys(conditions))

    def _routh(self, table: RouthTable) -> None:
        tr, width = self.tr, len(table.rows[0].entries)
        marks = {None: "", "zero row": "(a)", "leading zero": "(b)"}
        rows = [
            [
                Math(f"{self.root}^{{{row.power}}}"),
                *(Math(self.number(float(entry))) for entry in row.entries),
                *[""] * (width - len(row.entries)),
                marks[row.repair],
            ]
            for row in table.rows
        ]
        self.page.say(
            tr(
                "In the Routh-Hurwitz table each change of sign down the first column is one root "
                "with a positive real part. Changes of sign: {right}. Roots on the imaginary "
                "axis: {axis}.",
                right=table.right,
                axis=table.on_axis,
            )
        )
        self.page.table([tr("Row"), *map(str, range(1, width + 1)), ""], rows)
        repairs = {row.repair for row in table.rows}
        if "zero row" in repairs:
            self.page.say(tr("(a) This row was zero. The derivative of the row above replaces it."))
        if "leading zero" in repairs:
            self.page.say(
                tr(
                    "(b) This row began with k zeros. The same row, moved k places left and "
                    "multiplied by (-1)^k, was added to it."
                )
            )

    def control(self) -> None:
        page, tr, analysis = self.page, self.tr, self.analysis
        if analysis.sensitivities:
            page.step(tr("Sensitivity of R0"))
            page.say(
                tr(
                    "A rise of 1 % in a parameter changes R0 by about its index, in percent. The "
                    "other parameters keep their values."
                )
            )
            page.show(r"\Upsilon_p = \frac{\partial R_0}{\partial p} \cdot \frac{p}{R_0}")
            rows = [
                [
                    Math(latex_name(item.parameter)),
                    Math(self.latex(item.formula)) if _is_short(item.formula) else "",
                    Math(self.number(item.index)),
                    "–" if math.isnan(item.critical) else Math(self.number(item.critical)),
                ]
                for item in analysis.sensitivities
            ]
            page.table(
                [tr("Parameter"), tr("Formula"), tr("Index"), tr("Value at which R0 = 1")], rows
            )
        herd = analysis.herd_immunity
        if not math.isnan(herd.threshold):
            page.step(tr("Herd immunity"))
            if herd.threshold > 0 and not herd.has_vectors:
                page.show(rf"1 - \frac{{1}}{{R_0}} = {self.number(herd.threshold)}")
            page.say(herd_meaning(analysis, tr))
        if herd.threshold > 0:
            rows = [[tr.number(100 * e), tr.number(100 * herd.coverage(e), 4)] for e in EFFICACIES]
            page.table([tr("Efficacy (%)"), tr("Critical coverage (%)")], rows)

    def closing(self) -> None:
        page, tr = self.page, self.tr
        if sentences := bifurcation_meaning(self.analysis, tr):
            page.step(tr("Bifurcation"))
            page.say(
                tr(
                    "The direction at R0 = 1 follows from the centre manifold (Castillo-Chavez "
                    "and Song 2004)."
                ),
                *sentences,
            )
        if notes := remarks(self.analysis, tr):
            page.step(tr("Notes"))
            for note in notes:
                page.say(note)

    def _line(self, name: str, formula: sympy.Expr | None, value: float | None = None) -> str:
        """`name = formula = value`. A long sum is broken over lines."""
        parts = [name]
        if formula is not None and sympy.count_ops(formula) <= _LONGEST_LINE:
            parts.append(self.latex(formula))
        elif formula is not None:
            parts.append(self._broken(formula))
        return " = ".join(parts if value is None else [*parts, self.number(value)])

    def _broken(self, formula: sympy.Expr) -> str:
        longest = max(sympy.Mul.make_args(formula), key=sympy.count_ops)
        if not longest.is_Add:
            return self.latex(formula)
        lines, used = [""], 0
        for term in longest.as_ordered_terms():
            if used and used + sympy.count_ops(term) > _LONGEST_LINE // 2:
                lines, used = [*lines, ""], 0
            lines[-1] += f" + {self.latex(term)}".replace(
                " + - ", " - ", term.could_extract_minus_sign()
            )
            used += sympy.count_ops(term) + 1
        block = r" \\ & ".join(lines).removeprefix(" + ")
        rest = formula / longest
        lead = (
            ""
            if rest == 1
            else rf"\left({self.latex(rest)}\right)"
            if rest.is_Add
            else self.latex(rest)
        )
        return rf"{lead} \left(\begin{{aligned}} & {block} \end{{aligned}}\right)"

    def _matrix(self, name: str, formulas: sympy.Matrix | None, numbers: Any) -> list[str]:
        """The matrix in symbols, if it fits across a page, and in numbers."""
        lines = []
        if formulas is not None:
            widths = [max(map(sympy.count_ops, formulas[:, j])) + 1 for j in range(formulas.cols)]
            if sum(widths) <= _LONGEST_LINE:
                lines.append(f"{name} = {self.latex(formulas)}")
        if numbers is not None:
            lines.append(
                f"{name} = {latex_matrix([[self.number(x) for x in row] for row in numbers])}"
            )
        return lines


def _is_short(formula: sympy.Expr | None) -> bool:
    return formula is not None and sympy.count_ops(formula) <= _LONGEST_LINE // 3


def _in_lines(name: str, total: str) -> str:
    """A sum of numbers times powers, a few terms to a line."""
    terms = re.split(r" (?=[-+] )", total)
    lines = [" ".join(terms[first : first + 4]) for first in range(0, len(terms), 4)]
    if len(terms) <= 5:
        return f"{name} = {total}"
    return rf"\begin{{aligned}} {name} = & " + r" \\ & ".join(lines) + r" \end{aligned}"
