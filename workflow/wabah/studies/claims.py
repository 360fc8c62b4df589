"""Sets what a study printed beside what follows from its own equations."""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import replace

import pandas as pd

from wabah.cases.table import CaseTable
from wabah.language.translation import Translator
from wabah.models.arithmetic import formula_text
from wabah.models.model import POPULATION, Flow, Model
from wabah.studies.checks import curves, equilibria, quantities, reported, stochastic, strategies
from wabah.studies.checks.row import CheckResult, ClaimRow, Unanswered
from wabah.studies.printed import PrintedNumber
from wabah.studies.study_file import Check, Claim, Study
from wabah.studies.study_run import StudyRun

_COLUMNS = ["key", "claim", "printed", "value", "verdict", "note"]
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
    "maximum": curves.maximum,
    "peak": curves.peak,
    "trough": curves.trough,
    "mape": reported.mape,
    "table": reported.table,
    "column": reported.column,
    "control": strategies.control,
    "ranking": strategies.ranking,
    "prcc": stochastic.prcc,
    "extinction": stochastic.extinction,
}


def check_study(
    study: Study, model: Model, cases: CaseTable | None, tr: Translator
) -> pd.DataFrame:
    """One row a claim, or one for each of its quantities. `tr` words `claim` and `note`."""
    frame = cases.frame if cases else None
    rows = [
        row
        for key, claim in study.claims.items()
        for row in _rows(key, claim, StudyRun(study, model, claim, ("claims", key)), frame, tr)
    ]
    return pd.DataFrame(rows, columns=_COLUMNS)


def _rows(
    key: str, claim: Claim, run: StudyRun, frame: pd.DataFrame | None, tr: Translator
) -> Iterator[tuple[str, str, str, float, str, str]]:
    keys = claim.row_keys(key)
    printed = claim.printed or [None] * len(keys)
    rows = (ClaimRow(run, claim, index, frame, tr) for index in range(len(keys)))
    judged = [_checked(row, text) for row, text in zip(rows, printed, strict=True)]
    any_differs = any(agrees is False for _, agrees, _ in judged)
    for index, (value, agrees, notes) in enumerate(judged):
        # A remark on a list explains the rows that differ.
        if claim.remark and (agrees is False or not any_differs):
            notes.append(claim.remark.in_language(tr.language))
        wording = claim.claim.in_language(tr.language)
        if len(keys) > 1:
            wording += f": {_named(claim.of[index], tr)}"
        note = " ".join(filter(None, notes))
        yield keys[index], wording, printed[index] or "", value, _VERDICTS[agrees], note


def _named(quantity: str, tr: Translator) -> str:
    """A formula of the study file, whose two functions have English names."""
    names = {"eigenvalue": tr("eigenvalue"), "imaginary": tr("imaginary")}
    return re.sub(r"\b(eigenvalue|imaginary)(?=\()", lambda found: names[found[1]], quantity)


def _checked(row: ClaimRow, printed: str | None) -> tuple[float, bool | None, list[str]]:
    """The value, the verdict and its reasons. An R0 is right if any sound choice of F gives it."""

    def under(run: StudyRun) -> tuple[float, bool | None, list[str]]:
        result = _result(replace(row, run=run))
        return result.value, *_judge(printed, result, row.claim, run, row.tr)

    first = under(row.run)
    for run, moved in row.run.other_splits() if first[1] is False else ():
        value, agrees, notes = under(run)
        if agrees:
            return value, agrees, [*notes, _split_note(moved, row.run.r0, row.tr)]
    return first


def _split_note(moved: list[Flow], r0: float, tr: Translator) -> str:
    terms = ", ".join(formula_text(flow.rate) for flow in moved)
    if moved[0].is_infection:
        choice = tr("Here the inflow of infected, {terms}, stands in F.", terms=terms)
    else:
        choice = tr("Here infected births or other inflows, {terms}, stand in V.", terms=terms)
    return f"{choice} " + tr(
        "The model file's choice gives R0 = {r0}, on the same side of 1.", r0=tr.number(r0, 6)
    )


