"""What a study says of its equilibria, and of how they change with a parameter."""

import numpy as np

from wabah.analysis.equilibria.equilibrium import Equilibrium
from wabah.messages import Message
from wabah.studies.checks.row import CheckResult, ClaimRow


def stability(row: ClaimRow) -> CheckResult:
    point = row.equilibrium()
    if point.reduced_stability is None:
        return CheckResult(note=Message("study.no_derivative"))
    # Papers drop a conserved total before they linearise, and with it a zero eigenvalue.
    if point.reduced_stability != point.stability and row.claim.printed != [point.stability]:
        note = Message("study.conserved_totals")
        return CheckResult(word=point.reduced_stability, note=note)
    if row.claim.printed == ["stable"] and _is_stable_among_its_kind(point):
        note = Message("study.continuum")
        return CheckResult(word="stable", note=note)
    if point.criterion:
        note = Message("study.other_criterion")
        return CheckResult(word=point.stability, note=note)
    note = Message("study.largest_real_part", value=point.eigenvalues[0].real)
    return CheckResult(word=point.stability, note=note)


def _is_stable_among_its_kind(point: Equilibrium) -> bool:
    """Whether a point on a continuum is Lyapunov stable, as in a closed SIR with R0 < 1."""
    if point.isolated or point.criterion or point.linear is None:
        return False
    moving = [root for root in point.eigenvalues if root != 0]
    is_semisimple = np.linalg.matrix_rank(np.array(point.linear.jacobian)) == len(moving)
    return bool(moving) and is_semisimple and all(root.real < 0 for root in moving)


def global_stability(row: ClaimRow) -> CheckResult:
    verdicts = row.run.analysis.global_stability
    verdict = verdicts.endemic if row.claim.at == "endemic" else verdicts.disease_free
    word = {"proved": "stable", "false": "not stable"}.get(verdict.word)
    return CheckResult(word=word, note=verdict.reason)


def feasibility(row: ClaimRow) -> CheckResult:
    point = row.equilibrium()
    if negative := [name for name, size in point.state.items() if size < 0]:
        return CheckResult(word="infeasible", note=Message("study.negative", names=negative))
    return CheckResult(word="feasible")


def bifurcation(row: ClaimRow) -> CheckResult:
    found = row.run.analysis.bifurcation
    if found is None or found.direction is None:
        return CheckResult(note=Message("study.no_branch"))
    return CheckResult(word=found.direction)


def hopf(row: ClaimRow) -> CheckResult:
    """`of` names the parameter that moves, or R0 where that parameter is transmission."""
    run, formula = row.run, row.quantity()
    named, diagram = {name.name for name in formula.free_symbols}, run.analysis.bifurcation
    searched = run.memory_parameters | {diagram.parameter or "R0" if diagram else "R0"}
    if run.uses_r0(formula):
        found = diagram.hopf if diagram else []
    elif named & searched:
        found = [point for point in run.analysis.hopf if point.parameter in named]
    else:
        note = Message("study.hopf_parameters", names=sorted(searched))
        return CheckResult(note=note)
    if len(found) < (number := row.claim.number or 1):
        return CheckResult(note=Message("study.no_hopf_point"))
    point = sorted(found, key=lambda point: point.value)[number - 1]
    return CheckResult(
        row.number(formula, {"R0": point.r0, **run.values, point.parameter: point.value})
    )
