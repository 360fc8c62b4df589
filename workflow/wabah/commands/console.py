"""Shows what a command prints in the user's language, on a console of any encoding."""

import argparse
import io
import os
import re
import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from pathlib import Path
from typing import Any, TextIO

from wabah.errors import WabahWarning
from wabah.files.decoding import decoded
from wabah.language.legible import LEGIBLE
from wabah.language.messages import console_language, shown, translated

LANGUAGES = ("en", "id")
# With any of these, standard output is a file for another program, and is left as it is.
_DATA_COMMANDS = ("check", "simulate", "convert")
_DATA_FLAGS = ("--json", "--csv", "--derivation")
_CONFIG_LINE = re.compile(r"""^["']?language["']?\s*:\s*["']?id\b""", re.MULTILINE | re.IGNORECASE)


@contextmanager
def console(words: Sequence[str]) -> Iterator[str]:
    """Wraps a whole command, given its words. Yields the language."""
    language = _value(words, "--language") or _language_of_project(words)
    language = language if language in LANGUAGES else "en"
    flags = {word.partition("=")[0] for word in words}
    is_data = words and (words[0] in _DATA_COMMANDS or flags & {*_DATA_FLAGS})
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Windows would write a redirected stream in its code page. Only messages may be asked
            # for in another encoding.
            is_asked = os.environ.get("PYTHONIOENCODING") and not (is_data and stream is sys.stdout)
            encoding = None if stream.isatty() or is_asked else "utf-8"
            stream.reconfigure(encoding=encoding, errors=LEGIBLE)
    keeps_output = language == "en" or (is_data and not flags & {"-h", "--help"})
    with (
        redirect_stdout(sys.stdout if keeps_output else _Translating(sys.stdout, language)),
        redirect_stderr(sys.stderr if language == "en" else _Translating(sys.stderr, language)),
        _plain_warnings(),
    ):
        outer = console_language.set(language)
        try:
            yield language
        finally:
            console_language.reset(outer)


class Parser(argparse.ArgumentParser):
    """Takes --language, and translates its help before the lines are wrapped."""

    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings, formatter_class=_Help, conflict_handler="resolve")
        self.add_argument(
            "--language",
            choices=LANGUAGES,
            default=argparse.SUPPRESS,
            help="of all messages; default: as in the project's config",
        )


class _Help(argparse.HelpFormatter):
    def _split_lines(self, text: str, width: int) -> list[str]:
        return super()._split_lines(shown(text), width)

    def _fill_text(self, text: str, width: int, indent: str) -> str:
        return super()._fill_text(shown(text), width, indent)


class _Translating:
    """A stream. `print` hands it each message whole."""

    def __init__(self, stream: TextIO, language: str) -> None:
        # A job's warnings come from another thread, which does not see `console_language`.
        self.stream, self.language = stream, language

    def write(self, text: str) -> int:
        self.stream.write(translated(text, self.language))
        return len(text)

    def __getattr__(self, name: str) -> Any:
        return getattr(self.stream, name)


@contextmanager
def _plain_warnings() -> Iterator[None]:
    """Each of wabah's own once, without Python's file and line."""
    seen: set[str] = set()
    usual = warnings.showwarning

    def show(message: Warning | str, category: type[Warning], *place: Any, **more: Any) -> None:
        if not issubclass(category, WabahWarning):
            usual(message, category, *place, **more)
        elif str(message) not in seen:
            seen.add(str(message))
            print(f"wabah: warning: {message}", file=sys.stderr)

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
