"""The config keys `control` and `sensitivity`, and the options that `scenarios` shares with them.

They are also the flags of `wabah control` and `wabah sensitivity`.
"""

from collections.abc import Iterable, Iterator
from datetime import date
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, field_validator, model_validator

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
from wabah.config.mistakes import Place
from wabah.config.schema import Schema

MOST_SWEEPS = 2000
Named = tuple[Place, Literal["parameters", "compartments"], Iterable[str]]


class ExperimentOptions(Schema):
    """Which model is run, from where, and for how long."""

    model: str = Field(description="The model's name.")
    region: str | None = Field(
        None, description="Start from this region's fit of the model, on its last fitted day."
    )
    panel: str | None = Field(None, description="The panel that `region` is in, if it is in one.")
    population: Population | None = Field(
        None, description="Without `region`: the population N; 1 works in shares."
    )
    initial: dict[str, People] = Field(
        {},
        description="Starting sizes; with `region`, in place of the fitted state. If left out, the "
        "first holds the rest of the population, and another is as in the model file, or empty.",
    )
    parameters: dict[str, float] = Field(
        {}, description="Values that replace those of the model file, or of the fit."
    )
    start: date | None = Field(None, description="The date of `initial`.")
    duration: Duration | None = Field(None, description="How long, in the model's time unit.")
    days: Days | None = Field(None, description="How long, in days.")
    periods: Days | None = Field(
        None, description="With `region`: how long, in the weeks or months of its table."
    )
    illustrative: bool = Field(False, description="Label the values as examples, not measurements.")
    source: str = Field("", description="Where the values come from, or any other note.")

    def named(self) -> Iterator[Named]:
        """The names that must be the model's, each with its place in the entry."""
        yield ("parameters",), "parameters", self.parameters
        yield ("initial",), "compartments", self.initial

    @model_validator(mode="after")
    def _has_one_start_and_one_length(self) -> Self:
        if sum(map(bool, (self.duration, self.days, self.periods))) > 1:
            raise ValueError(
                "give either 'duration' (in the model's time unit), 'days' or 'periods'."
            )
        fitted = ("population",) if self.initial else ("population", "start")
        given = [key for key in fitted if getattr(self, key)]
        if self.region is not None and given:
            raise ValueError(
                f"'{given[0]}' comes from the fit of the region. Remove it, or remove 'region'."
            )
        if self.region is None and self.panel:
            raise ValueError("'panel' needs one of its regions. Add 'region'.")
        if self.region is None and self.periods:
            raise ValueError("'periods' are those of a region's table. Use 'duration' or 'days'.")
        return self


class ControlOptions(ExperimentOptions):
    sweeps: Iterations = Field(
        MOST_SWEEPS, description="The most sweeps from one start, on one grid."
    )


def _two_ends(given: Any) -> Any:
    """A flag writes 0.1:0.5, and a parameter without a range gets the usual spread."""
    ends = given.split(":") if isinstance(given, str) else given
    if ends is not None and not (isinstance(ends, list | tuple) and len(ends) == 2):
        raise ValueError("a range has two ends. Write [0.1, 0.5], or 0.1:0.5 in a flag.")
    return ends if ends is None else list(ends)


def _names_or_ranges(given: Any) -> Any:
    return dict.fromkeys(map(str, given)) if isinstance(given, list | tuple) else given


def _rising(ends: list[float] | None) -> list[float] | None:
    if ends and not ends[0] < ends[1]:
        raise ValueError("the range does not rise. Write the lower end first.")
    return ends


_Range = Annotated[list[float] | None, BeforeValidator(_two_ends), AfterValidator(_rising)]
Ranges = Annotated[dict[str, _Range], BeforeValidator(_names_or_ranges), PARAMETERS]


class SensitivityOptions(ExperimentOptions):
    vary: Ranges = Field(
        {},
        description="The parameters to vary: a list, or each with its [lowest, highest]. By "
        "default, all that are in a rate and not 0.",
    )
    spread: float = Field(
        0.25, description="A parameter without a range varies by this share either way."
    )
    samples: Samples = Field(1000, description="The size of the Latin hypercube.")
    seed: Seed = Field(1, description="Of the Latin hypercube.")
    contour: list[str] | None = Field(
        None, description="The two parameters of the contour of R0; by default the strongest two."
    )
    sweep: str | None = Field(
        None, description="The parameter whose curves are drawn; by default the strongest."
    )

    def named(self) -> Iterator[Named]:
        yield from super().named()
        yield ("vary",), "parameters", self.vary
        yield ("contour",), "parameters", self.contour or ()
        yield ("sweep",), "parameters", [self.sweep] if self.sweep else []

    @field_validator("spread")
    @classmethod
    def _is_share(cls, share: float) -> float:
        if not 0 < share <= 1:
            raise ValueError(f"{share:g} is no share. Write 0 to 1, such as 0.25 for 25 %.")
        return share

    @field_validator("contour")
    @classmethod
    def _is_pair(cls, names: list[str] | None) -> list[str] | None:
        if names is not None and not len(names) == len(set(names)) == 2:
            raise ValueError("a contour needs two different parameters, as in [beta, gamma].")
        return names
