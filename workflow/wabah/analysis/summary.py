"""The whole analysis of one model at one set of values."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import sympy

from wabah.analysis import records
from wabah.analysis.bifurcation import Bifurcation, bifurcation
from wabah.analysis.dynamics import Dynamics, jacobian
from wabah.analysis.equilibria import Equilibrium, all_equilibria
from wabah.analysis.formulas import decided, exact, value_at
from wabah.analysis.reproduction import NextGeneration, next_generation
from wabah.analysis.sensitivity import HerdImmunity, Sensitivity, herd_immunity, sensitivities
from wabah.errors import WabahError
from wabah.models.model import Model


@dataclass(frozen=True, eq=False)
class Analysis:
    model: Model
    values: dict[str, float]
    generation: NextGeneration
    """Its formulas hold at these values."""
    r0: float
    """NaN where it is undefined."""
    r0_formula: sympy.Expr | None
    r0_at_start: float
    """R in the wholly susceptible start, before vaccination or births have changed it."""
    matrices: np.ndarray
    """F, V and F V^-1 at the disease-free state."""
    herd_immunity: HerdImmunity
    sensitivities: list[Sensitivity]
    equilibria: list[Equilibrium]
    complete: bool
    """False if the equilibria come from a search, which can miss one."""
    dynamics: Dynamics

    @cached_property
    def bifurcation(self) -> Bifurcation | None:
        return None if self.unlisted else bifurcation(self.dynamics, self.sensitivities)

    @cached_property
    def unlisted(self) -> list[str]:
        """Uninfected compartments that give rise to infection. R0 is then no threshold."""
        model, state = self.model, self.generation.state(self.values)
        point = exact(self.values | dict(zip(model.compartments, state, strict=True)))
        slopes = jacobian(model)[self.dynamics.infected, :].xreplace(point)
        return [
            name
            for index, name in enumerate(model.compartments)
            if name not in model.infected
            and any(slope.is_comparable and slope != 0 for slope in decided(slopes[:, index]))
            and not math.isnan(self.r0)
        ]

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

    def __getstate__(self) -> dict[str, Any]:
        """A copy carries the diagram, whose derivation it would otherwise repeat."""
        return vars(self) | {"bifurcation": self.bifurcation}

    def as_json(self) -> dict[str, Any]:
        return records.as_json(self)

    def rows(self) -> list[dict[str, Any]]:
        return records.rows(self)


def analyze(model: Model, values: Mapping[str, float]) -> Analysis:
    """`values` is what `Model.values` gives."""
    for name in (*model.parameters, "N"):
        if not math.isfinite(values[name]):
            raise WabahError(
                f"the model '{model.name}': '{name}' is not a finite number at these values. "
                "Look for a division by zero in its formula."
            )
    general = next_generation(model)
    simpler = general.at(values)
    if missing := simpler.origin.undetermined:
        raise WabahError(
            f"the model '{model.name}' does not say how many are in {', '.join(missing)} when "
            "nobody is infected, and R0 depends on that. Give each size in the model file, as "
            f"in 'initial: {{{missing[0]}: 2*N}}', or add births and deaths that fix it."
        )
    dynamics = Dynamics(model, values)
    point, r0, state = exact(values), general.basic(values), general.state(values)

    def holds(generation: NextGeneration) -> bool:
        if generation.r0 is None or generation.disease_free is None:
            return False
        formulas = [generation.r0, *generation.disease_free.values()]
        return np.allclose([value_at(f, point) for f in formulas], [r0, *state], 1e-8, 0)

    generation = general if holds(general) else simpler
    sizes = simpler.origin.start.values()
    start = [
        value_at(size, point) if size.free_symbols <= set(point) else math.nan for size in sizes
    ]
    found, complete = all_equilibria(dynamics)
    return Analysis(
        model=model,
        values=dynamics.values,
        generation=generation,
        r0=r0,
        r0_formula=generation.r0 if holds(generation) else None,
        r0_at_start=float(general.effective(values, np.array([start]))[0]),
        matrices=general.matrices(values, np.array([state]))[:, 0],
        herd_immunity=herd_immunity(general, values),
        sensitivities=sensitivities(generation, dynamics),
        equilibria=found,
        complete=complete,
        dynamics=dynamics,
    )
