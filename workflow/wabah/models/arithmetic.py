"""Parses arithmetic into SymPy, and prints it back. The text is never evaluated as Python."""

import ast
import math
import operator
import re
import unicodedata
from collections.abc import Callable, Mapping
from functools import lru_cache
from itertools import accumulate
from typing import Any

import sympy
from sympy.printing.str import StrPrinter

from wabah.config.limits import FORMULA_DEPTH, FORMULA_LENGTH, FORMULA_TERMS, Limit, LimitError
from wabah.config.typed_numbers import TwoReadings, plain_numbers
from wabah.errors import WabahError, suggest
from wabah.messages import Message, verbatim

FUNCTIONS: dict[str, tuple[Callable[..., sympy.Expr], int]] = {
    "exp": (sympy.exp, 1),
    "log": (sympy.log, 1),
    "sqrt": (sympy.sqrt, 1),
    "sin": (sympy.sin, 1),
    "cos": (sympy.cos, 1),
    "min": (sympy.Min, 2),
    "max": (sympy.Max, 2),
}
NAME = re.compile(r"[^\W\d]\w*")
Lookup = Callable[[str], sympy.Expr]
"""A function in formulas that takes its argument as text."""
AtTime = Callable[[sympy.Expr, sympy.Expr], sympy.Expr | None]
"""Reads NAME(moment), from the name's meaning and the moment."""
_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}
_TOKEN = re.compile(r"(?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)|(?P<name>[^\W\d]\w*)")
# What a formula that is copied from a paper holds.
_PRINTED = str.maketrans("\u2212\u2013\u00d7\u00b7\u22c5\u2217[]", "--****()")
_LARGEST_EXPONENT = 64
_LARGEST_IN_EXP = 10**6
_MOST_BITS = 2000
_ALLOWED = Message("models.allowed_arithmetic", functions=FUNCTIONS)
_TOO_LARGE = Message("models.power_too_large", most=_LARGEST_EXPONENT)


class FormulaError(WabahError, ValueError):
    """The text is no allowed formula. The caller adds the file and line."""


