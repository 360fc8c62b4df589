"""Whether the disease-free and the endemic equilibrium are globally stable, at given values."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from wabah.analysis.dynamics import Dynamics
from wabah.analysis.equilibria.balance import EquilibriumKind
from wabah.analysis.equilibria.equilibrium import Equilibrium
from wabah.analysis.equilibria.steady_states import same_state
from wabah.analysis.global_stability.comparison import Comparison, comparison
from wabah.analysis.global_stability.dulac import Dulac, dulac
from wabah.analysis.global_stability.limit_sets import persistence
from wabah.analysis.global_stability.quadratic import Quadratic, quadratic
from wabah.analysis.global_stability.region import InvariantRegion, invariant_region
from wabah.analysis.global_stability.volterra import Volterra, volterra
from wabah.analysis.symbolic.formulas import Point, exact, value_at
from wabah.analysis.symbolic.signs import starred
from wabah.analysis.symbolic.structure import is_large
from wabah.analysis.thresholds.reproduction import next_generation
from wabah.messages import Message, joined
from wabah.models.model import Model

Proof = Comparison | Volterra | Quadratic | Dulac
Refutation = Literal["absent", "unstable", "continuum", "rival"]
Obstacle = Literal["no proof", "no region", "threshold", "time", "delay", "fractional", "size"]

_REFUTATIONS: dict[Refutation, Message] = {
    "absent": Message("analysis.refuted_absent"),
    "unstable": Message("analysis.refuted_unstable"),
    "continuum": Message("analysis.refuted_continuum"),
    "rival": Message("analysis.refuted_rival"),
}
_OBSTACLES: dict[Obstacle, Message] = {
    "no proof": Message("analysis.unproved_no_method"),
    "no region": Message("analysis.unproved_no_region"),
    "threshold": Message("analysis.unproved_threshold"),
    "size": Message("analysis.unproved_size"),
    "time": Message("analysis.unproved_time"),
    "delay": Message("analysis.unproved_delay"),
    "fractional": Message("analysis.unproved_fractional"),
}


@dataclass(frozen=True)
class GlobalVerdict:
    """Without a proof or a refutation, `obstacle` says why nothing is known."""

    equilibrium: Equilibrium | None = None
    proof: Proof | None = None
    refutation: Refutation | None = None
    obstacle: Obstacle = "no proof"
    is_unbalanced: bool = False
    """Whether the equations hold a gain from nowhere, which is probably a typing error."""

    @property
    def word(self) -> Literal["proved", "not proved", "false"]:
        return "proved" if self.proof else "false" if self.refutation else "not proved"

    @property
    def reason(self) -> Message:
        if self.proof is None:
            return _REFUTATIONS[self.refutation] if self.refutation else _OBSTACLES[self.obstacle]
        if isinstance(self.proof, Comparison):
            proved = Message("analysis.proved_by_comparison")
        elif isinstance(self.proof, Dulac):
            proved = Message("analysis.proved_by_dulac")
        else:
            proved = Message("analysis.proved_by_lyapunov")
        doubt = Message("analysis.proved_as_typed")
        return joined([proved, doubt]) if self.is_unbalanced else proved


@dataclass(frozen=True)
class GlobalStability:
    region: InvariantRegion | None
    disease_free: GlobalVerdict
    endemic: GlobalVerdict
    """For the solutions that start with an infection that can spread."""

    @property
    def verdicts(self) -> dict[EquilibriumKind, GlobalVerdict]:
        return {"disease-free": self.disease_free, "endemic": self.endemic}


def global_stability(
    model: Model, dynamics: Dynamics, equilibria: Sequence[Equilibrium], complete: bool, r0: float
) -> GlobalStability:
    """`complete` says that there is no other equilibrium."""
    region = None
    if model.ordinary is model and not is_large(model):
        region = invariant_region(dynamics.point, dynamics.simplest)
    obstacle = _obstacle(model, dynamics, region)
    feasible = [item for item in equilibria if item.feasible]
    ill = [item for item in feasible if item.kind == "endemic"]
    free = next((item for item in feasible if item.is_reached), None)
    exists = (
        free is not None or not next_generation(dynamics.model).at(dynamics.values).dfe.imported
    )

    def judged(item: Equilibrium, rivals: Sequence[Equilibrium]) -> GlobalVerdict:
        if item.stability == "unstable":
            return GlobalVerdict(item, refutation="unstable")
        if not item.isolated and item.reduced_stability != "stable":
            return GlobalVerdict(item, refutation="continuum")
        if any(other is not item for other in rivals):
            return GlobalVerdict(item, refutation="rival")
        if obstacle or region is None:
            return GlobalVerdict(item, obstacle=obstacle or "no region")
        if item.reduced_stability != "stable":
            return GlobalVerdict(item, obstacle="threshold")
        if free is None or not _has_formula(region.model, free, dynamics.point):
            return GlobalVerdict(item)
        if item is free:
            return GlobalVerdict(item, comparison(dynamics.point, region))
        return GlobalVerdict(item, _endemic_proof(region, dynamics, free, item, is_alone))

    is_alone = complete and len(ill) == 1 and all(item.isolated for item in equilibria)
    attracting = [item for item in feasible if item.is_attracting]
    unknown = GlobalVerdict(obstacle=obstacle or "no proof")
    if free:
        disease_free = judged(free, [*ill, *attracting])
    elif exists and r0 > 1:  # It follows the seasons, or was not sought.
        disease_free = GlobalVerdict(refutation="unstable")
    else:
        disease_free = unknown if exists else GlobalVerdict(refutation="absent")
    if not ill:
        absent = complete or disease_free.proof
        return GlobalStability(
            region, disease_free, GlobalVerdict(refutation="absent") if absent else unknown
        )
    # An unstable equilibrium without one of several strains is no rival: it lies on an edge.
    mixed = [item for item in ill if all(item.state[name] for name in model.infected)]
    best = min(ill, key=lambda item: (not item.is_attracting, item.stability == "unstable"))
    if not complete and not best.is_attracting and not mixed:
        return GlobalStability(region, disease_free, unknown)
    return GlobalStability(region, disease_free, judged(best, [*mixed, *attracting]))


def at_equilibrium(region: InvariantRegion, dynamics: Dynamics, item: Equilibrium) -> Point:
    """The parameters, and the equilibrium's sizes under their starred names."""
    sizes = exact(item.state)
    sizes |= {total.name: total.size.xreplace(sizes) for total in region.totals}
    return dynamics.point | {starred(name): size for name, size in sizes.items()}


