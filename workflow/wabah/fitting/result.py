"""What any `Fitter` gives: estimates, a likelihood, and draws with which to run the model again."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, Self

import numpy as np
import pandas as pd

from wabah.analysis.symbolic.formulas import Compiled
from wabah.analysis.thresholds.reproduction import next_generation
from wabah.fitting.curves import Curve
from wabah.messages import Message, joined, verbatim
from wabah.models.model import DAYS_IN, Model
from wabah.models.simulate import Paths, simulate
from wabah.models.solvers.ordinary import RK4

Notes = tuple[Message, ...]
"""Whole sentences, the most important first."""

_ALL = slice(None)
_ARRAYS = ("starts", "ends", "constants", "days")


@dataclass(frozen=True)
class Estimate:
    """Of one parameter, or of R0, with its 95 % interval. What is no estimate has the value NaN.

    `status` is ok, fixed, at_bound, conditional, unidentifiable or failed.
    """

    parameter: str
    value: float = math.nan
    lower: float = math.nan
    upper: float = math.nan
    status: str = "ok"
    notes: Notes = ()

    def row(self) -> dict[str, Any]:
        """As in parameters.csv."""
        cells = {name: cell for name, cell in vars(self).items() if name != "notes"}
        return cells | {"note": joined(self.notes) if self.notes else ""}


@dataclass(frozen=True)
class FittedCurve:
    """A rate that varies."""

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


@dataclass(frozen=True)
class Likelihood:
    """The noise that a fit assumes, and how far the best fit is from the reports under it."""

    name: Message
    deviance: float
    """Or the sum of squares, with any penalty on the curves."""
    series: Mapping[str, Mapping[str, float]]
    """Of each fitted series: its number of `points`, and the parameters of its noise."""
    errors: str = "reporting"
    """The source of error that the intervals allow for."""


def _empty() -> np.ndarray:
    return np.empty((0, 0))


@dataclass(frozen=True)
class Fit:
    """`status` is ok, at_bound, poor_fit, not_converged or failed.

    A run is a row of each array: row 0 is the best fit, and any others are draws from its
    uncertainty. They include values that the data do not determine, so report `estimates`.
    """

    status: str
    notes: Notes
    estimates: list[Estimate]
    likelihood: Likelihood | None = None
    """None if the fit failed."""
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
    seed: int = 0
    step_days: float = math.nan
    """The step of RK4."""
    period_days: float = 1
    coordinates: list[str] = field(default_factory=list)
    """The names of all that was estimated."""
    search: Mapping[str, Any] = field(default_factory=dict)
    """The fitter's own account of its work, for readers."""

    @property
    def note(self) -> Message | None:
        return joined(self.notes) if self.notes else None

    @property
    def last_day(self) -> int:
        return int(self.days[-1])

    def points(self, *series: str) -> int:
        """How many reports of these series, or else of all, were fitted."""
        fitted = self.likelihood.series if self.likelihood else {}
        return int(sum(fitted[name]["points"] for name in series or fitted if name in fitted))

    def parameter_table(self) -> pd.DataFrame:
        return pd.DataFrame(item.row() for item in self.estimates)

    def values(self, model: Model, run: int = 0) -> dict[str, float]:
        """Each parameter's value on the last training day, and N."""
        return named_values(model, self.constants[run])

    def values_with(
        self, model: Model, logs: Sequence[np.ndarray], runs: slice = _ALL
    ) -> dict[str, np.ndarray]:
        """Each parameter and N as (run, day or 1), from each curve's log as (run, day)."""
        columns = self.constants[runs].T[..., None]
        values = dict(zip([*model.parameters, "N"], columns, strict=False))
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
        solver = RK4(self.step_days / unit)
        return simulate(model, self.values_with(model, logs), starts, days / unit, solver)

    def to_json(self) -> dict[str, Any]:
        """The content of fit.json, with its arrays and messages as they are."""
        method = self.likelihood and {
            "loss": self.likelihood.name,
            "loss_value": self.likelihood.deviance,
            **self.search,
            "seed": self.seed,
            "solver": Message("fitting.solver"),
            "step_days": self.step_days,
            "period_days": self.period_days,
            "unknowns": self.coordinates,
            "series": self.likelihood.series,
            "errors": self.likelihood.errors,
        }
        return {
            "status": self.status,
            "note": self.note or "",
            "estimates": [item.row() for item in self.estimates],
            **{name: getattr(self, name) for name in _ARRAYS},
            "curves": [
                {"curve": vars(item.curve), "logs": item.logs, "drift": item.volatility}
                for item in self.curves
            ],
            "followers": self.followers,
            "training_error": self.training_error,
            "method": method or {},
        }

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        """Of any release. A null stands for NaN or infinity, and notes come back as English."""
        parts = _given(stored)
        parts |= {name: np.array(parts[name], float) for name in _ARRAYS if name in parts}
        parts["estimates"] = [Estimate(**_given(item)) for item in parts["estimates"]]
        parts["curves"] = [
            FittedCurve(
                Curve(**_given(item["curve"])), np.array(item["logs"], float), item["drift"]
            )
            for item in parts.get("curves", ())
        ]
        if method := _given(parts.pop("method")):
            del method["solver"]
            name, loss = verbatim(method.pop("loss")), method.pop("loss_value", math.nan)
            parts["likelihood"] = Likelihood(name, loss, method.pop("series"), method.pop("errors"))
            parts["coordinates"] = method.pop("unknowns")
            parts |= {k: method.pop(k) for k in ("seed", "step_days", "period_days") if k in method}
        return cls(**parts, search=method)


def _given(stored: Mapping[str, Any]) -> dict[str, Any]:
    """Without its nulls, and with a `note` as `notes`."""
    given = {key: value for key, value in stored.items() if value is not None}
    if "note" in given:
        given["notes"] = (verbatim(note),) if (note := given.pop("note")) else ()
    return given


def band(runs: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The 95 % interval around row 0, from the draws in the other rows.

    Of n draws, a further one falls below the k-th lowest with the chance k / (n + 1). So the ends
    are those of rank (n + 1) / 40, and fewer than 39 draws give none. An end that is not known
    is 0 below, and NaN above.
    """
    best, ordered = runs[0], np.sort(runs[1:], axis=0)
    rank, share = divmod(len(runs) / 40, 1)
    if not (rank := int(rank)):
        return np.clip(0, 0, best), np.full_like(best, np.nan)
    lower, upper = ordered[rank - 1], ordered[-rank]
    if share:
        lower = (1 - share) * lower + share * ordered[rank]
        upper = (1 - share) * upper + share * ordered[-rank - 1]
    # A draw whose solution overflows has no limit on either side.
    lower = np.where(np.isnan(ordered[-rank]), 0, lower)
    return np.clip(lower, 0, best), np.where(upper < 1e30, np.maximum(upper, best), np.nan)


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


def named_values(model: Model, constants: np.ndarray) -> dict[str, float]:
    return dict(zip([*model.parameters, "N"], constants.tolist(), strict=False))


@lru_cache(maxsize=256)
def _formula(model: Model, name: str) -> Compiled:
    return Compiled([*model.parameters, "N"], model.parameters[name].value, "numpy")