def parse_formula(
    text: str,
    names: Mapping[str, sympy.Expr],
    lookups: Mapping[str, Lookup] | None = None,
    at_time: AtTime | None = None,
) -> sympy.Expr:
    """`names` are the symbols allowed."""
    _within(FORMULA_LENGTH, len(text))
    try:
        text = plain_numbers(_with_plain_powers(text.translate(_PRINTED), names))
    except TwoReadings as error:
        raise FormulaError(verbatim(error)) from None
    _within(FORMULA_DEPTH, max(accumulate((c == "(") - (c == ")") for c in text), default=0))
    if stray := re.search(r"[^\w\s.,()+\-*/^]", text):
        raise FormulaError(Message("models.stray_sign", sign=stray[0], text=text, allowed=_ALLOWED))
    tokens: dict[str, re.Match[str]] = {}

    # Placeholders let `lambda` be a name, and keep decimals exact.
    def hide(token: re.Match[str]) -> str:
        placeholder = f"token{len(tokens)}"
        tokens[placeholder] = token
        return f" {placeholder} "

    def build(node: ast.expr) -> sympy.Expr:
        # A long sum is a deep tree, so its left side is walked without recursion.
        steps = []
        while isinstance(node, ast.BinOp) and type(node.op) in _OPERATORS:
            steps.append((_OPERATORS[type(node.op)], node.right))
            node = node.left
        formula = _real(operand(node), text)
        for combine, right in reversed(steps):
            formula = _real(combine(formula, build(right)), text)
        return formula

    def operand(node: ast.expr) -> sympy.Expr:
        match node:
            case ast.Name(id=token) if number := tokens[token]["number"]:
                if len(number.lower().partition("e")[2].lstrip("+-")) > 2:
                    raise FormulaError(Message("models.number_out_of_range", number=number))
                return sympy.Rational(number)
            case ast.Name(id=token):
                name = _as_declared(tokens[token]["name"], names)
                if name not in names:
                    remedy = _remedy(name, names)
                    raise FormulaError(Message("models.unknown_symbol", name=name, remedy=remedy))
                return names[name]
            case ast.UnaryOp(op=op, operand=inner) if type(op) in _OPERATORS:
                return _OPERATORS[type(op)](build(inner))
            case ast.BinOp(op=ast.Pow(), left=ast.Name(id=token), right=right) if (
                tokens[token].group() == "e" and "e" not in names
            ):
                return _exp(checked_size(build(right)))
            case ast.BinOp(op=ast.Pow(), left=left, right=right):
                return _power(build(left), build(right))
            case ast.Tuple():
                raise FormulaError(Message("models.comma_in_formula", text=text))
            case ast.Call(func=ast.Name(id=token), args=arguments, keywords=[]):
                return call(tokens[token].group(), arguments)
        raise FormulaError(Message("models.not_arithmetic", text=text, allowed=_ALLOWED))

    def call(name: str, arguments: list[ast.expr]) -> sympy.Expr:
        if lookups and name in lookups:
            if len(arguments) != 1:
                raise FormulaError(Message("models.takes_one_name", name=name))
            hidden = ast.unparse(arguments[0])
            return lookups[name](re.sub(r"token\d+", lambda found: tokens[found[0]][0], hidden))
        if at_time and name in names and len(arguments) == 1:
            found = at_time(names[name], build(arguments[0]))
            if found is not None:
                return found
        if name not in FUNCTIONS or name in names:
            remedy = Message("models.to_multiply", name=name) if name in names else _ALLOWED
            raise FormulaError(Message("models.unknown_function", name=name, remedy=remedy))
        function, count = FUNCTIONS[name]
        if len(arguments) != count:
            problem = Message("models.argument_count", name=name, count=count, given=len(arguments))
            raise FormulaError(problem)
        built = [checked_size(build(argument)) for argument in arguments]
        if function is sympy.sqrt:
            return _power(built[0], sympy.S.Half)
        return _exp(*built) if function is sympy.exp else function(*built)

    source = " ".join(_TOKEN.sub(hide, text).replace("^", "**").split())
    try:
        return checked_size(build(ast.parse(source, mode="eval").body))
    except FormulaError:
        raise
    except (SyntaxError, RecursionError, MemoryError, ValueError, TypeError, ArithmeticError):
        raise FormulaError(Message("models.unbalanced_formula", text=text)) from None


def _with_plain_powers(text: str, names: Mapping[str, sympy.Expr]) -> str:
    """A raised 2 or 3 is a power, unless a declared name holds it."""
    return re.sub(
        r"\b(\w*?)([\u00b2\u00b3])\b",
        lambda found: found[0] if found[0] in names else f"{found[1]}^{_look(found[2])}",
        text,
    )


def _as_declared(name: str, names: Mapping[str, sympy.Expr]) -> str:
    """The micro sign and the letter mu look the same, and a pasted formula may hold either."""
    alike = [] if name in names else [other for other in names if _look(other) == _look(name)]
    return alike[0] if len(alike) == 1 else name


def _look(text: str) -> str:
    return unicodedata.normalize("NFKC", text)


