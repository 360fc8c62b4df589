"""The terminal as a command sees it: the user's language, on a console of any encoding."""

import io
import os
import re
import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from typing import Any

from wabah.errors import WabahWarning
from wabah.files.decoding import decoded
from wabah.language.legible import LEGIBLE
from wabah.language.translation import Translator
from wabah.messages import Message
from wabah.messages.catalogue import LANGUAGES

# With any of these, standard output is a file for another program.
_DATA_COMMANDS = ("check", "simulate", "convert")
_DATA_FLAGS = ("--json", "--csv", "--derivation")
_CONFIG_LINE = re.compile(r"""^["']?language["']?\s*:\s*["']?id\b""", re.MULTILINE | re.IGNORECASE)
_language = ContextVar("language", default="en")


def translator() -> Translator:
    """For the language of the command that is running."""
    return Translator(_language.get())


def tr(sentence: str, /, **values: object) -> str:
    return translator()(sentence, **values)


def worded(message: Message | str) -> str:
    return translator().message(message)


def print_error(message: Message | str) -> None:
    print(tr("wabah: error: {message}", message=worded(message)), file=sys.stderr)


@contextmanager
def console(words: Sequence[str]) -> Iterator[str]:
    """Wraps a whole command, given its words. Yields the language."""
    language = _value(words, "--language") or _language_of_project(words)
    language = language if language in LANGUAGES else "en"
    flags = {word.partition("=")[0] for word in words}
    _set_encodings(
        prints_data=bool(words and (words[0] in _DATA_COMMANDS or flags & {*_DATA_FLAGS}))
    )
    outer = _language.set(language)
    try:
        with _plain_warnings(translator()):
            yield language
    finally:
        _language.reset(outer)


def _set_encodings(prints_data: bool) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Windows would write a redirected stream in its code page. Only messages may be asked
            # for in another encoding.
            is_data = prints_data and stream is sys.stdout
            is_asked = os.environ.get("PYTHONIOENCODING") and not is_data
            encoding = None if stream.isatty() or is_asked else "utf-8"
            stream.reconfigure(encoding=encoding, errors=LEGIBLE)


@contextmanager
def _plain_warnings(tr: Translator) -> Iterator[None]:
    """Each of wabah's own once, without Python's file and line. A job's come from other threads."""
    seen: set[str] = set()
    usual = warnings.showwarning

    def show(message: Warning | str, category: type[Warning], *place: Any, **more: Any) -> None:
        if not isinstance(message, WabahWarning):
            usual(message, category, *place, **more)
        elif (text := tr.message(message.message)) not in seen:
            seen.add(text)
            print(tr("wabah: warning: {message}", message=text), file=sys.stderr)

    with warnings.catch_warnings(action="always", category=WabahWarning):
        warnings.showwarning = show
        yield


def _value(words: Sequence[str], *flags: str) -> str | None:
    """Read ahead of the parser, whose own help and errors need the language."""
    for word, following in reversed([*zip(words, [*words[1:], None], strict=False)]):
        flag, equals, value = word.partition("=")
        if flag in flags:
            return value if equals else following
    return None


def _language_of_project(words: Sequence[str]) -> str:
    """Found without parsing, since the config's own mistakes must be told in that language."""
    folder = Path(_value(words, "-d", "--directory") or "")
    config = folder / (_value(words, "--configfile", "--configfiles") or "config/config.yaml")
    with suppress(OSError), config.open("rb") as file:
        if _CONFIG_LINE.search(decoded(file.read(2_000_000))[0]):
            return "id"
    return "en"
