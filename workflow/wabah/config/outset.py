"""Where a run starts and how long it lasts, for scenarios, control and sensitivity alike."""

from collections.abc import Iterable, Iterator
from datetime import date
from typing import Literal, Self

from pydantic import Field, model_validator

from wabah.config.limits import Days, Duration, People, Population
from wabah.config.mistakes import Place
from wabah.config.schema import Schema

Named = tuple[Place, Literal["parameters", "compartments"], Iterable[str]]


class OutsetOptions(Schema):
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
