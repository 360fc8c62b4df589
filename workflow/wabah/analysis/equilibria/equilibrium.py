"""Every equilibrium of a model at given values, with its stability and its formula."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import sympy

from wabah.analysis.dynamics import Dynamics
from wabah.analysis.equilibria.balance import EquilibriumKind
from wabah.analysis.equilibria.closed_forms import ClosedForm, closed_forms
from wabah.analysis.equilibria.steady_states import SteadyState, same_state, steady_states
from wabah.analysis.stability.criteria import (
    Criterion,
    DelayRoots,
    delay_roots,
    multipliers,
    sector,
)
from wabah.analysis.stability.local import Linearisation, linearise
from wabah.analysis.stability.routh_hurwitz import RouthTable, Stability
from wabah.analysis.symbolic.formulas import exact, value_at
from wabah.analysis.symbolic.steady_form import steady_form_at
from wabah.analysis.symbolic.structure import is_large
from wabah.analysis.thresholds.reproduction import next_generation
from wabah.models.model import Model, evaluate


@dataclass(frozen=True)
class Equilibrium:
    kind: EquilibriumKind
    state: dict[str, float]
    """A tally that keeps growing, such as the dead of an open population, is infinite."""
    closed_form: ClosedForm | None
    linear: Linearisation | None
    """None where there is no one Jacobian: with delays, with time, or at a corner of a rate."""
    criterion: Criterion | None
    """What decides stability in place of the Routh-Hurwitz table."""
    isolated: bool
    """False for one point of a continuum of equilibria."""
    is_reached: bool
    """Whether it is the disease-free state to which R0 belongs."""

    @property
    def feasible(self) -> bool:
        return min(self.state.values()) >= 0

    @property
    def formula(self) -> dict[str, sympy.Expr] | None:
        return self.closed_form.formula if self.closed_form else None

    @property
    def routh(self) -> RouthTable | None:
        """The table, where it decides stability."""
        return self.linear.routh if self.linear and not self.criterion else None

    @property
    def stability(self) -> Stability:
        """Neutral also where it is undecided."""
        test = self.criterion or self.routh
        return test.stability if test else "neutral"

    @property
    def reduced_stability(self) -> Stability | None:
        """Once conserved totals and tallies are set aside; None where it is undecided."""
        test = self.criterion or self.linear
        return test.reduced_stability if test else None

    @property
    def is_attracting(self) -> bool:
        return self.feasible and self.reduced_stability == "stable"

    @property
    def eigenvalues(self) -> tuple[complex, ...]:
        """With delays, the rightmost roots of the characteristic equation."""
        if isinstance(self.criterion, DelayRoots):
            return self.criterion.roots
        return self.linear.eigenvalues if self.linear else ()


def equilibria(model: Model, values: Mapping[str, float]) -> list[Equilibrium]:
    """The real equilibria: disease-free ones first, then feasible ones by rising prevalence."""
    return all_equilibria(model, Dynamics(steady_form_at(model, values), values))[0]


def all_equilibria(model: Model, dynamics: Dynamics) -> tuple[list[Equilibrium], bool]:
    """The same, and whether it is certain that there is no other.

    `dynamics` is of the model's steady form. Where rates change with time, only a disease-free
    state that they leave in place is an equilibrium.
    """
    if is_large(model):
        return [], False
    if dynamics.model.depends_on_time:
        return _disease_free_in_time(model, dynamics), False
    states, complete = steady_states(dynamics)
    found = [_classified(model, dynamics, steady) for steady in states]
    found.sort(
        key=lambda item: (
            item.kind,
            not item.is_reached,
            not item.feasible,
            sum(item.state[name] for name in model.infected),
        )
    )
    return found, complete


def _classified(model: Model, dynamics: Dynamics, steady: SteadyState) -> Equilibrium:
    state = {name.name: float(size) for name, size in steady.point.items()}
    linear = None if model.delays else linearise(dynamics, steady.point)
    criterion: Criterion | None = None
    if model.delays:
        criterion = delay_roots(model, dynamics, np.nan_to_num([*state.values()], posinf=0))
    elif linear and model.order is not None:
        criterion = sector(linear, evaluate(model.order, dynamics.values))
    return Equilibrium(
        kind="endemic" if any(state[name] for name in model.infected) else "disease-free",
        state=state,
        closed_form=_matching(dynamics, state),
        linear=linear,
        criterion=criterion,
        isolated=steady.isolated,
        is_reached=steady.is_reached,
    )


def _disease_free_in_time(model: Model, dynamics: Dynamics) -> list[Equilibrium]:
    generation = next_generation(dynamics.model).at(dynamics.values)
    state = dict(zip(model.compartments, generation.state(dynamics.values), strict=True))
    if any(map(math.isnan, state.values())):
        return []
    cycle = generation.through_cycle(dynamics.values)
    criterion = multipliers(dynamics, *cycle[:2]) if cycle else None
    form = ClosedForm("disease-free", generation.disease_free) if generation.disease_free else None
    isolated = criterion is None or criterion.reduced_stability != "neutral"
    return [Equilibrium("disease-free", state, form, None, criterion, isolated, is_reached=True)]


def _matching(dynamics: Dynamics, state: Mapping[str, float]) -> ClosedForm | None:
    known = dynamics.point | exact(state)
    for model in dict.fromkeys((dynamics.model, dynamics.simplest)):
        for form in closed_forms(model):
            formulas = (form.formula or form.in_terms or {}).values()
            if same_state((value_at(size, known) for size in formulas), state.values()):
                return form
    return None
