"""A derivation while it is built, and the LaTeX of its model's formulas and numbers."""

from functools import lru_cache, partial
from typing import Any

import sympy

from wabah.analysis.notation import latex, latex_matrix, latex_name, with_definitions
from wabah.analysis.summary import Analysis
from wabah.documents.document import Document, formula, latex_number
from wabah.messages import Message
from wabah.models.model import Model

LARGEST_MATRIX = 16
"""Rows. Beyond that no entry could be read, and the JSON has the numbers."""
_LONGEST_LINE = 70
"""Operations in a formula that still fits across a page."""


class Builder:
    """Each section adds to `page`."""

    def __init__(self, analysis: Analysis) -> None:
        self.analysis, self.model = analysis, analysis.model
        self.page = Document(Message("derivation.title", name=self.model.name))
        self.latex = partial(latex, self.model)
        self.with_definitions = partial(with_definitions, self.model)
        taken = {
            latex_name(name)
            for name in (*self.model.parameters, *self.model.definitions, *self.model.compartments)
        }
        free = (letter for letter in (r"\lambda", "x", "z") if letter not in taken)
        self.eigenvalue = next(free, r"\hat{\lambda}")
        first = int(not any(item.kind == "disease-free" for item in analysis.equilibria))
        self.equilibria = {f"E_{{{i}}}": item for i, item in enumerate(analysis.equilibria, first)}

    def inline(self, expression: sympy.Expr) -> Message:
        """For use inside a sentence."""
        return formula(self.latex(expression, inline=True))

    def line(
        self, name: str, expression: sympy.Expr | None, value: float | None = None, sign: str = "="
    ) -> str:
        """`name = formula = value`. A long sum is broken over lines."""
        written = "" if expression is None else f" {sign} {_broken(self.model, expression)}"
        return name + written + ("" if value is None else f" = {latex_number(value)}")

    def matrix(self, name: str, formulas: sympy.Matrix | None, numbers: Any) -> list[str]:
        """The matrix in symbols, if it fits across a page, and in numbers."""
        lines = []
        if formulas is not None and formulas.rows <= LARGEST_MATRIX:
            rows = [list(map(self.with_definitions, row)) for row in formulas.tolist()]
            widths = [max(map(_length, column)) + 1 for column in zip(*rows, strict=True)]
            if sum(widths) <= _LONGEST_LINE:
                lines.append(latex_matrix([list(map(self.latex, row)) for row in rows]))
        if numbers is not None and len(numbers) <= LARGEST_MATRIX:
            lines.append(latex_matrix([[latex_number(x) for x in row] for row in numbers]))
        return [f"{name} = {line}" for line in lines]


def is_short(expression: sympy.Expr | None) -> bool:
    return expression is not None and _length(expression) <= _LONGEST_LINE // 3


@lru_cache(maxsize=4096)
def _length(expression: sympy.Expr) -> int:
    return int(sympy.count_ops(expression))


@lru_cache(maxsize=1024)
def _broken(model: Model, expression: sympy.Expr) -> str:
    longest = max(sympy.Mul.make_args(expression), key=_length)
    if (
        _length(expression) <= _LONGEST_LINE * (0.5 if expression.is_Add else 1)
        or not longest.is_Add
    ):
        return latex(model, expression)
    lines, used = [""], 0
    for term in longest.as_ordered_terms():
        if used and used + _length(term) > _LONGEST_LINE // 2:
            lines, used = [*lines, ""], 0
        written = latex(model, term)
        lines[-1] += f" {written}" if written.startswith("-") else f" + {written}"
        used += _length(term) + 1
    block = r" \\ & ".join(lines).removeprefix(" + ")
    block, rest = rf"\begin{{aligned}} & {block} \end{{aligned}}", expression / longest
    if rest == 1:
        return block
    lead = rf"\left({latex(model, rest)}\right)" if rest.is_Add else latex(model, rest)
    return rf"{lead} \left({block}\right)"
