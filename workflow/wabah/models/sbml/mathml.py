"""Formulas to and from SBML's MathML."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import libsbml
import sympy

from wabah.config.limits import FORMULA_TERMS
from wabah.errors import WabahError
from wabah.messages import Message
from wabah.models.arithmetic import checked_size, parse_formula
from wabah.models.model import TIME, Delay, symbol
from wabah.models.writing import exact_decimal

_SYMBOLS = "http://www.sbml.org/sbml/symbols"
_TAGS = {
    sympy.Add: "plus",
    sympy.Mul: "times",
    sympy.Pow: "power",
    sympy.exp: "exp",
    sympy.log: "ln",
    sympy.sin: "sin",
    sympy.cos: "cos",
    sympy.Abs: "abs",
    sympy.Min: "min",
    sympy.Max: "max",
}
_FORMS = {
    libsbml.AST_CONSTANT_PI: "pi",
    libsbml.AST_CONSTANT_E: "exp(1)",
    libsbml.AST_DIVIDE: "a/b",
    libsbml.AST_POWER: "a^b",
    libsbml.AST_FUNCTION_POWER: "a^b",
    libsbml.AST_FUNCTION_ROOT: "b^(1/a)",
    libsbml.AST_FUNCTION_EXP: "exp(a)",
    libsbml.AST_FUNCTION_LN: "log(a)",
    libsbml.AST_FUNCTION_LOG: "log(b)/log(a)",
    libsbml.AST_FUNCTION_SIN: "sin(a)",
    libsbml.AST_FUNCTION_COS: "cos(a)",
    libsbml.AST_FUNCTION_TANH: "1 - 2/(exp(2*a) + 1)",
    libsbml.AST_FUNCTION_ABS: "max(a, -a)",
}
"""In the syntax of a model file, whose parser keeps them within its limits."""
_CHAINS = {
    libsbml.AST_PLUS: sympy.Add,
    libsbml.AST_TIMES: sympy.Mul,
    libsbml.AST_FUNCTION_MIN: sympy.Min,
    libsbml.AST_FUNCTION_MAX: sympy.Max,
}


def to_math(
    formula: sympy.Expr, ids: Mapping[sympy.Symbol, str], delays: Mapping[sympy.Symbol, Delay]
) -> Any:
    def apply(operator: str, *parts: sympy.Expr) -> str:
        return f"<apply>{operator}{''.join(map(written, parts))}</apply>"

    def written(part: sympy.Expr) -> str:
        if part == TIME:
            return f'<csymbol encoding="text" definitionURL="{_SYMBOLS}/time">t</csymbol>'
        if part in delays:
            delay = f'<csymbol encoding="text" definitionURL="{_SYMBOLS}/delay">delay</csymbol>'
            return apply(delay, symbol(delays[part].compartment), delays[part].lag)
        if part.is_Symbol:
            return f"<ci>{ids[part]}</ci>"
        if part in (sympy.pi, sympy.E):
            return "<pi/>" if part == sympy.pi else "<exponentiale/>"
        if part.is_Number:
            return f"<cn>{float(part)!r}</cn>"
        below = [1 / f for f in sympy.Mul.make_args(part) if f.is_Pow and f.exp.is_negative]
        if below:
            return apply("<divide/>", part * sympy.Mul(*below), sympy.Mul(*below))
        return apply(f"<{_TAGS[part.func]}/>", *part.args)

    return libsbml.readMathMLFromString(
        f'<math xmlns="http://www.w3.org/1998/Math/MathML">{written(formula)}</math>'
    )


@dataclass
class MathReader:
    functions: Mapping[str, Any]
    """The file's function definitions."""
    earlier: Callable[[sympy.Expr, sympy.Expr], sympy.Expr]
    """What delay(formula, lag) stands for."""
    _nodes: int = field(default=0, init=False)

    def read(self, node: Any, meaning: Callable[[str], sympy.Expr]) -> sympy.Expr:
        if node is None:
            raise WabahError(Message("sbml.no_formula"))
        self._nodes = 0
        return checked_size(self._read(node, meaning))

    def _read(self, node: Any, meaning: Callable[[str], sympy.Expr]) -> sympy.Expr:
        self._nodes += 1
        FORMULA_TERMS.check(self._nodes)
        kind, name = node.getType(), node.getName()
        if kind == libsbml.AST_NAME:
            return meaning(name)
        if kind == libsbml.AST_NAME_TIME:
            return TIME
        if node.isNumber() and math.isfinite(node.getValue()):
            return exact_decimal(float(f"{node.getValue():.15g}"))
        known = (*_FORMS, *_CHAINS, libsbml.AST_MINUS, libsbml.AST_FUNCTION_DELAY)
        if kind not in known and not (kind == libsbml.AST_FUNCTION and name in self.functions):
            name = name or libsbml.formulaToL3String(node)
            raise WabahError(Message("sbml.unsupported_function", name=name))
        parts = [self._read(node.getChild(i), meaning) for i in range(node.getNumChildren())]
        if kind in _CHAINS:
            return _CHAINS[kind](*parts)
        if kind == libsbml.AST_MINUS:
            return parts[0] - parts[1] if parts[1:] else -parts[0]
        if kind == libsbml.AST_FUNCTION_DELAY:
            return self.earlier(*parts)
        if kind in _FORMS:
            return parse_formula(_FORMS[kind], dict(zip("ab", parts, strict=False), pi=sympy.pi))
        function = self.functions[name]
        arguments = [function.getArgument(i).getName() for i in range(function.getNumArguments())]
        if len(arguments) != len(parts):
            raise WabahError(
                Message("models.argument_count", name=name, count=len(arguments), given=len(parts))
            )
        return self._read(function.getBody(), dict(zip(arguments, parts, strict=True)).__getitem__)
