"""One entry under the config key `scenarios`."""

from collections.abc import Iterator
from typing import Annotated, Self

from pydantic import Field, field_validator, model_validator

from wabah.config.experiments import ExperimentOptions, Named
from wabah.config.limits import CHANGES, COMPARTMENTS, VARIANTS, People
from wabah.config.schema import Schema
from wabah.config.typed_dates import DateOrTime
from wabah.messages import Message

BASELINE = "baseline"


class Change(Schema):
    start: DateOrTime = 0.0
    set: dict[str, float] = {}
    scale: dict[str, Annotated[float, Field(ge=0)]] = {}
    initial: dict[str, People] = {}
    cut_contact: float | None = None

    @field_validator("cut_contact")
    @classmethod
    def _is_share(cls, share: float | None) -> float | None:
        if share is not None and not 0 <= share <= 1:
            raise ValueError(Message("experiment.no_share", share=share))
        return share

    @model_validator(mode="after")
    def _changes_something(self) -> Self:
        if not (self.set or self.scale or self.initial) and self.cut_contact is None:
            raise ValueError(Message("experiment.empty_change"))
        if twice := sorted(self.set.keys() & self.scale.keys()):
            raise ValueError(Message("experiment.set_and_scaled", name=twice[0]))
        if self.initial and self.start:
            raise ValueError(Message("experiment.late_initial"))
        return self


class ScenarioOptions(ExperimentOptions):
    replay: bool = False
    curves: Annotated[list[str], COMPARTMENTS] = []
    variants: Annotated[dict[str, Annotated[list[Change], CHANGES]], VARIANTS] = {}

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
                raise ValueError(Message("experiment.baseline_name", name=name))
            if not changes:
                raise ValueError(Message("experiment.empty_variant", name=name))
        return variants

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if not (self.duration or self.days or self.periods):
            raise ValueError(Message("experiment.one_length"))
        if self.region is None and not self.population:
            raise ValueError(Message("experiment.no_start"))
        if self.replay and (self.region is None or self.initial or self.parameters):
            raise ValueError(Message("experiment.changed_replay"))
        return self
