"""Claims that rest on random samples or runs: PRCCs, and the chance of dying out."""

import math

import numpy as np

from wabah.config.experiments import SensitivityOptions
from wabah.errors import WabahError
from wabah.models.extinction import branching_chance
from wabah.runs.initial_conditions import InitialConditions
from wabah.sensitivity.outcomes import R0, Outcomes
from wabah.sensitivity.rank_correlation import partial_rank_correlations
from wabah.sensitivity.records import SIGNIFICANT
from wabah.sensitivity.sampling import GlobalSensitivity
from wabah.studies.checks.row import CheckResult, ClaimRow


def prcc(row: ClaimRow) -> CheckResult:
    run, claim, tr = row.run, row.claim, row.tr
    outcome, name = claim.outcome or R0, str(row.quantity())
    # R0 needs no run.
    start, duration = (np.empty(0), 0.0) if outcome == R0 else (run.start(), run.curve_times()[-1])
    outcomes = Outcomes(run.model, InitialConditions(run.values, start), duration, None)
    found = GlobalSensitivity(outcomes, SensitivityOptions(model=run.study.model, vary=claim.vary))
    try:
        samples = found.samples
        results = outcomes.r0(samples) if outcome == R0 else found.results[outcome]
    except WabahError as error:
        raise run.error("vary", str(error).removeprefix("vary").lstrip(".: ")) from None
    if name not in samples:
        raise run.error("of", f"'{name}' is not among the parameters that vary. Add it to 'vary'.")
    item = partial_rank_correlations(np.column_stack([*samples.values()]), results)
    index, has_ranges = [*samples].index(name), all(map(claim.vary.get, samples))
    printed = claim.printed[row.index] if claim.printed else None
    value, is_sign = float(item.value[index]), printed is not None and printed[0] in "<>"
    if is_sign and not item.p_value[index] < SIGNIFICANT:
        return CheckResult(value, note=tr("Its sign is within the sampling error."), complete=False)
    if not has_ranges:
        note = tr("Some ranges are assumed, so only a sign can be compared.")
        return CheckResult(value, note=note, complete=is_sign)
    # The paper's sample has an error like this one's.
    return CheckResult(value, margin=float(item.upper[index] - item.lower[index]) / math.sqrt(2))


def extinction(row: ClaimRow) -> CheckResult:
    run, tr = row.run, row.tr
    try:
        run.model.require_ordinary("the chance of dying out")
    except WabahError as error:
        raise run.error("check", str(error)) from None
    start = dict(zip(run.model.compartments, run.start(), strict=True))
    if any(not start[name].is_integer() for name in run.model.infected):
        raise run.error("initial", "chance needs whole numbers of the infected. Give them so.")
    if (chance := branching_chance(run.model, run.values, start)) is None:
        return CheckResult(note=tr("No branching process describes this model."))
    return CheckResult(chance, note=tr("From the branching process of the first infections."))
