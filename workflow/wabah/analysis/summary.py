"""The whole analysis of one model at one set of values."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import sympy

from wabah.analysis.bifurcation.diagram import Bifurcation, bifurcation
from wabah.analysis.bifurcation.hopf import Hopf, hopf_by_delay_or_order
from wabah.analysis.dynamics import Dynamics
from wabah.analysis.equilibria.equilibrium import Equilibrium, all_equilibria
from wabah.analysis.global_stability.verdicts import GlobalStability, global_stability
from wabah.analysis.stability.criteria import Multipliers, multipliers
from wabah.analysis.symbolic.formulas import exact, value_at
from wabah.analysis.symbolic.steady_form import exponents_of_infected, steady_form_at
from wabah.analysis.symbolic.structure import is_large, unlisted_infected
from wabah.analysis.thresholds.herd_immunity import HerdImmunity, herd_immunity
from wabah.analysis.thresholds.infected_subsystem import spectral_radius
from wabah.analysis.thresholds.reproduction import NextGeneration, next_generation
from wabah.analysis.thresholds.sensitivity import Sensitivity, sensitivities
from wabah.analysis.unbalanced import Unbalanced, unbalanced_terms
from wabah.errors import WabahError
from wabah.messages import Message
from wabah.models.infections import with_wide_split
from wabah.models.model import Model, evaluate

_AT_THRESHOLD = 1e-6


@dataclass(frozen=True)
class PeriodicAnalysis:
    """What belongs to rates that repeat."""

    period: float
    r0_of_mean_rates: float
    disease_free: Multipliers | None


@dataclass(frozen=True)
class FittedValues:
    """What is known of values that come from a fit."""

    region: str
    status: str
    statuses: Mapping[str, str]
    """Of each parameter's estimate, and of R0's."""
    varying: list[str]
    """The parameters that change with time, and are taken on the last training day."""

    def named(self, status: str) -> list[str]:
        return [name for name, found in self.statuses.items() if found == status]


@dataclass(frozen=True, eq=False)
class Analysis:
    model: Model
    values: dict[str, float]
    generation: NextGeneration
    """Its formulas hold at these values."""
    r0: float
    """NaN where it is undefined."""
    is_threshold: bool
    """Whether the side of 1 that R0 lies on tells if a few cases grow."""
    uses_other_split: bool
    """Whether F had to take births, shedding and growth too, for V to meet its conditions."""
    r0_formula: sympy.Expr | None
    r0_at_start: float
    """R in the wholly susceptible start, before vaccination or births have changed it."""
    matrices: np.ndarray
    """F, V and F V^-1 at the disease-free state. Where rates repeat, of the means of F and V."""
    seasons: PeriodicAnalysis | None
    herd_immunity: HerdImmunity
    sensitivities: list[Sensitivity]
    equilibria: list[Equilibrium]
    complete: bool
    """False if the equilibria come from a search, which can miss one."""
    dynamics: Dynamics
    """Of the model's steady form."""
    fitted: FittedValues | None = None

    @cached_property
    def bifurcation(self) -> Bifurcation | None:
        if self.unlisted:
            return None
        return bifurcation(self.model, self.dynamics, self.sensitivities, self.equilibria)

    @cached_property
    def hopf(self) -> list[Hopf]:
        """As transmission changes, and then as each lag or the fractional order does."""
        others = hopf_by_delay_or_order(self.model, self.values, self.equilibria)
        return [*(self.bifurcation.hopf if self.bifurcation else ()), *others]

    @cached_property
    def global_stability(self) -> GlobalStability:
        found = global_stability(self.model, self.dynamics, self.equilibria, self.complete, self.r0)
        if not self.unbalanced:
            return found
        free, endemic = (replace(item, is_unbalanced=True) for item in found.verdicts.values())
        return replace(found, disease_free=free, endemic=endemic)

    @cached_property
    def unlisted(self) -> list[str]:
        return unlisted_infected(self.dynamics.simplest)

    @cached_property
    def unbalanced(self) -> list[Unbalanced]:
        return unbalanced_terms(self.model)

    @cached_property
    def illustrative(self) -> list[str]:
        """The parameters that still have the example values of an illustrative model."""
        if not self.model.illustrative:
            return []
        defaults = self.model.values(population=self.values["N"])
        return [name for name in self.model.parameters if self.values[name] == defaults[name]]

    @cached_property
    def labels(self) -> list[str]:
        """A lasting name for each equilibrium: disease_free, endemic1, endemic2, ..."""
        kinds = [equilibrium.kind for equilibrium in self.equilibria]
        names = [f"{kind}{kinds[: index + 1].count(kind)}" for index, kind in enumerate(kinds)]
        return ["disease_free" if n == "disease-free1" else n.replace("-", "_") for n in names]


