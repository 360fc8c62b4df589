"""Recomputes one row of a claim. Each value of the key `check` has a method here."""

import math
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import sympy

from wabah.analysis.equilibria import Equilibrium
from wabah.analysis.formulas import Point, exact, tidy, value_at
from wabah.analysis.summary import analyze
from wabah.cases.options import SERIES
from wabah.errors import suggest
from wabah.language.translation import Translator
from wabah.models.arithmetic import FormulaError
from wabah.models.model import DAYS_IN, symbol
from wabah.scenarios.peaks import turns
from wabah.scoring.errors import mape
from wabah.studies.experiment import R0, Experiment
from wabah.studies.identity import as_point, sameness
from wabah.studies.study_file import Claim

_LONGEST_SHOWN = 40


@dataclass(frozen=True)
class Result:
    value: float = math.nan
    word: str | None = None
    agrees: bool | None = None
    """Set by a check that gives its own verdict."""
    note: str = ""
    complete: bool = True
    """False if the value is not quite what the paper computed."""
    uses: Collection[str] | None = None
    """The parameters whose values matter; None for all."""


class Unanswered(Exception):
    """Ends a check early with this result."""

    def __init__(self, note: str, **more: Any) -> None:
        self.result = Result(note=note, **more)


@dataclass(frozen=True)
class Checks:
    run: Experiment
    claim: Claim
    index: int
    frame: pd.DataFrame | None
    tr: Translator

    def result(self) -> Result:
        try:
            return getattr(self, self.claim.kind)() if self.claim.kind else Result(uses=())
        except Unanswered as early:
            return early.result

    def value(self) -> Result:
        run, at, formula = self.run, self.claim.at, self._quantity()
        known, uses = dict(run.values), None
        if isinstance(at, str):
            point = self._equilibrium()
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
        return Result(self._number(formula, known), uses=uses)

    def formula(self) -> Result:
        run, tr = self.run, self.tr
        if (text := self.claim.printed[self.index]) is None:
            return Result(uses=())
        own, printed = self._quantity(), run.parse(text, (*run.place, "printed"))
        if run.uses_r0(sympy.Tuple(own, printed)):
            if (r0 := run.generation.r0) is None:
                return Result(note=tr("R0 has no formula in this model."), uses=())
            own, printed = own.xreplace({R0: r0}), printed.xreplace({R0: r0})
        point = self._equilibrium() if self.claim.at else None
        form = point.closed_form if point else None
        known = run.values | (point.state if point else {})
        if own.free_symbols - {*map(symbol, known), *run.model.states}:
            raise run.error("of", "an eigenvalue is compared as a number. Use 'check: value'.")
        held = [n for n, value in run.values.items() if n in run.study.constants or value == 0]
        held += ["N"] if run.values["N"] == 1 else []
        constants = exact({name: run.values[name] for name in held})
        free = dict.fromkeys(() if point else run.model.compartments, run.values["N"] / 7)
        same = sameness(own, printed, run.values | free, constants, form)
        if same == "unproven" and point:
            numbers = [value_at(side, exact(known)) for side in (own, printed)]
            same = same if math.isclose(*numbers, rel_tol=1e-7, abs_tol=1e-12) else "different"
        if same == "same":
            return Result(agrees=True, note=tr("The formulas are algebraically equal."), uses=())
        if same == "unproven":
            note = tr("No difference was found, but the formulas could not be proven equal.")
            return Result(note=note, uses=())
        state = as_point(form.in_terms or form.formula if form else None)
        return Result(agrees=False, note=self._shown(own.xreplace(state), constants), uses=())

    def stability(self) -> Result:
        point, tr = self._equilibrium(), self.tr
        if point.linear is None:
            return Result(note=tr("The equations have no derivative at this point."))
        largest = tr.number(point.eigenvalues[0].real, 6)
        note = tr("The largest real part of an eigenvalue is {number}.", number=largest)
        # Papers drop a conserved total before they linearise, and with it a zero eigenvalue.
        reduced = point.linear.reduced_stability
        if reduced != point.stability and self.claim.printed != [point.stability]:
            note = tr("Zero eigenvalues that come only from conserved totals are left out.")
            return Result(word=reduced, note=note)
        return Result(word=point.stability, note=note)

    def feasibility(self) -> Result:
        point = self._equilibrium()
        if negative := ", ".join(name for name, size in point.state.items() if size < 0):
            return Result(word="infeasible", note=self.tr("Negative: {names}.", names=negative))
        return Result(word="feasible")

    def bifurcation(self) -> Result:
        found = analyze(self.run.model, self.run.values).bifurcation
        if found is None or found.direction is None:
            return Result(note=self.tr("No branch of endemic points was found to leave R0 = 1."))
        return Result(word=found.direction)

    def maximum(self) -> Result:
        times, curve = self._curve()
        heights = [height for _, height in turns(times, curve)]
        return Result(float(np.max([curve.max(), *heights])))

    def peak(self) -> Result:
        return self._turn(*self._curve())

    def trough(self) -> Result:
        times, curve = self._curve()
        return self._turn(times, -curve)

    def mape(self) -> Result:
        rows = self._series(str(self.claim.series)).iloc[: self.claim.rows]
        times = rows.index.to_numpy(float) / DAYS_IN[self.run.model.time_unit]
        error = mape(rows, self.run.along(self._of_states(), self.run.simulate(times)))
        if len(rows) >= (self.claim.rows or 0):
            return Result(error)
        note = self.tr(
            "The table has {count} of the {needed} rows; the value is for those alone.",
            count=len(rows),
            needed=self.claim.rows,
        )
        return Result(error, note=note, complete=False)

    def table(self) -> Result:
        formula = self._quantity({name: symbol(name) for name in SERIES})
        known = dict(self.run.values)
        for name in (name for name in SERIES if formula.has(symbol(name))):
            known[name] = self._series(name).get(self.claim.at, math.nan)
            if math.isnan(known[name]):
                raise Unanswered(self.tr("The table has no value on that day."), uses=())
        return Result(self._number(formula, known), uses=set(map(str, formula.free_symbols)))

    def column(self) -> Result:
        """In a growing epidemic the ill never fall either, so the closed cases must decide."""
        tr, column = self.tr, self._series(str(self.claim.series))
        if (column.diff() < 0).mean() > 0.1:
            return Result(word="active", note=tr("The column often falls."), uses=())
        closed = self._series("recovered")
        if self.frame is not None and "deaths" in self.frame:
            closed = closed + self._series("deaths")
        rest = (column - closed).dropna()
        if (rest < 0).mean() > 0.1:
            note = tr("The column is often below the number of closed cases.")
            return Result(word="active", note=note, uses=())
        if column.is_monotonic_increasing and (rest.diff() < 0).any():
            note = tr(
                "In {count} rows the column never falls, even on days when more cases were closed "
                "than it gained.",
                count=len(column),
            )
            return Result(word="running total", note=note, uses=())
        return Result(note=tr("The values would suit either reading."), uses=())

    def _quantity(self, more: dict[str, sympy.Expr] | None = None) -> sympy.Expr:
        run, model = self.run, self.run.model

        def rate(name: str) -> sympy.Expr:
            if name not in model.compartments:
                remedy = suggest(name, model.compartments)
                raise FormulaError(f"unknown compartment '{name}'. {remedy}")
            return model.equations[model.compartments.index(name)]

        def part(function: str, number: str) -> sympy.Expr:
            if not isinstance(self.claim.at, str):
                raise FormulaError(f"{function}() needs a point. Add 'at: endemic', say.")
            if number not in map(str, range(1, len(model.compartments) + 1)):
                raise FormulaError(f"give {function}() a number, 1 to {len(model.compartments)}.")
            return symbol(f"{function}({number})")

        lookups = {
            "rate": rate,
            "eigenvalue": lambda number: part("eigenvalue", number),
            "imaginary": lambda number: part("imaginary", number),
        }
        formula = run.parse(self.claim.of[self.index], (*run.place, "of"), more, lookups)
        if self.claim.by is None:
            return formula
        variable = run.parse(self.claim.by, (*run.place, "by"))
        if not variable.is_Symbol or run.uses_r0(variable):
            raise run.error("by", "write the name of one parameter or compartment.")
        if run.uses_r0(formula):
            if run.generation.r0 is None:
                raise Unanswered(self.tr("R0 has no formula in this model."))
            formula = formula.xreplace({R0: run.generation.r0})
        return formula.diff(variable)

    def _of_states(self) -> sympy.Expr:
        formula = self._quantity()
        if not formula.has(*self.run.model.states):
            raise self.run.error("of", "this never changes. Write a compartment, such as I.")
        return formula

    def _number(self, formula: sympy.Expr, known: dict[str, float]) -> float:
        for name in self.run.model.compartments:
            if formula.has(symbol(name)) and name not in known:
                remedy = "Write a series." if self.claim.kind == "table" else "Add 'at'."
                raise self.run.error("of", f"'{name}' has no value here. {remedy}")
        numbers = {symbol(name): sympy.Float(repr(float(x)), 30) for name, x in known.items()}
        return value_at(formula, numbers)

    def _equilibrium(self) -> Equilibrium:
        found, number = self.run.points(str(self.claim.at)), self.claim.number or 1
        if len(found) < number:
            raise Unanswered(self.tr("The equations give no such equilibrium."), agrees=False)
        return found[number - 1]

    def _curve(self) -> tuple[np.ndarray, np.ndarray]:
        times = self.run.curve_times()
        return times, self.run.along(self._of_states(), self.run.simulate(times))

    def _turn(self, times: np.ndarray, curve: np.ndarray) -> Result:
        found, number = turns(times, curve), self.claim.number
        if len(found) < (number or 1):
            note = self.tr(
                "The curve has no such turn up to time {end}.", end=self.tr.number(times[-1], 6)
            )
            return Result(agrees=False, note=note)
        return Result((found[number - 1] if number else max(found, key=lambda turn: turn[1]))[0])

    def _series(self, name: str) -> pd.Series:
        """The reported values by day."""
        if self.frame is None or name not in self.frame or self.frame[name].isna().all():
            note = self.tr("This needs a table with the series '{name}'.", name=name)
            raise Unanswered(note, uses=())
        return self.frame.set_index("day")[name].dropna()

    def _shown(self, formula: sympy.Expr, constants: Point) -> str:
        formula = formula.xreplace(constants)
        short = sympy.count_ops(formula) <= _LONGEST_SHOWN
        if not short or formula in self.run.model.states:
            return self.tr("The formulas give different values.")
        return self.tr("Recomputed: {result}.", result=str(tidy(formula)).replace("**", "^"))
