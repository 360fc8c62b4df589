"""Puts pydantic's errors, and doubts about what it let pass, into sentences with a remedy."""

import re
import reprlib
from collections.abc import Callable, Sequence
from typing import Any, get_args

from pydantic import BaseModel, ValidationError

from wabah.config.typed_numbers import TwoReadings, TypedNumber, read_number
from wabah.errors import WabahError, suggest, warn

Place = Sequence[str | int]

_MOST_LISTED = 30
_LIKE_THOUSANDS = re.compile(r"[1-9]\d\d?\.\d{3}|[1-9]\.\d00")
"""1.667 is an ordinary rate, but 13.686 and 2.500 are as likely a capacity or a recruitment."""
_brief = reprlib.Repr()
_brief.maxstring, _brief.maxlevel = 80, 2


def refusal(
    failure: ValidationError, schema: type[BaseModel], name: Callable[[Place], str]
) -> WabahError:
    """One error with a line for each mistake. `name` says where a place is, as in `--days: `."""
    errors: list[Any] = failure.errors()
    by_place: dict[str, list[Any]] = {}
    for error in errors[:_MOST_LISTED]:
        by_place.setdefault(name(error["loc"]), []).append(error)
    lines = [
        place + _describe(error, schema)
        for place, found in by_place.items()
        for error in _telling(found, place, by_place)
    ]
    if len(errors) > _MOST_LISTED:
        lines.append(f"Further mistakes, not listed: {len(errors) - _MOST_LISTED}.")
    return WabahError("\n".join(dict.fromkeys(lines)))


def warn_of_thousands(given: Any, name: Callable[[Place], str], place: Place = ()) -> None:
    """A parameter may be a rate or a number of people, so its point is read as the decimal mark."""
    if isinstance(given, dict | list):
        for key, inner in given.items() if isinstance(given, dict) else enumerate(given):
            warn_of_thousands(inner, name, (*place, key))
    is_typed = isinstance(given, TypedNumber | str) and {"parameters", "set"} & {*place}
    if is_typed and _LIKE_THOUSANDS.fullmatch(text := str(given)):
        warn(f"{name(place)}{TwoReadings(text)} The second was taken.")


def _telling(errors: list[Any], place: str, places: dict[str, Any]) -> list[Any]:
    """A value that may take several forms fails once for each. Those of the wrong form go."""
    right_form = [error for error in errors if not error["type"].endswith("_type")]
    key = place.rstrip(": ").rpartition(" ")[2]
    fails_inside = any(f"{key}." in other or f"{key}[" in other for other in places)
    return right_form or ([] if fails_inside and _is_a_choice(errors[0]) else errors[:1])


def _is_a_choice(error: Any) -> bool:
    return bool(error["loc"]) and "[" in str(error["loc"][-1])


def _describe(error: Any, schema: type[BaseModel]) -> str:
    place, value, bound = error["loc"], error["input"], error.get("ctx", {})
    given = value.text if isinstance(value, TypedNumber) else _brief.repr(value)
    match error["type"]:
        case "value_error":
            return str(bound["error"])
        case "extra_forbidden":
            return f"unknown key. {suggest(str(place[-1]), _keys_at(schema, place[:-1]), 40)}"
        case "missing" if isinstance(place[-1], str):
            return f"the key '{place[-1]}' is missing. Add it."
        case "missing":
            return "the list is too short. Add the missing values."
        case kind if value is None and kind.endswith("_type"):
            return "the value is missing. Give one, or remove the key."
        case "model_type" | "dict_type":
            return _not_entries(value, given)
        case "list_type" | "tuple_type":
            return f"expected a list, as in [{given.strip(chr(39))}]."
        case "literal_error":
            choices = re.findall(r"'([^']*)'", bound["expected"]) or [bound["expected"]]
            return f"{given} is not allowed. {suggest(str(value), choices)}"
        case "greater_than":
            return f"{given} is too small. Give a number above {bound['gt']:g}."
        case "greater_than_equal":
            return f"{given} is too small. Give a number from {bound['ge']:g} up."
        case "less_than":
            return f"{given} is too large. Give a number below {bound['lt']:g}."
        case "less_than_equal":
            return f"{given} is too large. Give a number up to {bound['le']:g}."
        case "too_short":
            return f"there are too few entries. Give at least {bound['min_length']}."
        case "too_long":
            return f"there are too many entries. Give at most {bound['max_length']}."
        case "int_from_float" | "int_type":
            return f"expected a whole number, not {given}."
        case "float_type" | "finite_number" | "int_parsing_size":
            return f"expected a number of ordinary size, not {given}."
        case "string_type":
            return f"expected text, not {given}. Put it in quotes."
        case "bool_type" | "bool_parsing":
            return f"expected true or false, not {given}."
        case kind if kind.startswith("date"):
            return f"{given} is not a date. Write it as YYYY-MM-DD."
    return f"{given} does not have the form that this key needs. See config/README.md."


def _not_entries(value: Any, given: str) -> str:
    try:
        read_number(value if isinstance(value, str) else "")
    except TwoReadings as doubt:
        return str(doubt)
    except ValueError:
        pass
    if isinstance(value, str) and re.match(r"[\w ]+:\S", value):
        return f"{given} lacks a space after the colon. Add it."
    return f"expected 'key: value' entries, not {given}."


def _keys_at(schema: type[BaseModel], place: Place) -> list[str]:
    fields = _fields(schema)
    for key in place:
        if key in fields and (inner := _schema_in(fields[str(key)])):
            fields = _fields(inner)
    return list(fields)


def _fields(schema: type[BaseModel]) -> dict[str, Any]:
    return {field.alias or name: field.annotation for name, field in schema.model_fields.items()}


def _schema_in(annotation: Any) -> type[BaseModel] | None:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(_schema_in, get_args(annotation))), None)
