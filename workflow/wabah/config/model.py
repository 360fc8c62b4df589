"""The keys of a model file. Nothing here needs the algebra, so its names can be checked at once."""

import re
from collections import Counter
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, NonNegativeFloat, model_validator

from wabah.config.fit import Varies
from wabah.config.limits import (
    COMPARTMENTS,
    CONTROLS,
    DEFINITIONS,
    FLOWS,
    GROUPS,
    PARAMETERS,
    Duration,
)
from wabah.config.schema import Schema
from wabah.errors import suggest
from wabah.messages import Message
from wabah.tables.periods import PeriodName
from wabah.tables.series import SERIES

_DERIVATIVE = re.compile(r"d(\w+)(?:\(t\))? */ *dt|(\w+)'(?:\(t\))?")


def _known_series(name: str) -> str:
    if name not in SERIES:
        hint = suggest(name, SERIES)
        raise ValueError(Message("config.not_allowed", given=f"'{name}'", hint=hint))
    return name


Series = Annotated[str, AfterValidator(_known_series)]


class ParameterEntry(Schema):
    value: str
    min: float = 0.0
    max: float | None = None
    fixed: bool = False
    description: str = ""
    needs: Series | None = None
    varies: Varies = None


def _bare_value(entry: Any) -> Any:
    if entry is None:
        raise ValueError(Message("config.missing_parameter_value"))
    return entry if isinstance(entry, dict) else {"value": entry}


class FlowEntry(Schema):
    source: str | None = Field(None, alias="from")
    target: str | None = Field(None, alias="to")
    rate: str
    name: str | None = None


class VariableEntry(Schema):
    min: float = 0.0
    max: float
    description: str = ""

    @model_validator(mode="after")
    def _has_room(self) -> Self:
        if self.min > self.max:
            raise ValueError(Message("config.min_above_max"))
        return self


class ControlEntry(Schema):
    variables: Annotated[dict[str, VariableEntry], Field(min_length=1), CONTROLS]
    cost: str
    final_cost: str = "0"
    duration: Duration


def _written_out(given: Any) -> Any:
    if isinstance(given, str):
        raise ValueError(Message("config.strata_file_not_read", given=given))
    return given


class StrataEntry(Schema):
    shares: Annotated[
        dict[str, Annotated[float, Field(gt=0)]],
        Field(min_length=1),
        GROUPS,
        BeforeValidator(_written_out),
    ]
    contacts: Annotated[list[list[NonNegativeFloat]], BeforeValidator(_written_out)]
    parameters: dict[str, list[str]] = {}

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        count, total = len(self.shares), sum(self.shares.values())
        if {len(self.contacts), *map(len, self.contacts)} != {count}:
            raise ValueError(Message("config.contacts_shape", count=count))
        if any(len(values) != count for values in self.parameters.values()):
            raise ValueError(Message("config.values_per_group", count=count))
        if abs(total - 1) > 0.011 and max(self.shares.values()) <= 1:
            raise ValueError(Message("config.shares_sum", total=total))
        return self


def _as_printed(given: Any) -> Any:
    """Lines such as dS/dt = -beta*S*I, which YAML hands over as a list or as one text."""
    lines = given if isinstance(given, list) else [given]
    if not all(isinstance(line, str) for line in lines):
        return given
    before, *parts = re.split(r"([^\s=]+)\s*=", " ".join(lines))
    if before.strip() or not all(map(_DERIVATIVE.fullmatch, keys := parts[::2])):
        return given
    if twice := [key for key, count in Counter(keys).items() if count > 1]:
        raise ValueError(Message("config.stands_twice", name=twice[0]))
    return dict(zip(keys, map(str.strip, parts[1::2]), strict=True))


class ModelEntry(Schema):
    name: str | None = None
    description: str = ""
    time_unit: PeriodName = "day"
    illustrative: bool = False
    compartments: Annotated[list[str], Field(min_length=2), COMPARTMENTS] = []
    infected: Annotated[list[str], Field(min_length=1), COMPARTMENTS]
    parameters: Annotated[
        dict[str, Annotated[ParameterEntry, BeforeValidator(_bare_value)]], PARAMETERS
    ]
    definitions: Annotated[dict[str, str], DEFINITIONS] = {}
    flows: Annotated[list[FlowEntry], FLOWS] = []
    equations: Annotated[
        dict[str, str], Field(min_length=1), COMPARTMENTS, BeforeValidator(_as_printed)
    ] = {}
    new_infections: Annotated[dict[str, str], Field(min_length=1)] = {}
    observe: dict[Series, str] = {}
    initial: dict[str, str] = {}
    caputo_order: str | None = None
    control: ControlEntry | None = None
    strata: StrataEntry | None = None

    @model_validator(mode="after")
    def _has_one_form(self) -> Self:
        if self.equations and (self.compartments or self.flows):
            raise ValueError(Message("config.two_model_forms"))
        if not self.equations and not (self.compartments and self.flows):
            raise ValueError(Message("config.no_model_form"))
        return self

    @property
    def ungrouped(self) -> list[str]:
        """The compartments. An equation's key may be S, S' or dS/dt."""
        found = ((key, _DERIVATIVE.fullmatch(key)) for key in self.equations)
        return self.compartments or [form[1] or form[2] if form else key for key, form in found]

    def names(self, section: str) -> list[str]:
        """The "compartments" or the "parameters" to which a config can give a value."""
        groups = self.strata.shares if self.strata else ()
        if section == "compartments":
            own = self.ungrouped
            return own + [in_group(name, group) for group in groups for name in own]
        grouped = self.strata.parameters if self.strata else {}
        return [
            *(name for name in self.parameters if name not in grouped),
            *(in_group(name, group) for name in grouped for group in groups),
            *(self.control.variables if self.control else ()),
        ]


def in_group(name: str, group: str) -> str:
    """I_child; and for the groups 0-14 and 65+, I_0_14 and I_65."""
    return "_".join([name, *re.findall(r"[^\W_]+", group)])
