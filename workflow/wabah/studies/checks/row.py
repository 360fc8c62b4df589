"""One row of a claim: what it is about, and what a check makes of it."""

import math
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

import pandas as pd
import sympy

from wabah.analysis.equilibria.equilibrium import Equilibrium
from wabah.analysis.symbolic.formulas import value_at
from wabah.errors import suggest
from wabah.messages import Message
from wabah.models.arithmetic import FormulaError
from wabah.models.model import TIME, symbol
from wabah.studies.inputs import R0
from wabah.studies.study_file import POINTS, Claim
from wabah.studies.study_run import StudyRun


@dataclass(frozen=True)
class CheckResult:
    value: float = math.nan
    word: str | None = None
    agrees: bool | None = None
    """Set by a check that gives its own verdict."""
    note: Message | None = None
    complete: bool = True
    """False if the value is not quite what the paper computed."""
    uses: Collection[str] | None = None
    """The parameters whose values matter; None for all that shape a run."""
    margin: float | None = None
    """The sampling error of the value, which serves as the tolerance if the claim has none."""
    accuracy: float = 0.0
    """How far the solver may be off. Printed digits beyond that are not compared."""


class Unanswered(Exception):
    """Ends a check early with this result."""

    def __init__(self, note: Message | None, **more: Any) -> None:
        self.result = CheckResult(note=note, **more)


@dataclass(frozen=True)
class ClaimRow:
    """One of the quantities of a claim. `frame` is the study's table."""

    run: StudyRun
    claim: Claim
    index: int
    frame: pd.DataFrame | None

    def quantity(self, more: dict[str, sympy.Expr] | None = None) -> sympy.Expr:
        run, model = self.run, self.run.model

        def rate(name: str) -> sympy.Expr:
            if name not in model.compartments:
                remedy = suggest(name, model.compartments)
                raise FormulaError(Message("models.unknown_compartment", name=name, remedy=remedy))
            if model.delays and self.claim.at not in POINTS:
                raise FormulaError(Message("study.delayed_rate"))
            return model.ordinary.equations[model.compartments.index(name)]

        def part(function: str, number: str) -> sympy.Expr:
            if not isinstance(self.claim.at, str):
                raise FormulaError(Message("study.needs_point", function=function))
            if number not in map(str, range(1, len(model.compartments) + 1)):
                raise FormulaError(
                    Message("study.needs_number", function=function, most=len(model.compartments))
                )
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
            raise run.error("by", Message("study.one_variable"))
        if run.uses_r0(formula):
            if run.generation.r0 is None:
                raise Unanswered(Message("study.no_r0_formula"))
            formula = formula.xreplace({R0: run.generation.r0})
        return formula.diff(variable)

    def of_states(self) -> sympy.Expr:
        formula = self.quantity()
        if not formula.has(*self.run.model.states):
            raise self.run.error("of", Message("study.constant_curve"))
        return formula

    def number(self, formula: sympy.Expr, known: dict[str, float]) -> float:
        for name in self.run.model.compartments:
            if formula.has(symbol(name)) and name not in known:
                if self.claim.kind == "table":
                    raise self.run.error("of", Message("study.state_in_table_check", name=name))
                raise self.run.error("of", Message("study.state_without_point", name=name))
        numbers = {symbol(name): sympy.Float(repr(float(x)), 30) for name, x in known.items()}
        if isinstance(self.claim.at, float):
            numbers[TIME] = sympy.Float(self.claim.at)
        return value_at(formula, numbers)

    def equilibrium(self) -> Equilibrium:
        found, number = self.run.points(str(self.claim.at)), self.claim.number or 1
        if len(found) < number and self.run.model.depends_on_time:
            raise Unanswered(Message("study.no_point_with_time"))
        if len(found) < number:
            raise Unanswered(Message("study.no_equilibrium"), agrees=False)
        return found[number - 1]
