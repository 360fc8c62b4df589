"""Sets what a study printed beside what follows from its own equations."""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

import pandas as pd

from wabah.cases.table import CaseTable
from wabah.messages import Message, joined
from wabah.models.arithmetic import formula_text
from wabah.models.model import POPULATION, Flow, Model
from wabah.studies.checks import equilibria, quantities, reported, stochastic, strategies
from wabah.studies.checks.row import CheckResult, ClaimRow, Unanswered
from wabah.studies.study_file import Check, Claim, PrintedNumber, Study
from wabah.studies.study_run import StudyRun

_VERDICTS = {True: "agrees", False: "differs", None: "cannot be checked"}
_CHECK_FUNCTIONS: dict[Check | None, Callable[[ClaimRow], CheckResult]] = {
    None: lambda row: CheckResult(uses=()),
    "value": quantities.value,
    "formula": quantities.formula,
    "stability": equilibria.stability,
    "global_stability": equilibria.global_stability,
    "feasibility": equilibria.feasibility,
    "bifurcation": equilibria.bifurcation,
    "hopf": equilibria.hopf,
    "maximum": quantities.maximum,
    "peak": quantities.peak,
    "trough": quantities.trough,
    "mape": reported.mape,
    "table": reported.table,
    "column": reported.column,
    "control": strategies.control,
    "ranking": strategies.ranking,
    "prcc": stochastic.prcc,
    "extinction": stochastic.extinction,
}
_RESULT_LABELS = {
    "stable": Message("quantity.stable"),
    "not stable": Message("study.not_globally_stable"),
    "unstable": Message("quantity.unstable"),
    "neutral": Message("quantity.neutral"),
    "feasible": Message("quantity.feasible"),
    "infeasible": Message("quantity.infeasible"),
    "forward": Message("study.forward"),
    "backward": Message("study.backward"),
    "active": Message("study.active"),
    "running total": Message("study.running_total"),
}
_FUNCTION_LABELS = {
    "eigenvalue": Message("study.eigenvalue"),
    "imaginary": Message("study.imaginary"),
}


class _Judgement(NamedTuple):
    value: float
    agrees: bool | None
    """None if the claim cannot be checked."""
    notes: list[Message | None]


def check_study(study: Study, model: Model, cases: CaseTable | None) -> pd.DataFrame:
    """One row a claim, or one for each of its quantities. `claim` and `note` are messages."""
    frame = cases.frame if cases else None
    rows = [
        row
        for key, claim in study.claims.items()
        for row in _rows(key, claim, StudyRun(study, model, claim, ("claims", key)), frame)
    ]
    return pd.DataFrame(rows, columns=["key", "claim", "printed", "value", "verdict", "note"])


def _rows(
    key: str, claim: Claim, run: StudyRun, frame: pd.DataFrame | None
) -> Iterator[tuple[str, Message, str, float, str, Message]]:
    keys = claim.row_keys(key)
    printed = claim.printed or [None] * len(keys)
    judged = [_checked(ClaimRow(run, claim, i, frame), text) for i, text in enumerate(printed)]
    any_differs = any(item.agrees is False for item in judged)
    for index, (value, agrees, notes) in enumerate(judged):
        # A remark on a list explains the rows that differ.
        if claim.remark and (agrees is False or not any_differs):
            notes.append(claim.remark.message)
        label = claim.claim.message
        if len(keys) > 1:
            label = joined([label, _quantity_label(claim.of[index])], ": ")
        yield keys[index], label, printed[index] or "", value, _VERDICTS[agrees], joined(notes)


def _quantity_label(formula: str) -> Message:
    """Two functions of a study file have English names, which are translated."""
    parts = re.split(r"\b(eigenvalue|imaginary)(?=\()", formula)
    return joined((_FUNCTION_LABELS[x] if i % 2 else x for i, x in enumerate(parts)), "")


def _checked(row: ClaimRow, printed: str | None) -> _Judgement:
    """Judges a row. An R0 is right if any sound choice of the new infections, F, gives it."""

    def under(run: StudyRun) -> _Judgement:
        result = _result(replace(row, run=run))
        return _Judgement(result.value, *_judge(printed, result, row.claim, run))

    first = under(row.run)
    for run, moved in row.run.other_splits() if first.agrees is False else ():
        if (other := under(run)).agrees:
            other.notes.extend([_moved_note(moved), Message("study.own_r0", r0=row.run.r0)])
            return other
    return first


def _moved_note(moved: list[Flow]) -> Message:
    terms = [formula_text(flow.rate) for flow in moved]
    if moved[0].is_infection:
        return Message("study.inflow_in_f", terms=terms)
    return Message("study.inflow_in_v", terms=terms)


def _result(row: ClaimRow) -> CheckResult:
    try:
        return _CHECK_FUNCTIONS[row.claim.kind](row)
    except Unanswered as early:
        return early.result


def _judge(
    printed: str | None, result: CheckResult, claim: Claim, run: StudyRun
) -> tuple[bool | None, list[Message | None]]:
    """The verdict and its reasons."""
    if claim.kind is None:
        return None, []
    agrees, notes = result.agrees, [result.note]
    numeric = math.isfinite(result.value)
    if result.word:
        agrees = result.word == printed
        notes.insert(0, Message("study.recomputed", result=_RESULT_LABELS[result.word]))
    elif not numeric and not result.note and printed:
        notes.append(Message("study.undefined"))
    if printed is None:
        agrees = None
        notes.insert(0, Message("study.nothing_printed"))

    uses = run.dynamic_parameters if result.uses is None else result.uses
    used = [name for name in run.model.parameters if name in uses]
    assumed = [name for name in used if name in run.assumed]
    illustrative = run.study.illustrative and bool(used)
    if illustrative:
        notes.append(Message("experiment.illustrative"))
    elif assumed:
        notes.append(Message("study.assumed_values", names=assumed))
    # Examples can test a general statement, such as stability, but no printed number.
    if (illustrative and not result.word) or (assumed and not illustrative) or not result.complete:
        return None, notes
    if numeric and printed:
        number = PrintedNumber.parse(printed)
        tolerance = claim.tolerance
        if tolerance is None and result.margin is not None:
            tolerance = result.margin + number.unit / 2
        agrees = number.matches(result.value, tolerance)
        reason = _reason(number, result.value, agrees, tolerance)
        is_open = not agrees and tolerance is None and result.accuracy
        if is_open and number.matches(result.value, result.accuracy + number.unit / 2):
            agrees, reason = True, Message("study.within_accuracy", most=result.accuracy)
        notes.insert(0, reason)
    if agrees is False and claim.needs_a_run:
        notes += _mixed_units(run)
    return agrees, notes


def _mixed_units(run: StudyRun) -> Iterator[Message]:
    """A note if the starting sizes are shares and the population is people, or the reverse."""
    model, population = run.model, run.values["N"]
    sizes = dict(zip(model.compartments, run.start(), strict=True))
    total = math.fsum(sizes[name] for name in model.people)
    if any(flow.rate.has(POPULATION) for flow in model.flows) and not 0.5 < total / population < 2:
        yield Message("study.mixed_units", total=total, population=population)


def _reason(printed: PrintedNumber, value: float, agrees: bool, tolerance: float | None) -> Message:
    gap = abs(value - printed.value)
    if printed.relation:
        return Message("study.inequality_holds") if agrees else Message("study.inequality_fails")
    if tolerance is not None:
        return Message("study.gap_and_tolerance", gap=gap, most=tolerance)
    if agrees:
        return Message("study.equal_digits")
    return Message("study.gap_beyond_rounding", gap=gap)