def _result(row: ClaimRow) -> CheckResult:
    try:
        return _CHECK_FUNCTIONS[row.claim.kind](row)
    except Unanswered as early:
        return early.result


def _judge(
    printed: str | None, result: CheckResult, claim: Claim, run: StudyRun, tr: Translator
) -> tuple[bool | None, list[str]]:
    """The verdict and its reasons."""
    if claim.kind is None:
        return None, []
    agrees, notes = result.agrees, [result.note]
    numeric = math.isfinite(result.value)
    if result.word:
        agrees = result.word == printed
        notes.insert(0, tr("Recomputed: {result}.", result=_translated(result.word, tr)))
    elif not numeric and not result.note and printed:
        notes.append(tr("The result is undefined at these values."))
    if printed is None:
        agrees = None
        notes.insert(0, tr("The study prints nothing to compare with."))

    uses = run.shaping if result.uses is None else result.uses
    used = [name for name in run.model.parameters if name in uses]
    assumed = [name for name in used if name in run.assumed]
    illustrative = run.study.illustrative and bool(used)
    if illustrative:
        notes.append(tr("Illustrative values."))
    elif assumed:
        notes.append(
            tr(
                "The study file gives no value for {names}; the model file's was used.",
                names=", ".join(assumed),
            )
        )
    # Examples can test a general statement, such as stability, but no printed number.
    if (illustrative and not result.word) or (assumed and not illustrative) or not result.complete:
        return None, notes
    if numeric and printed:
        number = PrintedNumber.parse(printed)
        tolerance = claim.tolerance
        if tolerance is None and result.margin is not None:
            tolerance = result.margin + number.unit / 2
        agrees = number.matches(result.value, tolerance)
        reason = _reason(number, result.value, agrees, tolerance, tr)
        is_open = not agrees and tolerance is None and result.accuracy
        if is_open and number.matches(result.value, result.accuracy + number.unit / 2):
            most = tr.number(result.accuracy, 2)
            agrees, reason = True, tr("Equal within the solver's accuracy of {most}.", most=most)
        notes.insert(0, reason)
    if agrees is False and claim.needs_a_run:
        notes += _mixed_units(run, tr)
    return agrees, notes


def _mixed_units(run: StudyRun, tr: Translator) -> Iterator[str]:
    """Starting shares beside a population in people, or the reverse, change the whole curve."""
    model, population = run.model, run.values["N"]
    sizes = dict(zip(model.compartments, run.start(), strict=True))
    total = math.fsum(sizes[name] for name in model.people)
    if any(flow.rate.has(POPULATION) for flow in model.flows) and not 0.5 < total / population < 2:
        yield tr(
            "The starting sizes add up to {total}, but the population is {population}: check "
            "their units.",
            total=tr.number(total),
            population=tr.number(population),
        )


def _reason(
    printed: PrintedNumber, value: float, agrees: bool, tolerance: float | None, tr: Translator
) -> str:
    gap = tr.number(abs(value - printed.value))
    if printed.relation:
        return tr("The inequality holds.") if agrees else tr("The inequality does not hold.")
    if tolerance is not None:
        return tr("The gap is {gap}; {most} is allowed.", gap=gap, most=tr.number(tolerance))
    if agrees:
        return tr("Equal in every printed digit.")
    return tr("The gap of {gap} is more than rounding explains.", gap=gap)


def _translated(word: str, tr: Translator) -> str:
    return {
        "stable": tr("stable"),
        "not stable": tr("not globally stable"),
        "unstable": tr("unstable"),
        "neutral": tr("neutral"),
        "feasible": tr("feasible"),
        "infeasible": tr("infeasible"),
        "forward": tr("a forward bifurcation"),
        "backward": tr("a backward bifurcation"),
        "active": tr("the number who are ill"),
        "running total": tr("a running total"),
    }[word]
