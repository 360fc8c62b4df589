"""What a study says of its equilibria, and of how they change with a parameter."""

import numpy as np

from wabah.analysis.derivation.meanings import global_meaning
from wabah.analysis.equilibria.equilibrium import Equilibrium
from wabah.studies.checks.row import CheckResult, ClaimRow


def stability(row: ClaimRow) -> CheckResult:
    point, tr = row.equilibrium(), row.tr
    if point.reduced_stability is None:
        return CheckResult(note=tr("The equations have no derivative at this point."))
    # Papers drop a conserved total before they linearise, and with it a zero eigenvalue.
    if point.reduced_stability != point.stability and row.claim.printed != [point.stability]:
        note = tr("Zero eigenvalues that come only from conserved totals are left out.")
        return CheckResult(word=point.reduced_stability, note=note)
    if row.claim.printed == ["stable"] and _is_stable_among_its_kind(point):
        note = tr("It lies on a continuum of equilibria: stable, but not asymptotically so.")
        return CheckResult(word="stable", note=note)
    if point.criterion:
        note = tr("Judged with the model's delay, fractional order or seasons.")
        return CheckResult(word=point.stability, note=note)
    largest = tr.number(point.eigenvalues[0].real, 6)
    note = tr("The largest real part of an eigenvalue is {number}.", number=largest)
    return CheckResult(word=point.stability, note=note)


def _is_stable_among_its_kind(point: Equilibrium) -> bool:
    """As the disease-free state of a closed SIR model with R0 below 1: all that moves, decays."""
    if point.isolated or point.criterion or point.linear is None:
        return False
    moving = [root for root in point.eigenvalues if root != 0]
    is_semisimple = np.linalg.matrix_rank(np.array(point.linear.jacobian)) == len(moving)
    return bool(moving) and is_semisimple and all(root.real < 0 for root in moving)


def global_stability(row: ClaimRow) -> CheckResult:
    verdicts = row.run.analysis.global_stability
    verdict = verdicts.endemic if row.claim.at == "endemic" else verdicts.disease_free
    word = {"proved": "stable", "false": "not stable"}.get(verdict.word)
    return CheckResult(word=word, note=global_meaning(verdict, row.tr))


def feasibility(row: ClaimRow) -> CheckResult:
    point = row.equilibrium()
    if negative := ", ".join(name for name, size in point.state.items() if size < 0):
        return CheckResult(word="infeasible", note=row.tr("Negative: {names}.", names=negative))
    return CheckResult(word="feasible")


def bifurcation(row: ClaimRow) -> CheckResult:
    found = row.run.analysis.bifurcation
    if found is None or found.direction is None:
        return CheckResult(note=row.tr("No branch of endemic points was found to leave R0 = 1."))
    return CheckResult(word=found.direction)


def hopf(row: ClaimRow) -> CheckResult:
    """`of` names the parameter that moves, or R0 where that parameter is transmission."""
    run, tr, formula = row.run, row.tr, row.quantity()
    named, diagram = {name.name for name in formula.free_symbols}, run.analysis.bifurcation
    searched = run.memory_parameters | {diagram.parameter or "R0" if diagram else "R0"}
    if run.uses_r0(formula):
        found = diagram.hopf if diagram else []
    elif named & searched:
        found = [point for point in run.analysis.hopf if point.parameter in named]
    else:
        note = tr("Hopf points are sought only along: {names}.", names=", ".join(sorted(searched)))
        return CheckResult(note=note)
    if len(found) < (number := row.claim.number or 1):
        return CheckResult(note=tr("No such Hopf point was found, in a search that can miss one."))
    point = sorted(found, key=lambda point: point.value)[number - 1]
    return CheckResult(
        row.number(formula, {"R0": point.r0, **run.values, point.parameter: point.value})
    )
