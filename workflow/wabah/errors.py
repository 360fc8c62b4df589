"""The errors and warnings that users see."""

import warnings
from collections.abc import Iterable
from difflib import get_close_matches


class WabahError(Exception):
    """Bad input. The message names the file, the place and the remedy; no traceback is shown."""


class WabahWarning(UserWarning):
    """Input that was read, but perhaps not as it was meant."""


def warn(message: str) -> None:
    """Python shows each message once, in a command or a notebook."""
    warnings.warn(message, WabahWarning, stacklevel=1)


def suggest(word: str, choices: Iterable[str], most_listed: int = 12) -> str:
    """A sentence that offers the choices nearest to a misspelt word, or else lists them."""
    by_folded = {choice.casefold(): choice for choice in choices}
    if close := get_close_matches(word.casefold(), by_folded, n=3):
        return "Did you mean " + " or ".join(f"'{by_folded[name]}'" for name in close) + "?"
    names = list(by_folded.values())
    if not names:
        return "There is none to choose from."
    more = ", ..." if len(names) > most_listed else "."
    return "Choose from: " + ", ".join(names[:most_listed]) + more