def checked_size(formula: sympy.Expr) -> sympy.Expr:
    """Refuses a formula that its definitions make too large or too deep to work with."""
    known: dict[sympy.Expr, tuple[int, int]] = {}

    def measure(part: sympy.Expr) -> tuple[int, int]:
        if part not in known:
            if part.is_Pow and part.exp.is_Rational and abs(part.exp) > _LARGEST_EXPONENT:
                raise FormulaError(_TOO_LARGE)
            if part.is_Rational and max(abs(part.p), part.q).bit_length() > _MOST_BITS:
                raise FormulaError(Message("models.too_many_digits"))
            terms, depths = zip((1, 0), *map(measure, part.args), strict=True)
            known[part] = sum(terms), max(depths) + 1
        return known[part]

    terms, depth = measure(formula)
    _within(FORMULA_TERMS, terms)
    _within(FORMULA_DEPTH, depth // 2)  # A pair of brackets adds a sum and a product.
    return formula


@lru_cache(maxsize=4096)
def degree_of(formula: sympy.Expr) -> int:
    """At most the highest power that multiplying out would give to any of its parts."""
    inner = max(map(degree_of, formula.args), default=1)
    is_power = formula.is_Pow and formula.exp.is_Rational
    return inner * math.ceil(abs(formula.exp)) if is_power else inner


def formula_text(formula: sympy.Expr) -> str:
    """As a model file writes it."""
    return str(_Printer().doprint(formula)).replace("**", "^")


class _Printer(StrPrinter):
    def _print_Exp1(self, _: sympy.Expr) -> str:
        return "exp(1)"

    def _print_Abs(self, formula: sympy.Expr) -> str:
        return f"sqrt(({self._print(formula.args[0])})^2)"

    def _print_LatticeOp(self, formula: sympy.Expr) -> str:
        text, *others = map(self._print, formula.args)
        for other in others:
            text = f"{type(formula).__name__.lower()}({text}, {other})"
        return str(text)


def _within(limit: Limit, size: int) -> None:
    try:
        limit.check(size)
    except LimitError as error:
        raise FormulaError(verbatim(error)) from None


def _real(formula: sympy.Expr, text: str) -> sympy.Expr:
    """Checked at each step, as SymPy may never finish with exp(exp(1000))."""
    for part in (formula, *(formula.args if formula.is_Mul else ())):
        if part.is_number:
            value = complex(part) if part.is_finite else complex(math.nan)
            if value.imag or math.isnan(value.real):
                raise FormulaError(Message("models.not_real", text=text))
            if math.isinf(value.real):
                raise FormulaError(Message("models.not_ordinary_size", text=text))
    return formula


def _remedy(unknown: str, names: Mapping[str, sympy.Expr]) -> Message:
    if unknown == "t":
        return Message("models.time_not_allowed")
    pattern = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
    parts = re.findall(pattern, unknown)
    if len(parts) > 1 and "".join(parts) == unknown:
        return Message("models.meant_product", product="*".join(parts))
    return Message("models.or_declare", suggestion=suggest(unknown, names, 30))


def _exp(argument: sympy.Expr) -> sympy.Expr:
    """SymPy turns exp(n*log(x)) into x^n, so that is held to the limits of a power."""
    argument, powers = _without_logs(argument), []
    if abs(argument.as_independent(*argument.free_symbols, as_Add=True)[0]) > _LARGEST_IN_EXP:
        raise FormulaError(Message("models.exp_too_large"))
    for term in sympy.Add.make_args(argument):
        logs = [part for part in sympy.Mul.make_args(term) if isinstance(part, sympy.log)]
        if len(logs) == 1 and (term / logs[0]).is_number:
            powers.append(_power(logs[0].args[0], term / logs[0]))
            argument -= term
    return sympy.Mul(*powers, sympy.exp(argument))


def _without_logs(exponent: sympy.Expr) -> sympy.Expr:
    """Anywhere in an exponent, SymPy would work out n*log(2) as the logarithm of 2^n."""
    logs = (part for part in exponent.atoms(sympy.log) if part.is_number)
    return exponent.xreplace({part: sympy.Rational(repr(float(part))) for part in logs})


def _power(base: sympy.Expr, exponent: sympy.Expr) -> sympy.Expr:
    """Refuses what SymPy would multiply out for ever, such as 9^9^9."""
    exponent = _without_logs(checked_size(exponent))
    numbers = checked_size(base).atoms(sympy.Rational)
    bits = max((max(abs(n.p), n.q).bit_length() for n in numbers), default=0)
    size = abs(exponent if exponent.is_number else exponent.as_coeff_Add()[0])
    if size > _LARGEST_EXPONENT or size * bits > _MOST_BITS:
        raise FormulaError(_TOO_LARGE)
    if size * degree_of(base) > _LARGEST_EXPONENT**4:
        raise FormulaError(Message("models.nested_powers"))
    number, rest = base.as_independent(*base.free_symbols, as_Add=False)
    is_simple = number.is_Rational and bits < 16 and exponent.is_Rational and exponent.q <= 64
    if exponent.is_number and not (exponent.is_Integer or is_simple or abs(number) in (0, 1)):
        # The exact form of 12^0.123456789 has millions of digits.
        root = float(abs(number).evalf(17) ** exponent.evalf(17))
        if math.isinf(root):
            raise FormulaError(_TOO_LARGE)
        return sympy.Rational(repr(root)) * (sympy.sign(number) * rest) ** exponent
    return base**exponent