def _obstacle(model: Model, dynamics: Dynamics, region: InvariantRegion | None) -> Obstacle | None:
    if is_large(model):
        return "size"
    if model.delays:
        return "delay"
    if model.order is not None:
        return "fractional"
    if dynamics.model.depends_on_time:
        return "time"
    if region is None or not region.invariant:
        return "no region"
    # A further conserved quantity would split the region into parts with their own equilibria.
    conserved = sum(total.law == "conserved" for total in region.totals)
    return None if conserved == len(dynamics.totals) else "no proof"


def _has_formula(model: Model, free: Equilibrium, point: Point) -> bool:
    formulas = next_generation(model).disease_free or {}
    sizes = [value_at(formula, point) for formula in formulas.values()]
    return bool(formulas) and same_state(sizes, [*free.state.values()])


def _endemic_proof(
    region: InvariantRegion,
    dynamics: Dynamics,
    free: Equilibrium,
    item: Equilibrium,
    is_alone: bool,
) -> Proof | None:
    repels = free.linear and free.linear.routh.on_axis == free.linear.structural_zeros
    lasting = (
        persistence(dynamics.point, region) if repels and free.stability == "unstable" else None
    )
    if lasting is None:
        return None
    point = at_equilibrium(region, dynamics, item)
    proofs = (volterra, quadratic, *[dulac] * is_alone)
    return next(filter(None, (prove(point, lasting) for prove in proofs)), None)
