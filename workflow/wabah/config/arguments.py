"""The checks and remedies of a file, for the flags of a command and the arguments of a call."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from pydantic import ValidationError

from wabah.config.mistakes import KeyPath, SchemaT, refusal, warn_of_thousands
from wabah.config.typed_numbers import typed_number
from wabah.config.yaml_loader import with_slashes
from wabah.errors import WabahError
from wabah.messages import Message, Place

_FLAGS = {"parameters": "--set", "columns": "--column"}


def validate_arguments(schema: type[SchemaT], given: dict[str, Any]) -> SchemaT:
    return _validated(schema, given, lambda path: Place(key=".".join(_keys_given(given, path))))


def validate_flags(
    schema: type[SchemaT], given: dict[str, Any], flags: Mapping[str, str] = _FLAGS
) -> SchemaT:
    """`given` holds the texts as typed, and None for a flag that was left out.

    The key first_date is named as --first-date, unless `flags` has another name for it.
    """
    given = {key: text for key, text in given.items() if text is not None}

    def place_of(path: KeyPath) -> Place:
        if not (keys := _keys_given(given, path)):
            return Place()
        flag = flags.get(keys[0], "--" + keys[0].replace("_", "-"))
        return Place(key=" ".join([flag, *(key for key in keys[1:2] if not key.isdecimal())]))

    return _validated(schema, given, place_of)


def _validated(schema: type[SchemaT], given: Any, place_of: Callable[[KeyPath], Place]) -> SchemaT:
    try:
        valid = schema.model_validate(given)
    except ValidationError as failure:
        raise refusal(failure, schema, place_of) from None
    warn_of_thousands(given, place_of)
    return valid


def read_pairs(words: Iterable[str], flag: str, form: str = "NAME=VALUE") -> dict[str, str]:
    """The texts of a repeated flag, such as --set beta=0,3 --set gamma=1/14."""
    pairs: dict[str, str] = {}
    for word in words:
        name, equals, value = (part.strip() for part in word.partition("="))
        if not equals or not name:
            raise WabahError(Message("config.flag_form", flag=flag, word=word, form=form))
        if pairs.setdefault(name, value) != value:
            raise WabahError(Message("config.flag_twice", flag=flag, name=name))
    return pairs


def read_overrides(given: Any) -> Any:
    """The entries of --config, in which Snakemake leaves text, as a file would give them."""
    if isinstance(given, list):
        return list(map(read_overrides, given))
    if isinstance(given, Mapping):
        entries: list[tuple[str, Any]] = []
        for key, value in given.items():
            # {gamma: 0,1} has arrived as {gamma: 0, 1: ""}.
            if value == "" and entries and f"{entries[-1][1]}"[-1:].isdigit() and key[:1].isdigit():
                entries[-1] = entries[-1][0], f"{entries[-1][1]},{key}"
            else:
                entries.append((key, value))
        return {key: with_slashes(key, read_overrides(value)) for key, value in entries}
    if isinstance(given, str) and (number := typed_number(given)) is not None:
        return number
    return None if given == "null" else given


def _keys_given(given: Any, path: KeyPath) -> list[str]:
    """The path without the names that pydantic adds for the forms of a union."""
    keys = []
    for key in path:
        entries = dict(enumerate(given)) if isinstance(given, list | tuple) else given
        if isinstance(entries, Mapping) and key in entries:
            given = entries[key]
            keys.append(str(key))
    return keys
