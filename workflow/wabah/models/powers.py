"""Powers that need care: very high ones, and those of what may be negative or zero.

A negative base has a real power only if the exponent is whole. With any other exponent it counts
as 0 if it is negative by a solver's error alone, and otherwise the formula has no value.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache

import sympy

from wabah.errors import WabahError
from wabah.messages import Message, joined
from wabah.models.arithmetic import degree_of, formula_text
from wabah.models.model import DAYS_IN, TIME, Model, evaluate, symbol

_SOLVER_ERROR = sympy.Rational(1, 10**6)
_NEARLY_ZERO = sympy.Rational(1, 10**300)
MOST_DEGREE = 24
"""A higher power is never multiplied out."""


def factor_terms(formula: sympy.Expr) -> sympy.Expr:
    """SymPy's would take the 1000 out of (1 - x/1000)^60, and raise it to each power around it."""
    high = (part for part in formula.atoms(sympy.Pow) if degree_of(part) > MOST_DEGREE)
    ordered = enumerate(sorted(high, key=sympy.default_sort_key))
    masks = {part: sympy.Symbol(f"power({index})") for index, part in ordered}
    shown = {mask: part for part, mask in masks.items()}
    return sympy.factor_terms(formula.xreplace(masks)).xreplace(shown)


def is_restricted(part: sympy.Expr) -> bool:
    """Whether it may be no real number when its first argument is below 0."""
    is_root = part.is_Pow and not part.exp.is_Integer
    return (is_root or isinstance(part, sympy.log)) and not part.is_number


def restricted_parts(formula: sympy.Basic) -> list[sympy.Expr]:
    parts = filter(is_restricted, formula.atoms(sympy.Pow, sympy.log))
    return sorted(parts, key=sympy.default_sort_key)


def margin(base: sympy.Expr, states: Iterable[sympy.Symbol]) -> sympy.Expr:
    """Below 0 only if the base truly is: not by rounding, nor by a compartment that has emptied."""
    base = base.xreplace({state: sympy.Abs(state) for state in states})
    return sympy.Add(base, _SOLVER_ERROR * _without_cancelling(base), evaluate=False)


def _without_cancelling(formula: sympy.Expr) -> sympy.Expr:
    if formula.is_Add or formula.is_Mul:
        return formula.func(*map(_without_cancelling, formula.args))
    is_wave = isinstance(formula, sympy.sin | sympy.cos)
    return sympy.S.One if is_wave else sympy.Abs(formula, evaluate=formula.is_Atom)


def may_be_negative(formula: sympy.Expr, model: Model) -> bool:
    """Going by its form, while no compartment is."""
    terms = [formula, *(term for part in formula.atoms(sympy.Add) for term in part.args)]
    used = [p for p in model.parameters.values() if formula.has(symbol(p.name))]
    return (
        any(term.as_coeff_Mul()[0].is_negative for term in terms)
        or formula.has(sympy.sin, sympy.cos, sympy.log, sympy.Min)
        or any(p.lower < 0 or may_be_negative(p.value, model) for p in used)
    )


def with_whole_exponents(model: Model) -> Model:
    """A negative base has no power between whole exponents, so a fit cannot move those."""
    exponents = {
        name.name: formula_text(part.base)
        for part in restricted_parts(sympy.Tuple(*(flow.rate for flow in model.flows)))
        if part.is_Pow and part.exp.free_symbols and _turns_negative(part.base, model)
        for name in part.exp.free_symbols
    }
    held = {
        name: replace(item, fixed=True)
        for name, item in model.parameters.items()
        if name in exponents and item.value.is_Integer and not (item.fixed or item.varies)
    }
    notes = [Message("models.whole_exponent", name=name, exponent=exponents[name]) for name in held]
    return replace(model, parameters={**model.parameters, **held}, notes=(*model.notes, *notes))


def _turns_negative(base: sympy.Expr, model: Model) -> bool:
    """A wave does. Another base is tried through a year, at the file's values with few infected."""
    if isinstance(base, sympy.sin | sympy.cos) or not may_be_negative(base, model):
        return isinstance(base, sympy.sin | sympy.cos) and base.has(TIME)
    size, year = 1e6, DAYS_IN["year"] / DAYS_IN[model.time_unit]
    point = dict.fromkeys(model.compartments, 1e-6) | model.values(population=size)
    base = base.xreplace(model.undelayed)
    times = [year * step / 997 for step in range(998)] if base.has(TIME) else [0]
    return any(evaluate(base, {TIME.name: time} | point) < 0 for time in times)


def failed_run(model: Model, problem: Message) -> WabahError:
    """The error of a run that failed, with the first root that may be its cause, if any."""
    for part in restricted_parts(sympy.Tuple(*(flow.rate for flow in model.flows))):
        is_unguarded = part.is_Pow and not isinstance(part.base, sympy.Max)
        if is_unguarded and may_be_negative(part.base, model):
            power, base = formula_text(part), formula_text(part.base)
            cause = Message("models.negative_base", base=base, power=power)
            return WabahError(joined([problem, cause]))
    return WabahError(problem)


@lru_cache(maxsize=2**14)
def slope(formula: sympy.Expr, name: sympy.Symbol) -> sympy.Expr:
    """The derivative, in a form that has a value where a base is 0 or negative.

    SymPy's own divides x^n by x, and multiplies it by log(x). It is also far slower, as it does
    the parts that flows share again each time.
    """
    if not formula.has_free(name):
        return sympy.S.Zero
    if formula == name or isinstance(formula, sympy.sign):
        return formula.diff(name)
    used = ((i, part) for i, part in enumerate(formula.args) if part.has_free(name))
    return sympy.Add(*(sympy.Mul(*_by_part(formula, i), slope(part, name)) for i, part in used))


def _by_part(formula: sympy.Expr, place: int) -> Sequence[sympy.Expr]:
    """The factors of the derivative by one argument."""
    if formula.is_Add:
        return ()
    if formula.is_Mul:
        return (*formula.args[:place], *formula.args[place + 1 :])
    if not formula.is_Pow:
        return (formula.fdiff(place + 1),)
    base, exponent = formula.args
    if place == 0:
        return exponent, base ** (exponent - 1)
    size = base if base.is_positive else sympy.Max(base, -base, _NEARLY_ZERO, evaluate=False)
    return formula, sympy.log(size)
