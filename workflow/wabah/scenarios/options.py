"""One entry under the config key `scenarios`."""

from datetime import date
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, NonNegativeFloat, field_validator, model_validator

from wabah.yaml_files import Schema

BASELINE = "baseline"


def _date_or_time(given: Any) -> Any:
    """Decides here, since a union would read 0 as 1 January 1970 or report two errors."""
    if isinstance(given, date):
        return given
    if isinstance(given, int | float) and not isinstance(given, bool) and 0 <= given < 1e9:
        return float(given)
    try:
        return date.fromisoformat(given)
    except (TypeError, ValueError):
        raise ValueError(
            f"{given!r} is neither a date nor a time. Write YYYY-MM-DD, or a number from 0 up."
        ) from None


class Change(Schema):
    start: Annotated[float | date, BeforeValidator(_date_or_time)] = Field(
        0.0,
        description="When the change takes effect: a date, or the time since the scenario's "
        "start in the model's time unit.",
    )
    set: dict[str, float] = Field(default_factory=dict, description="New parameter values.")
    cut_contact: float | None = Field(
        None,
        description="The share by which all new infections are lower than without any cut: "
        "0.25 is a quarter, and 0 lifts an earlier cut.",
    )

    @field_validator("cut_contact")
    @classmethod
    def _is_share(cls, share: float | None) -> float | None:
        if share is not None and not 0 <= share <= 1:
            raise ValueError(f"{share:g} is no share. Write 0 to 1, such as 0.25 for 25 %.")
        return share

    @model_validator(mode="after")
    def _changes_something(self) -> Self:
        if not self.set and self.cut_contact is None:
            raise ValueError("this changes nothing. Add 'set' or 'cut_contact'.")
        return self


class ScenarioOptions(Schema):
    model: str = Field(description="The model's name.")
    region: str | None = Field(
        None, description="Start from this region's fit of the model, on its last fitted day."
    )
    population: float | None = Field(
        None, gt=0, description="Without `region`: the population N; 1 works in shares."
    )
    initial: dict[str, NonNegativeFloat] = Field(
        default_factory=dict,
        description="Without `region`: each compartment's starting size. If left out, the first "
        "holds the rest of the population, and another is as in the model file, or empty.",
    )
    parameters: dict[str, float] = Field(
        default_factory=dict,
        description="Without `region`: values that replace those of the model file.",
    )
    start: date | None = Field(None, description="Without `region`: the date of `initial`.")
    duration: float | None = Field(
        None, gt=0, description="How long to simulate, in the model's time unit."
    )
    days: int | None = Field(None, gt=0, description="How long to simulate, in days.")
    illustrative: bool = Field(False, description="Label the values as examples, not measurements.")
    source: str = Field("", description="Where the values come from, or any other note.")
    variants: dict[str, list[Change]] = Field(
        default_factory=dict,
        description="Each variant's name and list of changes. An unchanged baseline is always run.",
    )

    @field_validator("variants")
    @classmethod
    def _variants_differ(cls, variants: dict[str, list[Change]]) -> dict[str, list[Change]]:
        for name, changes in variants.items():
            if name.casefold() == BASELINE:
                raise ValueError(f"'{name}' names the unchanged run. Choose another name.")
            if not changes:
                raise ValueError(f"'{name}' has no change. Add one, as in [{{cut_contact: 0.25}}].")
        return variants

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if (self.duration is None) == (self.days is None):
            raise ValueError("give either 'duration' (in the model's time unit) or 'days'.")
        given = [
            key for key in ("population", "initial", "parameters", "start") if getattr(self, key)
        ]
        if self.region is not None and given:
            raise ValueError(
                f"'{given[0]}' comes from the fit of the region. Remove it, or remove 'region'."
            )
        if self.region is None and not (self.population and self.initial):
            raise ValueError("give either 'region', or 'population' and 'initial'.")
        return self
