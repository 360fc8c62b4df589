"""What a fit leaves behind: enough to run its model again, with its uncertainty."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from functools import lru_cache
from typing import Any, Self

import numpy as np

from wabah.analysis.symbolic.formulas import Compiled
from wabah.analysis.thresholds.reproduction import next_generation
from wabah.fitting.curves import Curve
from wabah.models.model import DAYS_IN, Model
from wabah.models.simulate import Paths, simulate
from wabah.models.solvers.ordinary import RK4

_ALL = slice(None)


@dataclass(frozen=True)
class Estimate:
    """Statuses are listed in docs/fitting.md. What is no estimate has the value NaN."""

    parameter: str
    value: float = math.nan
    lower: float = math.nan
    upper: float = math.nan
    status: str = "ok"
    note: str = ""


@dataclass(frozen=True)
class FittedCurve:
    curve: Curve
    logs: np.ndarray
    """(run, coefficient)."""
    volatility: float = 0.0
    """Of a smooth curve: the standard deviation of its log's change over one knot."""

    def logs_on(self, days: np.ndarray) -> np.ndarray:
        """(run, day), for training days."""
        return self.logs @ self.curve.basis(days)

    def volatility_over(self, days: float) -> float:
        return self.volatility and self.volatility * math.sqrt(days / self.curve.knots[1])


def _empty() -> np.ndarray:
    return np.empty((0, 0))


@dataclass(frozen=True)
class Fit:
    """`status` is ok, at_bound, poor_fit, not_converged or failed.

    In each array, row 0 is the best fit and the others are draws from its uncertainty. They include
    values that the data do not determine, so report `estimates`.
    """

    status: str
    note: str
    estimates: list[Estimate]
    starts: np.ndarray = field(default_factory=_empty)
    """The compartments on day 0."""
    ends: np.ndarray = field(default_factory=_empty)
    """The compartments on the last training day."""
    constants: np.ndarray = field(default_factory=_empty)
    """The solver's constants on that day."""
    days: np.ndarray = field(default_factory=_empty)
    """The ends of the training periods, from 0."""
    curves: list[FittedCurve] = field(default_factory=list)
    followers: list[str] = field(default_factory=list)
    """Parameters that are formulas of one that varies."""
    training_error: float = math.nan
    """In percent."""
    method: dict[str, Any] = field(default_factory=dict)

    @property
    def last_day(self) -> int:
        return int(self.days[-1])

    seed = property(lambda self: self.method["seed"])
    period_days = property(lambda self: self.method["period_days"])

    def values(self, model: Model, run: int = 0) -> dict[str, float]:
        """Each parameter's value on the last training day, and N."""
        return named_values(model, self.constants[run])

    def values_with(
        self, model: Model, logs: Sequence[np.ndarray], runs: slice = _ALL
    ) -> dict[str, np.ndarray]:
        """Each parameter and N as (run, day or 1), from each curve's log as (run, day)."""
        values = dict(
            zip([*model.parameters, "N"], self.constants[runs].T[..., None], strict=False)
        )
        for item, log in zip(self.curves, logs, strict=True):
            values[item.curve.name] = item.curve.value(log)
        for name in self.followers:
            values[name] = _formula(model, name)(*values.values())
        return values

    @np.errstate(all="ignore")
    def run(
        self, model: Model, logs: Sequence[np.ndarray], starts: np.ndarray, days: np.ndarray
    ) -> Paths:
        """With the fit's own RK4 step, and the curves' `logs` from each of `days` to the next."""
        unit = DAYS_IN[model.time_unit]
        solver = RK4(self.method["step_days"] / unit)
        return simulate(model, self.values_with(model, logs), starts, days / unit, solver)

    def to_json(self) -> dict[str, Any]:
        stored = asdict(self)
        for item in stored["curves"]:
            item["drift"] = item.pop("volatility")
        return stored

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Self:
        """From `asdict`, in which null stands for NaN and infinity."""

        def given(entry: dict[str, Any]) -> dict[str, Any]:
            return {key: value for key, value in entry.items() if value is not None}

        parts: dict[str, Any] = {
            name: np.array(stored[name], float) for name in ("starts", "ends", "constants", "days")
        }
        curves = [
            FittedCurve(Curve(**given(item["curve"])), np.array(item["logs"]), item["drift"])
            for item in stored["curves"]
        ]
        estimates = [Estimate(**given(item)) for item in stored["estimates"]]
        parts.update(curves=curves, estimates=estimates)
        return cls(**given(stored) | parts)


def named_values(model: Model, constants: np.ndarray) -> dict[str, float]:
    return dict(zip([*model.parameters, "N"], constants.tolist(), strict=False))


@lru_cache(maxsize=256)
def _formula(model: Model, name: str) -> Compiled:
    return Compiled([*model.parameters, "N"], model.parameters[name].value, "numpy")


def effective_r(
    model: Model, values: Mapping[str, np.ndarray], states: np.ndarray, days: np.ndarray
) -> np.ndarray:
    """(run, day), from `states` (run, day, compartment) and values that broadcast to (run, day)."""
    shape, effective = states.shape[:2], next_generation(model).effective

    def flat(array: np.ndarray) -> np.ndarray:
        return np.broadcast_to(array, shape).ravel()

    times = [flat(days / DAYS_IN[model.time_unit])] if model.depends_on_time else []
    rows = {name: flat(value) for name, value in values.items()}
    return effective(rows, states.reshape(-1, states.shape[2]), *times).reshape(shape)
