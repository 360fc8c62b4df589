"""A remedy is a message that holds settings. It is spelt both for the config and as flags."""

import re
from typing import NamedTuple

from wabah.messages import Message


class TableSetting(NamedTuple):
    key: str
    value: str
    entry: str | None = None
    """Where the key holds a mapping, as `where` does, the name within it."""

    @property
    def flag(self) -> str:
        return "--column" if self.key == "columns" else f"--{self.key.replace('_', '-')}"

    @property
    def argument(self) -> str:
        return self.value if self.entry is None else f"{self.entry}={self.value}"

    def retyped(self, text: str) -> "TableSetting":
        """With another value, which may be typed after the entry's name, as in its flag."""
        return self._replace(value=text.removeprefix(f"{self.entry}="))


def remedy_of(*settings: TableSetting) -> Message:
    """Either plain keys, or entries of one mapping."""
    if settings[0].entry is None:
        config = " ".join(f"`{one.key}: {_quoted(one.value)}`" for one in settings)
        flags = " ".join(f"{one.flag} {_quoted(one.argument)}" for one in settings)
    else:
        entries = (f"{_quoted(one.entry or '')}: {_in_quotes(one.value)}" for one in settings)
        config = f"`{settings[0].key}: {{{', '.join(entries)}}}`"
        flags = " ".join(f"{one.flag} {_in_quotes(one.argument)}" for one in settings)
    return Message("cases.remedy", config=config, flags=flags, settings=settings)


def setting(key: str, value: str, entry: str | None = None) -> Message:
    return remedy_of(TableSetting(key, value, entry))


def use_column(series: str, header: str) -> Message:
    return setting("columns", header, series)


def use_columns(headers: dict[str, str]) -> Message:
    """`headers` has each series' header."""
    return remedy_of(*(TableSetting("columns", h, series) for series, h in headers.items()))


def use_rows(header: str, value: str) -> Message:
    return setting("where", value, header)


def remedies_in(message: Message) -> list[Message]:
    """Each once, in the order in which the English names them."""
    if message.code == "cases.remedy":
        return [message]
    inner = (piece for piece in message.pieces("en") if isinstance(piece, Message))
    return list(dict.fromkeys(remedy for piece in inner for remedy in remedies_in(piece)))


def settings_of(remedy: Message) -> list[TableSetting]:
    return [TableSetting(*one) for one in remedy.fields["settings"]]


def _quoted(text: str) -> str:
    return text if re.fullmatch(r"\w[\w.-]*", text) else _in_quotes(text)


def _in_quotes(text: str) -> str:
    """Double quotes mean the same in YAML, in a POSIX shell and on Windows."""
    return f"'{text}'" if '"' in text else f'"{text}"'


FIRST_DATE = setting("first_date", "YYYY-MM-DD")
