"""The page of a derivation, with the means to set a model's formulas and numbers on it."""

from functools import lru_cache, partial
from typing import Any

import sympy

from wabah.analysis.derivation.document import Document, Math
from wabah.analysis.derivation.notation import (
    latex,
    latex_matrix,
    latex_name,
    latex_number,
    with_definitions,
)
from wabah.analysis.summary import Analysis
from wabah.language.translation import Translator
from wabah.models.model import Model

LARGEST_MATRIX = 16
"""Rows. Beyond that no entry could be read, and the JSON has the numbers."""
_LONGEST_LINE = 70
"""Operations in a formula that still fits across a page."""


class Worksheet:
    def __init__(self, analysis: Analysis, tr: Translator) -> None:
        self.analysis, self.model, self.tr = analysis, analysis.model, tr
        self.page = Document(tr("Analysis of the model {name}", name=self.model.name))
        self.latex = partial(latex, self.model)
        self.named = partial(with_definitions, self.model)
        self.number = partial(latex_number, tr=tr)
        taken = {
            latex_name(name)
            for name in (*self.model.parameters, *self.model.definitions, *self.model.compartments)
        }
        self.root = next((x for x in (r"\lambda", "x", "z") if x not in taken), r"\hat{\lambda}")
        first = int(not any(item.kind == "disease-free" for item in analysis.equilibria))
        self.points = {f"E_{{{i}}}": item for i, item in enumerate(analysis.equilibria, first)}

    def math(self, formula: sympy.Expr) -> Math:
        """For use inside a sentence."""
        return Math(self.latex(formula, inline=True))

    def line(
        self, name: str, formula: sympy.Expr | None, value: float | None = None, sign: str = "="
    ) -> str:
        """`name = formula = value`. A long sum is broken over lines."""
        written = "" if formula is None else f" {sign} {_broken(self.model, formula)}"
        return name + written + ("" if value is None else f" = {self.number(value)}")

    def matrix(self, name: str, formulas: sympy.Matrix | None, numbers: Any) -> list[str]:
        """The matrix in symbols, if it fits across a page, and in numbers."""
        lines = []
        if formulas is not None and formulas.rows <= LARGEST_MATRIX:
            rows = [list(map(self.named, row)) for row in formulas.tolist()]
            widths = [max(map(_length, column)) + 1 for column in zip(*rows, strict=True)]
            if sum(widths) <= _LONGEST_LINE:
                lines.append(latex_matrix([list(map(self.latex, row)) for row in rows]))
        if numbers is not None and len(numbers) <= LARGEST_MATRIX:
            lines.append(latex_matrix([[self.number(x) for x in row] for row in numbers]))
        return [f"{name} = {line}" for line in lines]


def is_short(formula: sympy.Expr | None) -> bool:
    return formula is not None and _length(formula) <= _LONGEST_LINE // 3


@lru_cache(maxsize=4096)
def _length(formula: sympy.Expr) -> int:
    return int(sympy.count_ops(formula))


@lru_cache(maxsize=1024)
def _broken(model: Model, formula: sympy.Expr) -> str:
    longest = max(sympy.Mul.make_args(formula), key=_length)
    if _length(formula) <= _LONGEST_LINE * (0.5 if formula.is_Add else 1) or not longest.is_Add:
        return latex(model, formula)
    lines, used = [""], 0
    for term in longest.as_ordered_terms():
        if used and used + _length(term) > _LONGEST_LINE // 2:
            lines, used = [*lines, ""], 0
        written = latex(model, term)
        lines[-1] += f" {written}" if written.startswith("-") else f" + {written}"
        used += _length(term) + 1
    block = r" \\ & ".join(lines).removeprefix(" + ")
    block, rest = rf"\begin{{aligned}} & {block} \end{{aligned}}", formula / longest
    if rest == 1:
        return block
    lead = rf"\left({latex(model, rest)}\right)" if rest.is_Add else latex(model, rest)
    return rf"{lead} \left({block}\right)"
