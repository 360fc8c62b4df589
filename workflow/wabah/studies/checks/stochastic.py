"""Claims that rest on random samples or runs: PRCCs, and the probability of dying out."""

import math

import numpy as np

from wabah.config.experiments import SensitivityOptions
from wabah.errors import WabahError
from wabah.messages import Message
from wabah.models.extinction import extinction_probability
from wabah.runs.initial_conditions import InitialConditions
from wabah.runs.parameters import OptionError
from wabah.sensitivity.outcomes import BASIC_R, Outcomes
from wabah.sensitivity.rank_correlation import SIGNIFICANCE_LEVEL, partial_rank_correlations
from wabah.sensitivity.sampling import GlobalSensitivity
from wabah.studies.checks.row import CheckResult, ClaimRow


def prcc(row: ClaimRow) -> CheckResult:
    run, claim = row.run, row.claim
    outcome, name = claim.outcome or BASIC_R, str(row.quantity())
    # R0 needs no run.
    start, duration = (
        (np.empty(0), 0.0) if outcome == BASIC_R else (run.start(), run.curve_times()[-1])
    )
    outcomes = Outcomes(run.model, InitialConditions(run.values, start), duration, None)
    found = GlobalSensitivity(outcomes, SensitivityOptions(model=run.study.model, vary=claim.vary))
    try:
        samples = found.samples
        results = outcomes.r0(samples) if outcome == BASIC_R else found.results[outcome]
    except OptionError as error:
        within = ".".join(str(key) for key in error.keys if key != "vary")
        raise run.error("vary", error.problem.at(key=within)) from None
    except WabahError as error:
        raise run.error("vary", error.message) from None
    if name not in samples:
        raise run.error("of", Message("study.not_varied", name=name))
    item = partial_rank_correlations(np.column_stack([*samples.values()]), results)
    index, has_ranges = [*samples].index(name), all(map(claim.vary.get, samples))
    printed = claim.printed[row.index] if claim.printed else None
    value, is_sign = float(item.value[index]), printed is not None and printed[0] in "<>"
    if is_sign and not item.p_value[index] < SIGNIFICANCE_LEVEL:
        return CheckResult(value, note=Message("study.uncertain_sign"), complete=False)
    if not has_ranges:
        note = Message("study.assumed_ranges")
        return CheckResult(value, note=note, complete=is_sign)
    # The paper's sample has an error like this one's.
    return CheckResult(value, margin=float(item.upper[index] - item.lower[index]) / math.sqrt(2))


def extinction(row: ClaimRow) -> CheckResult:
    run = row.run
    try:
        run.model.require_ordinary(Message("study.extinction_purpose"))
    except WabahError as error:
        raise run.error("check", error.message) from None
    start = dict(zip(run.model.compartments, run.start(), strict=True))
    if any(not start[name].is_integer() for name in run.model.infected):
        raise run.error("initial", Message("study.whole_infected"))
    if (probability := extinction_probability(run.model, run.values, start)) is None:
        return CheckResult(note=Message("simulation_account.no_branching"))
    return CheckResult(probability, note=Message("study.from_branching"))
