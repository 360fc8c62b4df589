"""A message is a code, its fields and its place. It becomes a sentence only where it is shown."""

from collections.abc import Iterable, Iterator, Set
from dataclasses import dataclass, replace
from datetime import date, datetime
from numbers import Integral, Real
from typing import Any

from wabah.messages.catalogue import template
from wabah.messages.fields import pieces

VERBATIM, JOINED = "verbatim", "joined"


@dataclass(frozen=True)
class Place:
    """Where the user should look: a line of a text file, or a row of a table, and a key."""

    file: str | None = None
    line: int | None = None
    row: int | None = None
    key: str | None = None

    def text(self, language: str) -> str:
        line, row = (
            None if number is None else Message(code, number=number).text(language)
            for code, number in (("general.line", self.line), ("general.row", self.row))
        )
        parts = (", ".join(filter(None, [self.file, line, row])), self.key)
        return "".join(f"{part}: " for part in parts if part)


@dataclass(frozen=True, init=False)
class Message:
    """`code` is TOPIC.NAME, and its words are in `locale/LANGUAGE/messages/TOPIC.po`.

    A field is a text, a number, a date, a message, or a list of these. The field `count` chooses
    between singular and plural. `str` gives the English.
    """

    code: str
    fields: dict[str, Any]
    place: Place = Place()

    def __init__(self, code: str, /, **fields: object) -> None:
        object.__setattr__(self, "code", code)
        object.__setattr__(self, "fields", {name: _plain(item) for name, item in fields.items()})

    def at(
        self,
        file: object = None,
        *,
        line: int | None = None,
        row: int | None = None,
        key: str | None = None,
    ) -> "Message":
        """The same, with more of its place. An outer place stands before one that it has."""
        given = {"file": file, "line": line, "row": row, "key": key}
        parts = {name: _plain(part) for name, part in given.items() if part not in (None, "")}
        known = [index for index, name in enumerate(given) if getattr(self.place, name) is not None]
        is_outer = all(list(given).index(name) < min(known, default=4) for name in parts)
        placed = Message(self.code, **self.fields) if is_outer else joined([self])
        object.__setattr__(placed, "place", replace(self.place if is_outer else Place(), **parts))
        return placed

    def text(self, language: str) -> str:
        parts = self.pieces(language)
        return "".join(part if isinstance(part, str) else part.text(language) for part in parts)

    def pieces(self, language: str) -> Iterator["str | Message"]:
        """Its words, and between them the messages that stand in its gaps."""
        yield self.place.text(language)
        if self.code == VERBATIM:
            yield self.fields["text"]
        elif self.code == JOINED:
            for position, part in enumerate(self.fields["parts"]):
                yield from (self.fields["separator"], part) if position else (part,)
        elif words := template(self.code, language, self.fields.get("count")):
            yield from pieces(words, self.fields, language)
        else:
            # A fault of a catalogue must not take the place of the error that is being told.
            gaps = ", ".join(f"{name}={{{name}}}" for name in self.fields)
            yield from pieces(f"{self.code}({gaps})", self.fields, language)

    def __str__(self) -> str:
        return self.text("en")

    def __hash__(self) -> int:
        return hash((self.code, frozenset(self.fields.items()), self.place))


def verbatim(text: object) -> Message:
    """Text that is not wabah's to word: a user's own, a library's, or a cell of a result.

    A message stays as it is, and so does that of an exception.
    """
    if isinstance(text, BaseException):
        held = getattr(text, "message", None) or next(iter(text.args), None)
        text = held if isinstance(held, Message) else text
    return text if isinstance(text, Message) else Message(VERBATIM, text=str(text))


def joined(parts: Iterable[Message | str | None], separator: str = " ") -> Message:
    """Several messages as one. A `str` is a name or a mark, and empty parts are left out."""
    return Message(JOINED, parts=[part for part in parts if part], separator=separator)


def _plain(item: object) -> Any:
    """As a value that can be compared, sent to another process, and stored."""
    if item is None or type(item) in (str, int, float, bool, date, Message):
        return item
    if isinstance(item, str):
        return str(item)
    if isinstance(item, datetime):
        return item.date()
    if isinstance(item, Real):
        return int(item) if isinstance(item, Integral) else float(item)
    if isinstance(item, BaseException):
        return verbatim(item)
    if isinstance(item, Iterable):
        return tuple(map(_plain, sorted(item, key=str) if isinstance(item, Set) else item))
    return str(item)
