"""What a user can set about a fit."""

from datetime import date
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from wabah.config.limits import (
    RATE_CHANGES,
    DaysAhead,
    FittedDays,
    HeldOutDays,
    People,
    Seed,
    Starts,
)
from wabah.config.schema import Schema
from wabah.config.typed_dates import date_or_time
from wabah.messages import Message


class FitOptions(Schema):
    loss: Literal["counts", "relative", "squares"] = "counts"
    starts: Starts = 6
    seed: Seed = 1
    step: float | None = Field(None, ge=0.001)


def _way_to_vary(given: Any) -> Any:
    """One message in place of one for each form that `varies` can take."""
    if given in (None, "smooth", "steps", "never"):
        return given
    if given is False or given in ("no", "false"):
        return "never"
    changes = list(given) if isinstance(given, list | tuple) else [given]
    RATE_CHANGES.check(len(changes))
    if isinstance(given, bool) or (isinstance(given, str) and given.isalpha()):
        raise ValueError(Message("config.ways_to_vary"))
    return tuple(map(date_or_time, changes)) or "never"


Varies = Annotated[
    Literal["smooth", "steps", "never"] | tuple[float | date, ...] | None,
    BeforeValidator(_way_to_vary),
]
"""A number in the list is a value of t."""


class ParameterChange(Schema):
    value: float | None = None
    min: float | None = None
    max: float | None = None
    fixed: bool | None = None
    varies: Varies = None


def _bare_number_is_fixed(entry: Any) -> Any:
    return {"value": entry, "fixed": True} if isinstance(entry, int | float | str) else entry


ParameterChanges = dict[str, Annotated[ParameterChange, BeforeValidator(_bare_number_is_fixed)]]


class FitSettings(Schema):
    """The keys that a region's config and `api.fit` share."""

    holdout_days: HeldOutDays | None = None
    fit_days: FittedDays | None = None
    forecast_days: DaysAhead | None = None
    fit: FitOptions = FitOptions()


class ModelSettings(Schema):
    """For one model. In a config, these keys go by model: `FitsByModel`."""

    parameters: ParameterChanges = {}
    initial: dict[str, People] = {}


def _by_model(given: Any) -> Any:
    if isinstance(given, dict) and not all(isinstance(item, dict) for item in given.values()):
        raise ValueError(Message("config.by_model"))
    return given


class FitsByModel(FitSettings):
    parameters: Annotated[dict[str, ParameterChanges], BeforeValidator(_by_model)] = {}
    initial: Annotated[dict[str, dict[str, People]], BeforeValidator(_by_model)] = {}
