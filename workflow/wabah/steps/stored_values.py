"""What a computing step leaves for the step that words and draws it, read back exactly.

A value is a dataclass, dict, list or tuple of numbers, texts, arrays, dates and messages. What
JSON lacks is written as an object with one key, which starts with `$`. The file names no class:
the reader says which one it expects.
"""

import json
import math
from base64 import b64decode, b64encode
from collections.abc import Callable, Mapping
from dataclasses import fields, is_dataclass
from datetime import date
from typing import Any, TypeVar

import numpy as np
from pydantic import ConfigDict, TypeAdapter

from wabah.documents.document import Document, to_json
from wabah.messages import Message, stored
from wabah.steps.context import Context

T = TypeVar("T")


def _array(content: dict[str, Any]) -> np.ndarray:
    """Long curves take many times longer to write and read as decimals."""
    flat = np.frombuffer(b64decode(content["base64"]), content["type"])
    return flat.reshape(content["shape"]).copy()


_READERS: dict[str, Callable[[Any], Any]] = {
    "$message": stored.from_json,
    "$date": date.fromisoformat,
    "$number": float,
    "$array": _array,
}


def store_for_drawing(
    context: Context,
    texts: Mapping[str, Any],
    plot_data: object,
    derivation: Document | None = None,
) -> None:
    """`texts` become wording.json, with each of their messages in the project's language."""
    content = _encoded({**texts, "plot_data": plot_data})
    text = json.dumps(content, separators=(",", ":"), allow_nan=False)
    context.write(context.own("values.json"), f"{text}\n".encode())
    if derivation:
        context.write_json(context.own("derivation.json"), to_json(derivation))


def read_for_drawing(context: Context) -> tuple[dict[str, Any], Any]:
    """The texts, and the plot data for `as_type`."""
    texts = json.loads(context.read(context.input("values.json")), object_hook=_decoded)
    return texts, texts.pop("plot_data")


def as_type(content: object, kind: type[T]) -> T:
    """Makes dataclasses and tuples of the dicts and lists that were read, by the type's hints."""
    # In a list, since pydantic takes no config for a dataclass itself.
    config = ConfigDict(arbitrary_types_allowed=True)
    adapter = TypeAdapter(list[kind], config=config)  # type: ignore[valid-type]
    return adapter.validate_python([content])[0]


def _encoded(value: Any) -> Any:
    match value:
        case Message():
            return {"$message": stored.to_json(value)}
        case np.ndarray():
            content = b64encode(value.tobytes()).decode()
            return {"$array": {"type": value.dtype.str, "shape": value.shape, "base64": content}}
        case np.generic():
            return _encoded(value.item())
        case float() if not math.isfinite(value):
            return {"$number": str(value)}
        case date():
            return {"$date": value.isoformat()}
        case Mapping():
            return {key: _encoded(item) for key, item in value.items()}
        case list() | tuple():
            return list(map(_encoded, value))
        case _ if is_dataclass(value):
            return {item.name: _encoded(getattr(value, item.name)) for item in fields(value)}
    return value


def _decoded(content: dict[str, Any]) -> Any:
    if len(content) == 1 and (tag := next(iter(content))) in _READERS:
        return _READERS[tag](content[tag])
    return content
