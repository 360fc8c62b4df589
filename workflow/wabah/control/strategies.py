"""Each control alone and all together, beside no control."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations

import numpy as np
import sympy

from wabah.config.experiments import ControlOptions
from wabah.control.conditions import optimality_system
from wabah.control.effectiveness import Rank, ranks
from wabah.control.optimum import ControlProblem, OptimalControl
from wabah.errors import WabahError
from wabah.messages import Message, joined
from wabah.models.model import Model
from wabah.models.start import has_infection
from wabah.runs.initial_conditions import InitialConditions, initial_conditions

NO_CONTROL = "no-control"
_MOST_CONTROLS_IN_PAIRS = 3
_MOST_REPORTED_INTERVALS = 2000


@dataclass(frozen=True)
class Strategies:
    problem: ControlProblem
    optima: dict[str, OptimalControl]
    """By names such as u1+u2. No control is the first, and all together the last."""

    @property
    def model(self) -> Model:
        return self.problem.conditions.model

    @property
    def all_controls(self) -> str:
        return [*self.optima][-1]

    def averted(self, name: str) -> float:
        return self.optima[NO_CONTROL].trial.infections - self.optima[name].trial.infections

    @cached_property
    def ranks(self) -> dict[str, Rank]:
        """In the order of cases averted. A strategy whose sweep did not converge has none."""
        return ranks(
            {
                name: (optimum.trial.infections, optimum.trial.spending)
                for name, optimum in self.optima.items()
                if name != NO_CONTROL and optimum.converged
            },
            self.optima[NO_CONTROL].trial.infections,
        )

    @property
    def in_order(self) -> list[str]:
        """No control, and then by cases averted, as ICERs are read."""
        return list(dict.fromkeys([NO_CONTROL, *self.ranks, *self.optima]))

    def quantities(self, name: str) -> dict[str, float]:
        trial, rank = self.optima[name].trial, self.ranks.get(name)
        return {
            "cost": trial.cost,
            "cases": trial.infections,
            "cases_averted": self.averted(name),
            "spending": trial.spending,
            "icer": rank.icer if rank else np.nan,
        }

    @cached_property
    def times(self) -> np.ndarray:
        """The times of the paths, from the start. Every strategy's grid holds them."""
        intervals = len(self.optima[NO_CONTROL].times) - 1
        while intervals > _MOST_REPORTED_INTERVALS and intervals % 2 == 0:
            intervals //= 2
        return np.linspace(0, self.problem.duration, intervals + 1).round(12)

    def paths(self, name: str) -> dict[str, dict[str, np.ndarray]]:
        """The controls, states and adjoints at `times`, each by name."""
        optimum, compartments = self.optima[name], self.model.compartments
        stride = (len(optimum.times) - 1) // (len(self.times) - 1)
        # A control is known in the middle of each interval.
        padded = np.pad(optimum.trial.controls, ((1, 1), (0, 0)), "reflect", reflect_type="odd")
        controls = np.clip((padded[:-1] + padded[1:]) / 2, *self.problem.bounds)
        columns = {
            "controls": (self.problem.conditions.control.variables, controls),
            "states": (compartments, optimum.states),
            "adjoints": (compartments, optimum.adjoints),
        }
        return {
            kind: dict(zip(names, rows[::stride].T, strict=True))
            for kind, (names, rows) in columns.items()
        }


def solve_control(
    model: Model, options: ControlOptions, fitted: InitialConditions | None = None
) -> Strategies:
    """Every strategy's optimum. `fitted` is given if the options name a region."""
    control = optimality_system(model).control
    for name in options.parameters.keys() & control.variables:
        raise WabahError(Message("control.set_by_user", name=name))
    start = initial_conditions(model, options, fitted)
    duration = start.duration(model, options) or control.duration
    return strategies_of(model, start, duration, options.sweeps)


def strategies_of(
    model: Model, start: InitialConditions, duration: float, most_sweeps: int
) -> Strategies:
    conditions = optimality_system(model)
    names = conditions.control.variables
    unused = {name: model.parameters[name].lower for name in names}
    start = replace(start, values={**start.values, **unused})
    problem = ControlProblem(conditions, start, duration, most_sweeps)
    found: dict[tuple[str, ...], OptimalControl] = {(): problem.optimum(())}
    if not any(has_infection(model, state) for state in found[()].states[[0, -1]]):
        raise WabahError(Message("control.nobody_infected", infected=model.infected[0]))
    for used in _combinations(names):
        within = [optimum for others, optimum in found.items() if others and {*others} < {*used}]
        found[used] = problem.optimum(used, within)
    if not found[names].converged:
        raise WabahError(joined(_why_not_converged(problem, found[names])))
    return Strategies(problem, {"+".join(used) or NO_CONTROL: each for used, each in found.items()})


def _combinations(names: tuple[str, ...]) -> Iterator[tuple[str, ...]]:
    sizes = {1, len(names), 2 if len(names) <= _MOST_CONTROLS_IN_PAIRS else 1}
    for size in sorted(sizes):
        yield from combinations(names, size)


def _why_not_converged(problem: ControlProblem, optimum: OptimalControl) -> Iterator[Message]:
    yield Message("control.not_converged", sweeps=optimum.sweeps, cost=optimum.trial.cost)
    if problem.conditions.hamiltonian.has(sympy.Min, sympy.Max, sympy.Abs):
        yield Message("control.corner")
    elif optimum.sweeps >= problem.most_sweeps:
        yield Message("control.more_sweeps")
    else:
        yield Message("control.concave_cost")
