"""Claims about a quantity: its value, its formula, and the turns of its curve."""

import math

import numpy as np
import sympy

from wabah.analysis.symbolic.formulas import Point, exact, tidy, value_at
from wabah.messages import Message
from wabah.models.model import symbol
from wabah.runs.peaks import local_maxima
from wabah.studies.checks.row import CheckResult, ClaimRow
from wabah.studies.identity import as_point, equivalence
from wabah.studies.inputs import R0

_LONGEST_SHOWN = 40


def value(row: ClaimRow) -> CheckResult:
    run, at, formula = row.run, row.claim.at, row.quantity()
    known, uses = dict(run.values), None
    if isinstance(at, str):
        point = row.equilibrium()
        known |= point.state
        for number, root in enumerate(point.eigenvalues, 1):
            known |= {f"eigenvalue({number})": root.real, f"imaginary({number})": root.imag}
    elif at is not None:
        known |= zip(run.model.compartments, run.simulate(np.array([at]))[0], strict=True)
    r0 = run.generation.r0 if run.uses_r0(formula) else sympy.S.Zero
    if not at and r0 is not None:
        uses = {name.name for name in formula.free_symbols | r0.free_symbols}
    if run.uses_r0(formula):
        known["R0"] = run.r0
    found = row.number(formula, known)
    is_simulated = isinstance(at, float) and at > 0
    return CheckResult(
        found, uses=uses, accuracy=run.accuracy * abs(found) if is_simulated else 0.0
    )


def formula(row: ClaimRow) -> CheckResult:
    run = row.run
    if (text := row.claim.printed[row.index]) is None:
        return CheckResult(uses=())
    own, printed = row.quantity(), run.parse(text, (*run.place, "printed"))
    if run.uses_r0(sympy.Tuple(own, printed)):
        if (r0 := run.generation.r0) is None:
            return CheckResult(note=Message("study.no_r0_formula"), uses=())
        own, printed = own.xreplace({R0: r0}), printed.xreplace({R0: r0})
    point = row.equilibrium() if row.claim.at else None
    form = point.closed_form if point else None
    known = run.values | (point.state if point else {})
    if own.free_symbols - {*map(symbol, known), *run.model.states}:
        raise run.error("of", Message("study.eigenvalue_formula"))
    held = [n for n, value in run.values.items() if n in run.study.constants or value == 0]
    held += ["N"] if run.values["N"] == 1 else []
    constants = exact({name: run.values[name] for name in held})
    free = dict.fromkeys(() if point else run.model.compartments, run.values["N"] / 7)
    same = equivalence(own, printed, run.values | free, constants, form)
    if same == "unproven" and point:
        numbers = [value_at(side, exact(known)) for side in (own, printed)]
        same = same if math.isclose(*numbers, rel_tol=1e-7, abs_tol=1e-12) else "different"
    if same == "same":
        return CheckResult(agrees=True, note=Message("study.same_formula"), uses=())
    if same == "unproven":
        note = Message("study.unproven_formula")
        return CheckResult(note=note, uses=())
    state = as_point(form.shortest if form else None)
    return CheckResult(agrees=False, note=_shown(row, own.xreplace(state), constants), uses=())


def _shown(row: ClaimRow, formula: sympy.Expr, constants: Point) -> Message:
    formula = formula.xreplace(constants)
    short = sympy.count_ops(formula) <= _LONGEST_SHOWN
    if not short or formula in row.run.model.states:
        return Message("study.different_formula")
    return Message("study.recomputed", result=str(tidy(formula)).replace("**", "^"))


def maximum(row: ClaimRow) -> CheckResult:
    times, curve = _curve(row)
    heights = [height for _, height in local_maxima(times, curve)]
    return CheckResult(float(np.max([curve.max(), *heights])))


def peak(row: ClaimRow) -> CheckResult:
    return _turn(row, *_curve(row))


def trough(row: ClaimRow) -> CheckResult:
    times, curve = _curve(row)
    return _turn(row, times, -curve)


def _curve(row: ClaimRow) -> tuple[np.ndarray, np.ndarray]:
    times = row.run.curve_times()
    return times, row.run.along(row.of_states(), row.run.simulate(times), times)


def _turn(row: ClaimRow, times: np.ndarray, curve: np.ndarray) -> CheckResult:
    found, number = local_maxima(times, curve), row.claim.number
    if len(found) < (number or 1):
        note = Message("study.no_turn", end=times[-1])
        return CheckResult(agrees=False, note=note)
    return CheckResult((found[number - 1] if number else max(found, key=lambda turn: turn[1]))[0])
