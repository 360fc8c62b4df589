"""The config keys `control` and `sensitivity`, and the options that `scenarios` shares with them.

They are also the flags of `wabah control` and `wabah sensitivity`.
"""

from collections.abc import Iterable, Iterator
from datetime import date
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, field_validator, model_validator

from wabah.config.limits import (
    PARAMETERS,
    Days,
    Duration,
    Iterations,
    People,
    Population,
    Samples,
    Seed,
)
from wabah.config.mistakes import KeyPath
from wabah.config.schema import Schema
from wabah.messages import Message

MOST_SWEEPS = 2000
Named = tuple[KeyPath, Literal["parameters", "compartments"], Iterable[str]]


class ExperimentOptions(Schema):
    """Which model is run, from where, and for how long."""

    model: str
    region: str | None = None
    panel: str | None = None
    population: Population | None = None
    initial: dict[str, People] = {}
    parameters: dict[str, float] = {}
    start: date | None = None
    duration: Duration | None = None
    days: Days | None = None
    periods: Days | None = None
    illustrative: bool = False
    source: str = ""

    def named(self) -> Iterator[Named]:
        """The names that must be the model's, each with its place in the entry."""
        yield ("parameters",), "parameters", self.parameters
        yield ("initial",), "compartments", self.initial

    @model_validator(mode="after")
    def _has_one_start_and_one_length(self) -> Self:
        if sum(map(bool, (self.duration, self.days, self.periods))) > 1:
            raise ValueError(Message("experiment.one_length"))
        fitted = ("population",) if self.initial else ("population", "start")
        given = [key for key in fitted if getattr(self, key)]
        if self.region is not None and given:
            raise ValueError(Message("experiment.comes_from_fit", key=given[0]))
        if self.region is None and self.panel:
            raise ValueError(Message("experiment.panel_without_region"))
        if self.region is None and self.periods:
            raise ValueError(Message("experiment.periods_without_region"))
        return self


class ControlOptions(ExperimentOptions):
    sweeps: Iterations = MOST_SWEEPS


def _two_ends(given: Any) -> Any:
    """A flag writes 0.1:0.5, and a parameter without a range gets the usual spread."""
    ends = given.split(":") if isinstance(given, str) else given
    if ends is not None and not (isinstance(ends, list | tuple) and len(ends) == 2):
        raise ValueError(Message("experiment.range_ends"))
    return ends if ends is None else list(ends)


def _names_or_ranges(given: Any) -> Any:
    return dict.fromkeys(map(str, given)) if isinstance(given, list | tuple) else given


def _rising(ends: list[float] | None) -> list[float] | None:
    if ends and not ends[0] < ends[1]:
        raise ValueError(Message("experiment.range_order"))
    return ends


_Range = Annotated[list[float] | None, BeforeValidator(_two_ends), AfterValidator(_rising)]
Ranges = Annotated[dict[str, _Range], BeforeValidator(_names_or_ranges), PARAMETERS]


class SensitivityOptions(ExperimentOptions):
    vary: Ranges = {}
    spread: float = 0.25
    samples: Samples = 1000
    seed: Seed = 1
    contour: list[str] | None = None
    sweep: str | None = None

    def named(self) -> Iterator[Named]:
        yield from super().named()
        yield ("vary",), "parameters", self.vary
        yield ("contour",), "parameters", self.contour or ()
        yield ("sweep",), "parameters", [self.sweep] if self.sweep else []

    @field_validator("spread")
    @classmethod
    def _is_share(cls, share: float) -> float:
        if not 0 < share <= 1:
            raise ValueError(Message("experiment.no_share", share=share))
        return share

    @field_validator("contour")
    @classmethod
    def _is_pair(cls, names: list[str] | None) -> list[str] | None:
        if names is not None and not len(names) == len(set(names)) == 2:
            raise ValueError(Message("experiment.contour_pair"))
        return names