def analyze(model: Model, values: Mapping[str, float]) -> Analysis:
    """`values` is what `Model.values` gives."""
    for name in (*model.parameters, "N"):
        if not math.isfinite(values[name]):
            raise WabahError(Message("analysis.value_not_finite", model=model.name, name=name))
    _check_delays_and_order(model, values)
    steady = steady_form_at(model, values)
    general = next_generation(steady)
    uses_other_split = general.at(values) is not general.simplest(values)
    if uses_other_split:
        steady = with_wide_split(steady)
        general = next_generation(steady)
    simpler = general.at(values)
    if missing := simpler.dfe.undetermined:
        raise WabahError(
            Message("analysis.size_undetermined", model=model.name, names=missing, first=missing[0])
        )
    dynamics = Dynamics(steady, values)
    point, r0, state = exact(values), general.basic(values), general.state(values)

    def holds(generation: NextGeneration) -> bool:
        if generation.r0 is None or generation.disease_free is None:
            return False
        formulas = [generation.r0, *generation.disease_free.values()]
        return np.allclose([value_at(f, point) for f in formulas], [r0, *state], 1e-8, 0)

    generation = general if holds(general) else simpler
    sizes = simpler.dfe.start.values()
    start = [
        value_at(size, point) if size.free_symbols <= set(point) else math.nan for size in sizes
    ]
    found, complete = all_equilibria(model, dynamics)
    matrices, seasons = general.matrices(values, np.array([state])), None
    if cycle := simpler.through_cycle(values):
        matrices = simpler.subsystem.with_product(cycle[2].mean(axis=1, keepdims=True))
        of_means = float(spectral_radius(matrices[2])[0])
        floquet = None if is_large(model) else multipliers(dynamics, *cycle[:2])
        seasons = PeriodicAnalysis(cycle[0].period, of_means, floquet)
    elif steady.depends_on_time:
        matrices *= math.nan
    if math.isnan(r0):
        matrices[2] = math.nan
    powers = exponents_of_infected(model)  # R0 jumps with them, so they have no index.
    is_threshold = not unlisted_infected(dynamics.simplest) and _agrees(r0, found, seasons)
    return Analysis(
        model=model,
        values=dynamics.values,
        generation=generation,
        r0=r0,
        is_threshold=is_threshold,
        uses_other_split=uses_other_split,
        r0_formula=generation.r0 if holds(generation) else None,
        r0_at_start=float(general.effective(values, np.array([start]))[0]),
        matrices=matrices[:, 0],
        seasons=seasons,
        herd_immunity=herd_immunity(
            simpler, values, r0 if is_threshold else math.nan, matrices[2, 0]
        ),
        sensitivities=[s for s in sensitivities(generation, dynamics) if s.parameter not in powers],
        equilibria=found,
        complete=complete,
        dynamics=dynamics,
    )


def _agrees(r0: float, found: list[Equilibrium], seasons: PeriodicAnalysis | None) -> bool:
    """Whether R0 says what the disease-free state's own test of stability says."""
    test = seasons.disease_free if seasons else next((e for e in found if e.is_reached), None)
    stability = test and test.reduced_stability
    if stability == "unstable":
        return r0 > 1 - _AT_THRESHOLD
    return r0 < 1 + _AT_THRESHOLD if stability == "stable" else not math.isnan(r0)


def _check_delays_and_order(model: Model, values: Mapping[str, float]) -> None:
    if model.ordinary is not model and model.depends_on_time:
        raise WabahError(Message("analysis.time_with_memory", model=model.name))
    if model.delays and model.order is not None:
        raise WabahError(Message("analysis.delay_with_order", model=model.name))
    if model.order is not None and not 0 < evaluate(model.order, values) <= 1:
        raise WabahError(Message("analysis.order_out_of_range"))
    if not all(evaluate(delay.lag, values) >= 0 for delay in model.delays.values()):
        raise WabahError(Message("analysis.negative_delay"))
