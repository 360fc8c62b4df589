"""Writes formulas as plain text and as LaTeX, in the order in which people write them."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any

import sympy
from sympy.core.function import AppliedUndef
from sympy.printing.latex import LatexPrinter
from sympy.printing.precedence import PRECEDENCE
from sympy.printing.str import StrPrinter

from wabah.analysis.symbolic.formulas import collected, with_plain_signs
from wabah.language.latex import GREEK
from wabah.messages.fields import significant
from wabah.models.model import Model
from wabah.models.writing import abbreviated

_POINT = "{.}"
"""A decimal point that becomes the reader's own mark where the formula is shown."""


def _positive_first(terms: Iterable[sympy.Expr]) -> list[sympy.Expr]:
    return sorted(terms, key=lambda term: (term.as_coeff_Mul()[0].is_negative, not term.is_number))


class _Text(StrPrinter):
    def _as_ordered_terms(self, expr: sympy.Expr, order: Any = None) -> list[sympy.Expr]:
        return _positive_first(expr.as_ordered_terms())

    def _print_Add(self, expr: sympy.Expr, order: Any = None) -> str:
        return _sum_as_text(expr)

    def _print_Mul(self, expr: sympy.Expr) -> str:
        """Rates stand before compartments, as in beta*S*I."""

        def place(factor: sympy.Expr) -> tuple[bool, bool, bool]:
            capital = any(name.name[0].isupper() for name in factor.free_symbols)
            return not factor.is_Number, not factor.is_Atom and capital, capital

        number, rest = expr.as_coeff_Mul()
        factors = [
            *[abs(number)] * (abs(number) != 1),
            *sorted(rest.as_ordered_factors(), key=place),
        ]
        if len(factors) == 1:
            return str(super()._print_Mul(expr))
        product = super()._print_Mul(sympy.Mul(*factors, evaluate=False))
        return f"-{product}" if number < 0 else str(product)

    def _print_LatticeOp(self, expr: sympy.Expr) -> str:
        return f"{type(expr).__name__.lower()}({', '.join(sorted(map(self._print, expr.args)))})"

    def _print_Exp1(self, expr: sympy.Expr) -> str:
        return "exp(1)"


class _Latex(LatexPrinter):
    def __init__(self, model: Model, inline: bool) -> None:
        super().__init__({"order": "none"})
        self.inline, self.delays = inline, model.delays
        # Groups' sizes and contacts multiply to fractions such as 1327890779/25000000.
        self.rounds = bool(model.groups)
        self.places = {name: index for index, name in enumerate((*model.compartments, "N"), 1)}
        self.places |= {name: 0 for name in (*model.parameters, *model.definitions) if name != "N"}
        self.places |= {past.name: self.places[d.compartment] for past, d in model.delays.items()}

    def _as_ordered_terms(self, expr: sympy.Expr, order: Any = None) -> list[sympy.Expr]:
        def place(term: sympy.Expr) -> int:
            return min(filter(None, map(self._place, term.free_symbols)), default=0)

        return _positive_first(sorted(expr.as_ordered_terms(), key=place))

    def _place(self, part: sympy.Expr) -> int:
        """Parameters and weights come first, then the compartments, and last the totals."""
        names = (name.name.rstrip("*°") for name in part.free_symbols)
        places = (self.places.get(name, len(self.places) * name[0].isupper()) for name in names)
        return min(places, default=-1)

    def _print_Symbol(self, expr: sympy.Symbol, style: str = "plain") -> str:
        if delay := self.delays.get(expr):
            lag = self.parenthesize(delay.lag, PRECEDENCE["Add"])
            return f"{latex_name(delay.compartment)}(t - {lag})"
        return latex_name(expr.name)

    def _is_long(self, number: sympy.Rational) -> bool:
        return self.rounds and number.q > 1 and max(abs(number.p), number.q) >= 10

    def _print_Rational(self, expr: sympy.Rational) -> str:
        if not self._is_long(expr):
            return str(super()._print_Rational(expr))
        mantissa, _, exponent = significant(float(expr), 6).partition("e")
        mantissa = mantissa.replace(",", "").replace(".", _POINT)
        return rf"{mantissa} \times 10^{{{int(exponent)}}}" if exponent else mantissa

    def _print_Heaviside(self, expr: sympy.Expr, exp: Any = None) -> str:
        return rf"\left[{self._print(expr.args[0])} > 0\right]"

    def _print_exp(self, expr: sympy.Expr, exp: Any = None) -> str:
        return rf"\exp\left({self._print(expr.args[0])}\right)" + (f"^{{{exp}}}" if exp else "")

    def _print_Mul(self, expr: sympy.Expr) -> str:
        """Rates stand before compartments, as in beta S I."""
        if expr.has(AppliedUndef):
            rest, function = expr.as_independent(AppliedUndef, as_Add=False)
            if rest not in (1, -1):
                return rf"{self._factor(rest)}\, {self._factor(function)}"
        number, rest = expr.as_coeff_Mul(rational=True)
        factors = rest.as_ordered_factors()
        for place, factor in enumerate(factors if self.rounds else ()):
            base, power = factor.as_base_exp()
            largest = max(abs(term.as_coeff_Mul()[0]) for term in sympy.Add.make_args(base))
            if base.is_Add and power.is_Integer and largest.is_Integer and largest >= 1000:
                factors[place], number = (base / largest) ** power, number * largest**power
        above, below = [sympy.Integer(abs(number.p))], [sympy.Integer(number.q)]
        if self._is_long(number):
            above, below = [abs(number)], []
        for factor in sorted(factors, key=lambda f: (self._place(f), f.is_Add)):
            if factor.is_Pow and factor.exp.is_Rational and factor.exp < 0:
                below.append(1 / factor)
            else:
                above.append(factor)
        above, below = ([factor for factor in side if factor != 1] for side in (above, below))
        text = self._product(above, bare=bool(below) and not self.inline)
        if below and self.inline:
            divisor = self._product(below, bare=False)
            text += rf"/\left({divisor}\right)" if len(below) > 1 else f"/{divisor}"
        elif below:
            text = rf"\frac{{{text}}}{{{self._product(below, bare=True)}}}"
        return f"- {text}" if number < 0 else text

    def _factor(self, factor: sympy.Expr) -> str:
        return rf"\left({self._print(factor)}\right)" if factor.is_Add else str(self._print(factor))

    def _product(self, factors: list[sympy.Expr], bare: bool) -> str:
        if bare and len(factors) == 1:
            return str(self._print(factors[0]))
        parts = list(map(self._factor, factors))
        return (r"\, " if any(r"\mathit" in part for part in parts) else " ").join(parts) or "1"


