"""What a `Fitter` is given: a table, a model and a user's settings."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import sympy

from wabah.cases.observations import Observations, Reports
from wabah.config.fit import FitOptions, ModelSettings, ParameterChange
from wabah.config.limits import SOLVER_STEPS
from wabah.errors import WabahError, suggest
from wabah.fitting.curves import Curve
from wabah.fitting.initial_state import InitialData, estimated_sizes
from wabah.fitting.loss import LOSSES
from wabah.fitting.objective import Objective
from wabah.fitting.parameter_space import ParameterSpace
from wabah.fitting.points import Points, count_points, level_points, period_ends
from wabah.fitting.result import Fit, FittedCurve
from wabah.messages import Message
from wabah.models.model import DAYS_IN, Model, Parameter, symbol
from wabah.tables.periods import MONTH
from wabah.tables.series import ACTIVE, CASES, RECOVERED, TOTALS

FAILURES = (WabahError, ArithmeticError, np.linalg.LinAlgError)
"""What a fit may raise when it cannot be made."""

_FIRST_STEP_DAYS = 0.5
_MOST_FIRST_STEPS = 1000
_DAYS_ILL = 5


@dataclass(frozen=True)
class Problem:
    """What a user asks of one fit. The model starts on `day` 0 of `training`."""

    training: Observations
    model: Model
    options: FitOptions
    settings: ModelSettings

    @cached_property
    def reports(self) -> Reports:
        return self.training.reports()

    @cached_property
    def days(self) -> np.ndarray:
        return period_ends(self.training)

    @cached_property
    def parameters(self) -> dict[str, Parameter]:
        return changed_parameters(self.model, self.settings.parameters)

    @cached_property
    def counts(self) -> list[Points]:
        """The rise of each observed total, and every report of a level."""
        return count_points(self.training, self.model.observe, every_active=True)

    @cached_property
    def held(self) -> list[str]:
        """Parameters that are not fixed, but that the table cannot tell."""
        varied = [name for name, item in self.parameters.items() if not item.fixed]
        kept = [name for name in varied if not self.lacks_series_for(name)]
        if self.training.period.days > 1 and not any(self.parameters[n].varies for n in kept):
            kept = [name for name in kept if not self._too_quick(name)]
            # Nobody can ask for more years. The last parameters give way, down to one.
            sizes = len(estimated_sizes(self.model, self.settings.initial))
            kept = kept[: max(sum(len(series.value) for series in self.counts) - sizes - 1, 1)]
        return [name for name in varied if name not in kept]

    def lacks_series_for(self, name: str) -> bool:
        implied = [RECOVERED] if ACTIVE in self.reports and CASES in self.reports else []
        return self.parameters[name].needs not in (None, *self.reports, *implied)

    def _too_quick(self, name: str) -> bool:
        """New cases by the month cannot tell how fast an illness of some days ends."""
        model, item = self.model, self.parameters[name]
        ends = [f.source in model.infected for f in model.flows if f.rate.has(symbol(name))]
        quick = float(item.value) * self.training.period.days / DAYS_IN[model.time_unit] > 0.1
        only_cases = self.training.period is MONTH and list(self.reports) == [CASES]
        is_set = name in self.settings.parameters
        return bool(only_cases and quick and ends and all(ends)) and not is_set

    @cached_property
    def fitted(self) -> list[Parameter]:
        return [p for name, p in self.parameters.items() if not p.fixed and name not in self.held]

    @cached_property
    def varying(self) -> list[Parameter]:
        return [item for item in self.fitted if item.varies]

    def objective(
        self,
        curves: Sequence[Curve] = (),
        loss: str | None = None,
        every_active: bool = False,
        unfitted: Collection[str] = (),
    ) -> Objective:
        """What to minimise, with these `curves` for the rates that vary.

        `every_active` is that of `count_points`. An `unfitted` series only sets the start.
        """
        model, reports, loss = self.model, self.reports, loss or self.options.loss
        if not reports:
            raise WabahError(Message("fitting.no_counts"))
        totals = {s: v[0] for s, (days, v) in reports.items() if days[0] == 0 and s in TOTALS}
        population, sizes = self.training.population, self.settings.initial
        initial = InitialData(population, totals, _guess_infected(reports), sizes)
        free = [item.name for item in self.fitted if item.name not in [c.name for c in curves]]
        space = ParameterSpace(model, initial, self.days, free, curves, self.parameters)
        if not space.names:
            raise WabahError(Message("fitting.all_fixed"))
        observable = [series for series in model.observe if series not in unfitted]
        if loss == "counts":
            points = count_points(self.training, observable, every_active)
        else:
            points = level_points(reports, observable, zeros=loss == "squares")
        if not any(series.value.any() for series in self.counts) and self.counts:
            raise WabahError(Message("fitting.no_cases"))
        if not self.days[-1]:
            raise WabahError(Message("fitting.one_row"))
        if not points:
            table = {"series": list(reports), "model": model.name}
            raise WabahError(
                Message("fitting.other_series_observed", observed=list(model.observe), **table)
                if model.observe
                else Message("fitting.nothing_observed", **table)
            )
        return Objective(points, space, LOSSES[loss], self._first_step(bool(curves)))

    def with_draws(
        self,
        fit: Fit,
        objective: Objective,
        points: np.ndarray,
        volatilities: Mapping[str, float] | None = None,
    ) -> Fit:
        """The fit with a run for each row of `points`: the best point, and then any draws."""
        space, size = objective.space, len(self.model.compartments)
        states, volatilities = objective.paths(points)[..., :size], volatilities or {}
        moving = [item.name for item in self.varying]
        for name, item in self.parameters.items():
            if item.value.has(*map(symbol, moving)):
                moving.append(name)
        return replace(
            fit,
            starts=states[:, 0],
            ends=states[:, -1],
            constants=space.on_last_day(points),
            days=self.days,
            curves=[
                FittedCurve(c, points[:, space.places[c.name]], volatilities.get(c.name, 0.0))
                for c in space.curves
            ],
            followers=moving[len(self.varying) :],
            seed=self.options.seed,
            step_days=objective.step_days,
            period_days=self.training.period.days,
            coordinates=space.names,
        )

    def _first_step(self, varying: bool) -> float:
        if self.options.step:
            SOLVER_STEPS.check(self.days[-1] / self.options.step)
            return self.options.step
        if self.training.period.days == 1:
            return 1.0 if varying else _FIRST_STEP_DAYS
        shortest = 2.0 if self.training.period.months else _FIRST_STEP_DAYS
        return max(2 ** math.ceil(math.log2(self.days[-1] / _MOST_FIRST_STEPS)), shortest)


def changed_parameters(
    model: Model, changes: Mapping[str, ParameterChange]
) -> dict[str, Parameter]:
    """The model's parameters under a region's changes."""
    parameters = dict(model.parameters)
    for name, change in changes.items():
        if name not in parameters:
            remedy = suggest(name, parameters)
            raise WabahError(
                Message("fitting.unknown_parameter", model=model.name, name=name, remedy=remedy)
            )
        old, varies = parameters[name], change.varies not in (None, "never")
        if varies and change.fixed:
            raise WabahError(Message("fitting.fixed_and_varies", name=name))
        fixed = False if varies else change.fixed
        new = replace(
            old,
            value=old.value if change.value is None else sympy.Float(change.value),
            lower=old.lower if change.min is None else change.min,
            upper=old.upper if change.max is None else change.max,
            fixed=old.fixed if fixed is None else fixed,
            needs=old.needs if fixed is None else None,
            varies=old.varies if change.varies is None else change.varies if varies else None,
        )
        if not new.fixed and new.lower >= new.upper:
            raise WabahError(
                Message("fitting.empty_bounds", name=name, lower=new.lower, upper=new.upper)
            )
        if not new.fixed and not new.value.is_number:
            raise WabahError(Message("fitting.formula_without_value", name=name))
        parameters[name] = new
    return parameters


def _guess_infected(reports: Reports) -> float:
    if ACTIVE in reports:
        return max(float(reports[ACTIVE][1][0]), 1.0)
    days, totals = next(iter(reports.values()))
    end = min(int(days.searchsorted(days[0] + 7)), len(days) - 1)
    return max(_DAYS_ILL * float(totals[end] - totals[0]) / max(int(days[end] - days[0]), 1), 1.0)
