"""One entry under the config key `scenarios`."""

from collections.abc import Iterator
from typing import Annotated, Self

from pydantic import Field, field_validator, model_validator

from wabah.config.experiments import ExperimentOptions, Named
from wabah.config.limits import CHANGES, COMPARTMENTS, VARIANTS, People
from wabah.config.schema import Schema
from wabah.config.typed_dates import DateOrTime

BASELINE = "baseline"


class Change(Schema):
    start: DateOrTime = Field(
        0.0,
        description="When the change takes effect: a date, or the time since the scenario's "
        "start in the model's time unit.",
    )
    set: dict[str, float] = Field(default_factory=dict, description="New parameter values.")
    scale: dict[str, Annotated[float, Field(ge=0)]] = Field(
        default_factory=dict,
        description="Factors on the baseline's values: 1.2 is a fifth more. A rate that varies "
        "keeps its shape.",
    )
    initial: dict[str, People] = Field(
        default_factory=dict, description="Starting sizes that differ from the baseline's."
    )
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
        if not (self.set or self.scale or self.initial) and self.cut_contact is None:
            raise ValueError("this changes nothing. Add 'set' or 'cut_contact'.")
        if twice := sorted(self.set.keys() & self.scale.keys()):
            raise ValueError(f"'{twice[0]}' stands under both 'set' and 'scale'. Remove one.")
        if self.initial and self.start:
            raise ValueError("'initial' holds only at the scenario's start. Remove 'start'.")
        return self


class ScenarioOptions(ExperimentOptions):
    replay: bool = Field(
        False,
        description="With `region`: start on the fit's first day, so that the baseline is the fit.",
    )
    curves: Annotated[list[str], COMPARTMENTS] = Field(
        [], description="Compartments and observed series to put on record, and to draw."
    )
    variants: Annotated[dict[str, Annotated[list[Change], CHANGES]], VARIANTS] = Field(
        default_factory=dict,
        description="Each variant's name and list of changes. An unchanged baseline is always run.",
    )

    @property
    def is_one_run(self) -> bool:
        """Text from the sliders of an older report, whose variant lists a rate's values.

        Its baseline holds the moved rates of the first day, so it is nothing to compare with.
        """
        changes = self.variants.get("sliders", [])
        is_schedule = all(one.start and one.set.keys() <= self.parameters.keys() for one in changes)
        return self.region is None and bool(changes) and is_schedule

    def named(self) -> Iterator[Named]:
        yield from super().named()
        for variant, changes in self.variants.items():
            for index, change in enumerate(changes):
                yield ("variants", variant, index, "set"), "parameters", change.set
                yield ("variants", variant, index, "scale"), "parameters", change.scale
                yield ("variants", variant, index, "initial"), "compartments", change.initial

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
        if not (self.duration or self.days or self.periods):
            raise ValueError(
                "give either 'duration' (in the model's time unit), 'days' or 'periods'."
            )
        if self.region is None and not self.population:
            raise ValueError("give either 'region', or 'population' and 'initial'.")
        if self.replay and (self.region is None or self.initial or self.parameters):
            raise ValueError(
                "'replay' runs a region's fit as it is. Give 'region', and move 'initial' and "
                "'parameters' into a variant, as 'initial' and 'set'."
            )
        return self
