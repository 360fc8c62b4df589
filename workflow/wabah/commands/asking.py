"""Puts a refusal's remedies to the person at the terminal."""

import sys

from wabah.errors import WabahError

# What a remedy has in place of a value that only the user knows.
_GAPS = ("YYYY-MM-DD", "HEADER", "N")
_MOST_CHOICES = 60


class Question(WabahError):
    """A refusal with more remedies than its message names. Each is a list of flags."""

    remedies: list[list[str]]


def at_terminal() -> bool:
    return bool(sys.stdin and sys.stdin.isatty() and sys.stdout.isatty())


def chosen_remedy(problem: str, remedies: list[list[str]]) -> list[str]:
    """The flags that the user picks, with any gap filled in."""
    print(problem)
    remedies = remedies[:_MOST_CHOICES]
    flags = remedies[0]
    if len(remedies) > 1 or not _gap_in(flags):
        for number, words in enumerate(remedies, 1):
            print(f"  {number}. {' '.join(words)}")
        numbers = [str(number + 1) for number in range(len(remedies))]
        while (
            choice := answer("Type the number of your choice, or nothing to stop:")
        ) not in numbers:
            print(f"Type a number from 1 to {len(remedies)}.")
        flags = remedies[int(choice) - 1]
    if gap := _gap_in(flags):
        typed = answer(f"Type what stands for {gap} in {' '.join(flags)}, or nothing to stop:")
        return [*flags[:-1], flags[-1].removesuffix(gap) + typed]
    return flags


def _gap_in(flags: list[str]) -> str:
    value = flags[-1].rpartition("=")[2]
    return value if value in _GAPS and flags[0] != "--where" else ""


def answer(question: str) -> str:
    print(question, end=" ", flush=True)
    if not (typed := sys.stdin.readline().strip()):
        raise WabahError("stopped, and nothing was written.")
    return typed
