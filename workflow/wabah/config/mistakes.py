"""Puts pydantic's errors, and doubts about what it let pass, into sentences with a remedy."""

import re
import reprlib
from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError

from wabah.config.typed_numbers import TwoReadings, TypedNumber, read_number, two_readings
from wabah.errors import WabahError, suggest, warn
from wabah.messages import Message, Place, joined, verbatim

SchemaT = TypeVar("SchemaT", bound=BaseModel)
KeyPath = Sequence[str | int]
"""The keys and list positions that lead to a value."""

_MOST_LISTED = 30
_LIKE_THOUSANDS = re.compile(r"[1-9]\d\d?\.\d{3}|[1-9]\.\d00")
"""1.667 is an ordinary rate, but 13.686 and 2.500 are as likely a capacity or a recruitment."""
_brief = reprlib.Repr()
_brief.maxstring, _brief.maxlevel = 80, 2


def refusal(
    failure: ValidationError, schema: type[BaseModel], place_of: Callable[[KeyPath], Place]
) -> WabahError:
    """One error with a line for each mistake."""
    errors: list[Any] = failure.errors()
    by_place: dict[Place, list[Any]] = {}
    for error in errors[:_MOST_LISTED]:
        by_place.setdefault(place_of(error["loc"]), []).append(error)
    lines = [
        _describe(error, schema).at(**vars(place))
        for place, found in by_place.items()
        for error in _telling(found, place, by_place)
    ]
    if len(errors) > _MOST_LISTED:
        lines.append(Message("config.more_mistakes", count=len(errors) - _MOST_LISTED))
    first, *others = dict.fromkeys(lines)
    return WabahError(joined([first, *others], "\n") if others else first)


def warn_of_thousands(given: Any, place_of: Callable[[KeyPath], Place], path: KeyPath = ()) -> None:
    """A parameter may be a rate or a number of people, so its point is read as the decimal mark."""
    if isinstance(given, dict | list):
        for key, inner in given.items() if isinstance(given, dict) else enumerate(given):
            warn_of_thousands(inner, place_of, (*path, key))
    is_typed = isinstance(given, TypedNumber | str) and {"parameters", "set"} & {*path}
    if is_typed and _LIKE_THOUSANDS.fullmatch(text := str(given)):
        warn(Message("config.second_taken", readings=two_readings(text)).at(**vars(place_of(path))))


def _telling(errors: list[Any], place: Place, places: Iterable[Place]) -> list[Any]:
    """A value that may take several forms fails once for each. Those of the wrong form go."""
    right_form = [error for error in errors if not error["type"].endswith("_type")]
    inside = (f"{place.key}.", f"{place.key}[")
    fails_inside = any((other.key or "").startswith(inside) for other in places)
    return right_form or ([] if fails_inside and _is_a_choice(errors[0]) else errors[:1])


def _is_a_choice(error: Any) -> bool:
    return bool(error["loc"]) and "[" in str(error["loc"][-1])


def _describe(error: Any, schema: type[BaseModel]) -> Message:
    path, value, bound = error["loc"], error["input"], error.get("ctx", {})
    given = value.text if isinstance(value, TypedNumber) else _brief.repr(value)
    match error["type"]:
        case "value_error":
            return verbatim(bound["error"])
        case "extra_forbidden":
            keys = _keys_at(schema, path[:-1])
            return Message("config.unknown_key", suggestion=suggest(str(path[-1]), keys, 40))
        case "missing" if isinstance(path[-1], str):
            return Message("config.missing_key", key=path[-1])
        case "missing":
            return Message("config.short_list")
        case kind if value is None and kind.endswith("_type"):
            return Message("config.missing_value")
        case "model_type" | "dict_type":
            return _not_entries(value, given)
        case "list_type" | "tuple_type":
            return Message("config.expected_list", given=given.strip("'"))
        case "literal_error":
            choices = re.findall(r"'([^']*)'", bound["expected"]) or [bound["expected"]]
            return Message("config.not_allowed", given=given, hint=suggest(str(value), choices))
        case "greater_than":
            return Message("config.too_small", given=given, bound=bound["gt"])
        case "greater_than_equal":
            return Message("config.below_least", given=given, bound=bound["ge"])
        case "less_than":
            return Message("config.too_large", given=given, bound=bound["lt"])
        case "less_than_equal":
            return Message("config.above_most", given=given, bound=bound["le"])
        case "too_short":
            return Message("config.too_few_entries", bound=bound["min_length"])
        case "too_long":
            return Message("config.too_many_entries", bound=bound["max_length"])
        case "int_from_float" | "int_type":
            return Message("config.expected_whole_number", given=given)
        case "float_type" | "finite_number" | "int_parsing_size":
            return Message("config.expected_ordinary_number", given=given)
        case "string_type":
            return Message("config.expected_text", given=given)
        case "bool_type" | "bool_parsing":
            return Message("config.expected_boolean", given=given)
        case kind if kind.startswith("date"):
            return Message("config.expected_date", given=given)
    return Message("config.wrong_form", given=given)


def _not_entries(value: Any, given: str) -> Message:
    try:
        read_number(value if isinstance(value, str) else "")
    except TwoReadings as doubt:
        return verbatim(doubt)
    except ValueError:
        pass
    if isinstance(value, str) and re.match(r"[\w ]+:\S", value):
        return Message("config.space_after_colon", given=given)
    return Message("config.expected_entries", given=given)


def _keys_at(schema: type[BaseModel], path: KeyPath) -> list[str]:
    fields = _fields(schema)
    for key in path:
        if key in fields and (inner := _schema_in(fields[str(key)])):
            fields = _fields(inner)
    return list(fields)


def _fields(schema: type[BaseModel]) -> dict[str, Any]:
    return {field.alias or name: field.annotation for name, field in schema.model_fields.items()}


def _schema_in(annotation: Any) -> type[BaseModel] | None:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(_schema_in, get_args(annotation))), None)
