"""Result files hold messages in English. Their values are kept beside them, as JSON."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import asdict
from datetime import date
from typing import Any

from wabah.messages.catalogue import gaps_in, template
from wabah.messages.message import JOINED, VERBATIM, Message, verbatim


def to_json(value: Any) -> Any:
    """Of a message, or of one of its fields."""
    if isinstance(value, Message):
        fields = {name: to_json(item) for name, item in value.fields.items()}
        place = {name: part for name, part in asdict(value.place).items() if part is not None}
        return {"code": value.code, "fields": fields} | ({"place": place} if place else {})
    if isinstance(value, tuple):
        return list(map(to_json, value))
    if isinstance(value, date):
        return {"date": value.isoformat()}
    if isinstance(value, float) and not math.isfinite(value):
        return {"number": str(value)}
    return value


def from_json(content: Any) -> Any:
    match content:
        case {"code": code, "fields": fields}:
            message = Message(code, **{name: from_json(item) for name, item in fields.items()})
            return message.at(**content.get("place", {}))
        case {"date": day}:
            return date.fromisoformat(day)
        case {"number": number}:
            return float(number)
        case list():
            return tuple(map(from_json, content))
    return content


class StoredMessages:
    """The value behind each English text that jobs wrote."""

    def __init__(self, *written: Mapping[str, Any]) -> None:
        self.values = {text: value for one in written for text, value in one.items()}

    def store(self, message: Message) -> str:
        """Returns the English, to be written."""
        text = str(message)
        # A text that was only passed on must not hide the value that its own job stored.
        if text not in _verbatim_texts(message):
            self.values[text] = to_json(message)
        return text

    def restore(self, written: Message | str) -> Message:
        """A text that is not known, as one of another release may be, stays English."""
        message = verbatim(written)
        if message.code == VERBATIM and (value := self.values.get(message.fields["text"])):
            found = from_json(value)
            if all(map(_has_words, _messages_in(found))):
                return self.restore(found).at(**asdict(message.place))
        fields = {name: self._field(item) for name, item in message.fields.items()}
        return Message(message.code, **fields).at(**asdict(message.place))

    def _field(self, item: Any) -> Any:
        if isinstance(item, tuple):
            return tuple(map(self._field, item))
        return self.restore(item) if isinstance(item, Message) else item


def _messages_in(item: Any) -> Iterator[Message]:
    if isinstance(item, Message):
        yield item
        item = tuple(item.fields.values())
    for inner in item if isinstance(item, tuple) else ():
        yield from _messages_in(inner)


def _verbatim_texts(message: Message) -> list[str]:
    return [inner.fields["text"] for inner in _messages_in(message) if inner.code == VERBATIM]


def _has_words(message: Message) -> bool:
    """Another release may have had other codes, or other fields under the same code."""
    if message.code in (VERBATIM, JOINED):
        return True
    words = template(message.code, "en")
    return words is not None and message.fields.keys() >= (gaps_in(words) or set())
