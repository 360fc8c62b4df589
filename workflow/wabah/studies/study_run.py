"""Analyses and runs a study's model at the values of one claim or figure."""

import math
from collections.abc import Iterator
from copy import copy
from functools import cached_property, lru_cache

import numpy as np
import sympy

from wabah.analysis.equilibria.equilibrium import Equilibrium, equilibria
from wabah.analysis.summary import Analysis, analyze
from wabah.analysis.symbolic.formulas import Compiled
from wabah.analysis.thresholds.reproduction import NextGeneration, next_generation
from wabah.config.limits import SOLVER_STEPS
from wabah.config.mistakes import KeyPath
from wabah.errors import WabahError
from wabah.messages import Message
from wabah.models.infections import with_narrow_split, with_wide_split
from wabah.models.model import TIME, Flow, Model, symbol
from wabah.models.simulate import Method, simulate, solver_named
from wabah.models.solvers.memory import WithMemory
from wabah.models.solvers.ordinary import FIXED_STEPS
from wabah.studies.inputs import R0, StudyInputs
from wabah.studies.study_file import Setting, Study

_CURVE_TIMES = 3000
_ADAPTIVE_ERROR = 1e-8


class StudyRun(StudyInputs):
    def __init__(self, study: Study, model: Model, setting: Setting, place: KeyPath) -> None:
        super().__init__(study, model, setting, place)
        self.duration = setting.duration or study.duration
        self._solver = "rk4" if setting.rk4_step else setting.solver or study.solver
        self._solver = self._solver or ("rk4" if study.rk4_step else None)
        self._step = setting.rk4_step or setting.step or study.rk4_step or study.step

    @cached_property
    def generation(self) -> NextGeneration:
        if changed := [name for name in self._equations if name in self.model.infected]:
            raise self.error("equations", Message("study.changed_infection", name=changed[0]))
        return next_generation(self.model).at(self.values)

    def other_splits(self) -> Iterator[tuple["StudyRun", list[Flow]]]:
        """If R0 was used: this run under each other sound choice of F, and the flows that move."""
        if "generation" not in vars(self):
            return
        own = self.generation.model
        for model in (with_narrow_split(own), with_wide_split(own)):
            if model is not own and next_generation(model).flaw(self.values) is None:
                other = copy(self)
                other.generation = next_generation(model)
                yield other, [flow for flow in model.flows if flow not in own.flows]

    @property
    def analysis(self) -> Analysis:
        try:
            return _analysis(self.model, tuple(self.values.items()))
        except WabahError as error:
            raise self.error("check", error.message) from None

    def points(self, kind: str) -> list[Equilibrium]:
        """The equilibria of a kind: feasible ones first, and then by most infected people."""
        found = [e for e in _equilibria(self.model, tuple(self.values.items())) if e.kind == kind]
        infected = self.model.infected
        return sorted(found, key=lambda e: (not e.feasible, -sum(e.state[n] for n in infected)))

    def curve_times(self) -> np.ndarray:
        """Times close enough to draw a curve, or to find its turns; whole steps, if it has one."""
        if self.duration is None:
            raise self.error("duration", Message("study.needs_duration"))
        spacing = self.duration / _CURVE_TIMES
        if self._step:
            spacing = self._step * math.ceil(spacing / self._step)
        return np.append(np.arange(0, self.duration - spacing * 1e-6, spacing), self.duration)

    def simulate(self, times: np.ndarray, start: np.ndarray | None = None) -> np.ndarray:
        """The state at each of `times`, as (time, compartment)."""
        start, grid = self.start() if start is None else start, np.union1d([0.0], times)
        if self._step and grid[-1] / self._step > SOLVER_STEPS.most:
            raise self.error("step", Message("study.too_many_steps"))
        method = self._method()
        try:
            paths = simulate(self.model, self.values, start, grid, method)
        except WabahError as error:
            raise self.error("parameters", error.message) from None
        return paths.states[np.searchsorted(grid, times)]

    def along(
        self, formula: sympy.Expr, states: np.ndarray, times: np.ndarray | float = 0.0
    ) -> np.ndarray:
        """The formula at each row of `states`."""
        values = self.values | ({"R0": self.r0} if self.uses_r0(formula) else {})
        names = ["(t)", *self.model.compartments, *values]
        function = Compiled(names, formula.xreplace({TIME: symbol("(t)")}), "numpy")
        with np.errstate(all="ignore"):
            return function(times, *states.T, *np.array([*values.values()])) + np.zeros(len(states))

    @property
    def accuracy(self) -> float:
        """The solver's relative error. It is 0 with the paper's own step, so all digits count."""
        method = self._method()
        if getattr(method, "step", None):
            return 0.0
        return method.tolerance if isinstance(method, WithMemory) else _ADAPTIVE_ERROR

    def _method(self) -> Method:
        name, step = self._solver, None if self._solver == "adaptive" else self._step
        if name in FIXED_STEPS and not step:
            raise self.error("solver", Message("study.needs_step", name=name))
        if step and not name and self.model.ordinary is self.model:
            raise self.error("step", Message("study.needs_solver"))
        try:
            return solver_named(self.model, name, step)
        except WabahError as error:
            raise self.error("solver", error.message) from None

    @property
    def r0(self) -> float:
        return self.generation.basic(self.values)

    def uses_r0(self, formula: sympy.Expr) -> bool:
        return formula.has(R0) and R0 not in self.model.states and "R0" not in self.values


@lru_cache(maxsize=64)
def _equilibria(model: Model, values: tuple[tuple[str, float], ...]) -> list[Equilibrium]:
    return equilibria(model, dict(values))


@lru_cache(maxsize=16)
def _analysis(model: Model, values: tuple[tuple[str, float], ...]) -> Analysis:
    return analyze(model, dict(values))
