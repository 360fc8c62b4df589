"""The base of everything that users write. Each field's type reads the text that was typed."""

import math
from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, Self

from pydantic import BaseModel, ConfigDict, GetCoreSchemaHandler, model_validator
from pydantic_core import core_schema

from wabah.config.typed_dates import read_date
from wabah.config.typed_numbers import (
    TwoReadings,
    TypedNumber,
    read_number,
    thousands_reading,
    two_readings,
    typed_number,
)
from wabah.messages import Message

STARTING_SIZES = ("initial", "starts")
COUNTED = ("population", "populations", "shares", "duration", *STARTING_SIZES)
"""Under these keys, as in any whole number, 13.686 may well mean 13686. Elsewhere it is a rate."""

_TRUTH = {"ya": True, "benar": True, "tidak": False, "salah": False}
_population: ContextVar[float] = ContextVar("population", default=math.inf)


class Schema(BaseModel):
    """Unknown keys are errors. Declare plain types: the reading of typed text is added here."""

    model_config = ConfigDict(
        extra="forbid", frozen=True, allow_inf_nan=False, coerce_numbers_to_str=True
    )

    @classmethod
    def __get_pydantic_core_schema__(cls, source: Any, handler: GetCoreSchemaHandler) -> Any:
        schema = handler(source)
        inner: Any = handler.resolve_ref_schema(schema)
        while inner["type"] != "model-fields":
            inner = inner["schema"]
        for key, field in inner["fields"].items():
            field["schema"] = _with_readers(field["schema"], key)
        return schema

    @model_validator(mode="wrap")
    @classmethod
    def _knowing_the_population(cls, given: Any, validate: Callable[[Any], Self]) -> Self:
        """Where N is 1, a starting size of 1.000 has only one reading."""
        population = given.get("population") if isinstance(given, dict) else None
        if isinstance(population, str):
            population = typed_number(population)
        if not isinstance(population, int | float):
            return validate(given)
        outer = _population.set(population)
        try:
            return validate(given)
        finally:
            _population.reset(outer)


@dataclass(frozen=True)
class _Reader:
    """Turns typed text into a value of one plain type. Python's own values pass unchanged."""

    kind: str
    key: str
    choices: tuple[Any, ...]

    def __call__(self, given: Any) -> Any:
        if isinstance(given, bool) and self.kind in ("int", "float"):
            raise ValueError(Message("config.boolean_for_number"))
        text = given.text if isinstance(given, TypedNumber) else given
        if not isinstance(text, str):
            return given
        self._refuse_two_readings(text.strip())
        match self.kind:
            case "int" | "float":
                return read_number(text)
            case "date":
                return read_date(text)
            case "bool":
                return _TRUTH.get(text.lower(), text)
            case "literal":
                return next((c for c in self.choices if str(c).lower() == text.lower()), given)
        return text

    def _refuse_two_readings(self, text: str) -> None:
        if (self.kind == "int" or self.key in COUNTED) and (grouped := thousands_reading(text)):
            is_size = self.key in STARTING_SIZES and self.kind != "int"
            # Sizes copied from a paper may add up to a little more than its population.
            if not is_size or grouped <= 1.1 * _population.get():
                raise TwoReadings(two_readings(text))


def _with_readers(schema: Any, key: str) -> Any:
    """The field's core schema with a reader before each plain type, after any other validator."""
    if isinstance(schema, list | tuple):
        return type(schema)(_with_readers(item, key) for item in schema)
    if not isinstance(schema, dict) or schema["type"] == "model":
        return schema
    kind = schema["type"]
    if kind in ("int", "float", "str", "date", "bool", "literal"):
        reader = _Reader(kind, key, tuple(schema.get("expected", ())))
        return core_schema.no_info_before_validator_function(reader, schema)
    is_read = kind == "function-before" and isinstance(schema["function"]["function"], _Reader)
    if is_read or kind == "tagged-union":
        return schema
    parts = {"schema", "items_schema", "keys_schema", "values_schema", "choices"} & {*schema}
    if kind == "union":
        # Text takes anything, so it is tried last.
        schema = schema | {"choices": sorted(schema["choices"], key=_is_text)}
    return schema | {part: _with_readers(schema[part], key) for part in parts}


def _is_text(choice: Any) -> bool:
    return isinstance(choice, dict) and choice["type"] == "str"
