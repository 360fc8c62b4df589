"""The errors and warnings that users see."""

import errno
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches

from wabah.messages import Message, joined, verbatim

_NO_WORDS = verbatim("")
_SYSTEM_REASONS: dict[int | None, Message] = {
    errno.ENOENT: Message("general.no_such_file"),
    errno.EACCES: Message("general.permission_denied"),
    errno.EISDIR: Message("general.is_folder"),
    errno.ENOTDIR: Message("general.not_folder"),
    errno.ENOSPC: Message("general.disk_full"),
    errno.ENAMETOOLONG: Message("general.name_too_long"),
}


class _WithMessage(Exception):
    """To a caller that knows no `message`, it is an exception with its English as the argument."""

    def __init__(self, message: Message = _NO_WORDS) -> None:
        self.message = verbatim(message)

    @property
    def args(self) -> tuple[object, ...]:
        return (str(self.message),)

    @args.setter
    def args(self, given: tuple[object, ...]) -> None:
        self.message = verbatim(given[0])

    def __str__(self) -> str:
        return str(self.message)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({str(self)!r})"


class WabahError(_WithMessage):
    """Bad input. The message names the place and the remedy; no traceback is shown."""


class WabahWarning(_WithMessage, UserWarning):
    """Input that was read, but perhaps not as it was meant."""


def warn(message: Message) -> None:
    """Python shows each message once, in a command or a notebook."""
    warnings.warn(WabahWarning(message), stacklevel=1)


@contextmanager
def located(
    file: object = None, *, line: int | None = None, row: int | None = None, key: str | None = None
) -> Iterator[None]:
    """Adds this place to an error that is raised inside."""
    try:
        yield
    except WabahError as error:
        error.message = error.message.at(file, line=line, row=row, key=key)
        raise


def system_reason(error: OSError) -> Message:
    """The operating system's own words, such as "Permission denied"."""
    return _SYSTEM_REASONS.get(error.errno) or verbatim(error.strerror or error)


def system_error(error: OSError) -> Message:
    """The same, with the error's number and its file."""
    if error.errno is None:
        return verbatim(error)
    files = [repr(str(name)) for name in (error.filename, error.filename2) if name]
    problem = Message("general.system_error", number=error.errno, reason=system_reason(error))
    return joined([problem, " -> ".join(files)], ": ")


def suggest(word: str, choices: Iterable[str], most_listed: int = 12) -> Message:
    """Offers the choices nearest to a misspelt word, or else lists them."""
    by_folded = {choice.casefold(): choice for choice in choices}
    if close := get_close_matches(word.casefold(), by_folded, n=3):
        quoted = [Message("general.quoted", text=by_folded[name]) for name in close]
        return Message("general.did_you_mean", choices=quoted)
    names = list(by_folded.values())
    if not names:
        return Message("general.no_choices")
    if len(names) > most_listed:
        return Message("general.choose_from_many", choices=names[:most_listed])
    return Message("general.choose_from", choices=names)