@lru_cache(maxsize=4096)
def text(formula: sympy.Expr) -> str:
    return str(_Text({"order": "none"}).doprint(formula))


@lru_cache(maxsize=4096)
def _sum_as_text(total: sympy.Expr) -> str:
    """An equilibrium's formula may hold the same long root many times."""
    return str(StrPrinter._print_Add(_Text({"order": "none"}), total))


def latex(model: Model, formula: Any, inline: bool = False) -> str:
    """`inline` writes a/b for a fraction."""
    if isinstance(formula, sympy.MatrixBase):
        return latex_matrix([[latex(model, entry) for entry in row] for row in formula.tolist()])
    return _latex(model, formula, inline)


@lru_cache(maxsize=4096)
def _latex(model: Model, formula: sympy.Expr, inline: bool) -> str:
    return str(_Latex(model, inline).doprint(formula))


def latex_matrix(rows: Sequence[Sequence[str]]) -> str:
    return r"\begin{pmatrix} " + r" \\ ".join(" & ".join(row) for row in rows) + r" \end{pmatrix}"


@lru_cache(maxsize=4096)
def latex_name(name: str) -> str:
    """gamma_A, beta1 and S_h get subscripts, Greek names their letters, and S* its star."""
    if name.endswith(("*", "°")):
        return latex_name(name[:-1]) + ("^{*}" if name[-1] == "*" else "^{0}")
    head, tail = re.split(r"(?=[\d_]|$)", name, maxsplit=1)
    parts = tail.removeprefix("_").split("_") if tail else []
    if not head or not all(parts):
        return r"\_".join(_word(part) if part else "" for part in name.split("_"))
    return _word(head) + (f"_{{{','.join(map(_word, parts))}}}" if parts else "")


def _word(word: str) -> str:
    if word in GREEK or word in GREEK.values():
        return "\\" + GREEK.get(word, word)
    if not word.isascii():
        letters = unicodedata.normalize("NFKD", word)
        word = "".join(
            c if c.isascii() else rf"\{GREEK[c]} " if c in GREEK else "?"
            for c in letters
            if not unicodedata.combining(c)
        )
    return word if len(word) == 1 or word.isdigit() else rf"\mathit{{{word}}}"


def polynomial(variable: str, coefficients: Sequence[str], raised_to: str = "^{%d}") -> str:
    """The coefficients, already written out, run from the highest power."""
    terms = []
    for power, coefficient in zip(range(len(coefficients) - 1, -1, -1), coefficients, strict=True):
        raised = {0: "", 1: variable}.get(power, variable + raised_to % power)
        if coefficient != "0":
            terms.append(raised if coefficient == "1" and power else f"{coefficient} {raised}")
    return " + ".join(terms).replace("+ -", "- ").strip()


with_definitions = lru_cache(maxsize=4096)(abbreviated)


@lru_cache(maxsize=4096)
def grouped(model: Model, formula: sympy.Expr) -> sympy.Expr:
    """Turns -gamma*I - mu*I into -(gamma + mu)*I."""
    terms = collected(formula, [*model.states, *model.delays])
    parts = [with_plain_signs(part * size) if part != 1 else size for part, size in terms.items()]
    return with_definitions(model, sympy.Add(*parts))


def latex_change(model: Model, name: str) -> str:
    """The left-hand side of a compartment's equation."""
    if model.order is None:
        return rf"\frac{{d{latex_name(name)}}}{{dt}}"
    return rf"D_{{t}}^{{{latex(model, model.order)}}} {latex_name(name)}"


def latex_equations(model: Model) -> list[str]:
    """One differential equation for each compartment, and then the definitions."""
    lines = [
        f"{latex_change(model, name)} = {latex(model, grouped(model, equation))}"
        for name, equation in zip(model.compartments, model.equations, strict=True)
    ]
    return lines + [f"{latex_name(n)} = {latex(model, f)}" for n, f in model.definitions.items()]
