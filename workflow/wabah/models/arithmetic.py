"""Parses arithmetic into SymPy. The text is never evaluated as Python."""

import ast
import operator
import re
from collections.abc import Callable, Mapping
from typing import Any

import sympy

from wabah.errors import suggest

FUNCTIONS: dict[str, tuple[Callable[..., sympy.Expr], int]] = {
    "exp": (sympy.exp, 1),
    "log": (sympy.log, 1),
    "sqrt": (sympy.sqrt, 1),
    "min": (sympy.Min, 2),
    "max": (sympy.Max, 2),
}
NAME = re.compile(r"[^\W\d]\w*")
_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}
_TOKEN = re.compile(r"(?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)|(?P<name>[^\W\d]\w*)")
_LONGEST_TEXT = 2000
_LARGEST_EXPONENT = 64
_MOST_BITS = 2000
_ALLOWED = f"Use numbers, names, + - * / ^, brackets and the functions {', '.join(FUNCTIONS)}."


class FormulaError(ValueError):
    """The text is no allowed formula. The caller adds the file and line."""


def parse_formula(
    text: str,
    names: Mapping[str, sympy.Expr],
    lookups: Mapping[str, Callable[[str], sympy.Expr]] | None = None,
) -> sympy.Expr:
    """`names` are the symbols allowed; `lookups` are functions of a bare name."""
    if len(text) > _LONGEST_TEXT:
        raise FormulaError("the formula is too long. Name its parts under 'definitions'.")
    if stray := re.search(r"[^\w\s.,()+\-*/^]", text):
        raise FormulaError(f"'{stray.group()}' in '{text}' is not arithmetic. {_ALLOWED}")
    tokens: dict[str, re.Match[str]] = {}

    # Placeholders let `lambda` be a name, and keep decimals exact.
    def hide(token: re.Match[str]) -> str:
        placeholder = f"token{len(tokens)}"
        tokens[placeholder] = token
        return f" {placeholder} "

    def build(node: ast.expr) -> sympy.Expr:
        match node:
            case ast.Name(id=token) if number := tokens[token]["number"]:
                if len(number.lower().partition("e")[2].lstrip("+-")) > 2:
                    raise FormulaError(f"{number} is out of range. Use a number of ordinary size.")
                return sympy.Rational(number)
            case ast.Name(id=token):
                name = tokens[token]["name"]
                if name not in names:
                    raise FormulaError(f"unknown symbol '{name}'. {_remedy(name, names)}")
                return names[name]
            case ast.UnaryOp(op=op, operand=operand) if type(op) in _OPERATORS:
                return _OPERATORS[type(op)](build(operand))
            case ast.BinOp(op=ast.Pow(), left=left, right=right):
                return _power(build(left), build(right))
            case ast.BinOp(op=op, left=left, right=right) if type(op) in _OPERATORS:
                return _OPERATORS[type(op)](build(left), build(right))
            case ast.Tuple():
                raise FormulaError(f"'{text}' holds a comma. Write decimals with a point.")
            case ast.Call(func=ast.Name(id=token), args=arguments, keywords=[]):
                return call(tokens[token].group(), arguments)
        raise FormulaError(f"'{text}' is not arithmetic. {_ALLOWED}")

    def call(name: str, arguments: list[ast.expr]) -> sympy.Expr:
        if lookups and name in lookups:
            if len(arguments) != 1 or not isinstance(arguments[0], ast.Name):
                raise FormulaError(f"{name}() takes one name, as in {name}(infection).")
            return lookups[name](tokens[arguments[0].id].group())
        if name not in FUNCTIONS:
            remedy = f"To multiply, write {name}*(...)." if name in names else _ALLOWED
            raise FormulaError(f"the function '{name}' is not allowed. {remedy}")
        function, count = FUNCTIONS[name]
        if len(arguments) != count:
            raise FormulaError(f"{name}() takes {count} argument(s), not {len(arguments)}.")
        return function(*map(build, arguments))

    source = " ".join(_TOKEN.sub(hide, text).replace("^", "**").split())
    try:
        formula = build(ast.parse(source, mode="eval").body)
    except FormulaError:
        raise
    except (SyntaxError, RecursionError, ValueError):
        raise FormulaError(
            f"'{text}' is not arithmetic. Write every product with *, and close every bracket."
        ) from None
    if formula.has(sympy.zoo, sympy.nan, sympy.oo, sympy.I):
        raise FormulaError(f"'{text}' is not a real number. Look for a division by zero.")
    return formula


def _remedy(unknown: str, names: Mapping[str, sympy.Expr]) -> str:
    if unknown == "t":
        return "A formula cannot depend on time; a scenario changes parameters from a date on."
    pattern = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
    parts = re.findall(pattern, unknown)
    if len(parts) > 1 and "".join(parts) == unknown:
        return f"Did you mean '{'*'.join(parts)}'?"
    return f"{suggest(unknown, names, 30)} Or declare it, before the place where it is used."


def _power(base: sympy.Expr, exponent: sympy.Expr) -> sympy.Expr:
    """Refuses what SymPy would multiply out for ever, such as 9^9^9."""
    bits = max((max(abs(n.p), n.q).bit_length() for n in base.atoms(sympy.Rational)), default=0)
    if exponent.is_number and exponent.is_real:
        size = abs(exponent)
        if size > _LARGEST_EXPONENT or size * bits > _MOST_BITS:
            raise FormulaError(f"a power is too large. Keep exponents within {_LARGEST_EXPONENT}.")
    return base**exponent
