"""Equilibria as formulas of the parameters."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache, partial

import numpy as np
import sympy

from wabah.analysis.equilibria.balance import EquilibriumEquations, EquilibriumKind
from wabah.analysis.symbolic.elimination import Case
from wabah.analysis.symbolic.formulas import (
    Compiled,
    Masks,
    Point,
    arbitrary_point,
    value_at,
    with_plain_signs,
)
from wabah.analysis.symbolic.polynomials import factor
from wabah.analysis.symbolic.structure import susceptible_start
from wabah.analysis.symbolic.time_limit import TooHard, attempt
from wabah.analysis.thresholds.reproduction import next_generation
from wabah.models.model import Model, symbol

Polynomial = tuple[sympy.Symbol, list[sympy.Expr]]
_MOST_SYMBOLS = 28
_LONGEST_FORMULAS = 1200


@dataclass(frozen=True)
class ClosedForm:
    kind: EquilibriumKind
    formula: dict[str, sympy.Expr] | None
    """In parameters and N. None for the roots of a cubic or worse."""
    polynomial: Polynomial | None = None
    """A compartment, and the coefficients (highest power first) of the equation that it solves."""
    in_terms: dict[str, sympy.Expr] | None = None
    """The state in terms of that compartment."""

    @property
    def shortest(self) -> dict[str, sympy.Expr]:
        """The state as it is written by hand."""
        return self.in_terms or self.formula or {}


def closed_forms(model: Model) -> list[ClosedForm]:
    """The equilibria that have formulas of a readable size, the disease-free state first."""
    return _solved(model)[0]


def endemic_states(model: Model, values: Mapping[str, float]) -> list[list[float]] | None:
    """In floats, for values in general position. None unless the formulas give them all."""
    functions, constants = _functions(model), [values[name] for name in (*model.parameters, "N")]
    if functions is None:
        return None
    try:
        return [
            [float(size) for size in sizes(root.real, *constants)]
            for polynomial, sizes in functions
            for root in np.roots(polynomial(*constants)).tolist()
            if not root.imag
        ]
    except (ArithmeticError, ValueError, TypeError, np.linalg.LinAlgError):
        return None


@lru_cache(maxsize=256)
def _functions(model: Model) -> list[tuple[Compiled, Compiled]] | None:
    forms, is_complete = _solved(model)
    names, functions = [*model.parameters, "N"], {}
    for form in (form for form in forms if form.kind == "endemic"):
        unknown, coefficients = form.polynomial or (model.states[0], [1, 0])
        sizes = tuple(form.shortest.values())
        functions[sizes] = Compiled(names, coefficients), Compiled([unknown, *names], sizes)
    return list(functions.values()) if is_complete else None


@lru_cache(maxsize=256)
def _solved(model: Model) -> tuple[list[ClosedForm], bool]:
    """The forms, and whether every isolated endemic equilibrium has one."""
    generation = next_generation(model)
    reached = generation.disease_free
    forms = [ClosedForm("disease-free", reached)] if reached else []
    too_many = len(sympy.Tuple(*model.equations).free_symbols) > _MOST_SYMBOLS
    if too_many or generation.dfe.undetermined:
        return forms, False
    start = {symbol(name): size for name, size in (reached or susceptible_start(model)).items()}
    balance = EquilibriumEquations(model, start)
    others = attempt(partial(_other_disease_free, balance)) or []
    endemic = attempt(partial(_endemic, balance))
    forms += [
        form for form in (*others, *(endemic or ())) if form and form.formula != (reached or {})
    ]
    return forms, bool(reached) and endemic is not None and all(endemic)


def _other_disease_free(balance: EquilibriumEquations) -> list[ClosedForm | None]:
    cases = balance.cases("disease-free")
    if len(cases) < 2 or any(case.free for case in cases):
        return []
    return [form for case in cases for form in _forms(balance, "disease-free", case, Masks())]


def _endemic(balance: EquilibriumEquations) -> list[ClosedForm | None]:
    masks = Masks()
    cases = balance.cases("endemic", masks)
    try:
        return [form for case in cases for form in _forms(balance, "endemic", case, masks)]
    except _Degenerate:
        cases = balance.cases("endemic")
        return [form for case in cases for form in _forms(balance, "endemic", case, Masks())]


class _Degenerate(TooHard):
    """Sums that were kept whole cancel once they are written out."""


def _forms(
    balance: EquilibriumEquations, kind: EquilibriumKind, case: Case, masks: Masks
) -> list[ClosedForm | None]:
    """None stands for what is too long to write."""
    if case.free:
        return []
    try:
        point, polynomial = case.formulas(balance.states), case.polynomial()
    except TooHard:  # The other cases may still be short.
        return [None]
    infected = {name: point[name] for name in balance.nobody}
    if polynomial and polynomial[0] in infected:
        direct = attempt(partial(balance.uninfected_given, infected, masks)) or {}
        point |= {n: min(direct[n], point[n], key=sympy.count_ops) for n in direct}

    def shown(formula: sympy.Expr) -> sympy.Expr:
        whole = masks.show(formula)
        # The rates of a stage of fixed length hold exponentials that mostly cancel.
        return with_plain_signs(factor(whole) if whole.has(sympy.exp) else whole)

    point = {name: shown(size) for name, size in point.items()}
    coefficients = _reduced([masks.show(item) for item in polynomial[1]]) if polynomial else []
    if sympy.count_ops([*point.values(), *coefficients]) > _LONGEST_FORMULAS:
        return [None]
    if kind == "endemic":
        total = sum(point[name] for name in infected)
        _check(point, [total, *coefficients[:1], *coefficients[-1:]])
    state = {name.name: size for name, size in balance.with_tallies(point).items()}
    if polynomial is None:
        return [ClosedForm(kind, state)]
    unknown = polynomial[0]
    if len(coefficients) > 3:
        return [ClosedForm(kind, None, (unknown, coefficients), state)]
    a, b, c = coefficients
    roots = [{unknown: (-b + sign * sympy.sqrt(b**2 - 4 * a * c)) / (2 * a)} for sign in (1, -1)]
    solved = ({name: size.xreplace(root) for name, size in state.items()} for root in roots)
    return [ClosedForm(kind, formula, (unknown, coefficients), state) for formula in solved]


def _reduced(coefficients: list[sympy.Expr]) -> list[sympy.Expr]:
    """Without a parameter that divides them all, and with a positive first one."""
    factors = [set(sympy.factor_terms(item).as_powers_dict()) for item in coefficients if item != 0]
    divisor = sympy.Mul(*(part for part in set.intersection(*factors) if part.is_Symbol))
    if value_at(coefficients[0], arbitrary_point(coefficients[0])) < 0:
        divisor = -divisor
    return [with_plain_signs(sympy.factor_terms(item) / divisor) for item in coefficients]


def _check(point: Point, nonzero: list[sympy.Expr]) -> None:
    sample = arbitrary_point(sympy.Tuple(*point.values(), *nonzero))
    numbers = [value_at(formula, sample) for formula in (*nonzero, *point.values())]
    if not all(map(math.isfinite, numbers)) or not all(numbers[: len(nonzero)]):
        raise _Degenerate
