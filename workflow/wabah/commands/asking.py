"""Puts a refusal's remedies to the person at the terminal."""

import sys

from wabah.commands.console import tr, worded
from wabah.config.remedies import TableSetting, remedies_in, settings_of
from wabah.errors import WabahError
from wabah.messages import Message

# What a remedy has in place of a value that only the user knows.
_GAPS = ("YYYY-MM-DD", "HEADER", "N")
_MOST_CHOICES = 60


class Question(WabahError):
    """A refusal with more remedies than its message names."""

    def __init__(self, message: Message, remedies: list[Message]) -> None:
        super().__init__(message)
        self.remedies = remedies


def remedies_for(refusal: WabahError) -> list[Message]:
    return refusal.remedies if isinstance(refusal, Question) else remedies_in(refusal.message)


def at_terminal() -> bool:
    return bool(sys.stdin and sys.stdin.isatty() and sys.stdout.isatty())


def chosen_remedy(refusal: WabahError) -> list[TableSetting]:
    """The settings that the user picks, with any gap filled in."""
    print(worded(refusal.message))
    remedies = map(settings_of, remedies_for(refusal)[:_MOST_CHOICES])
    choices = {str(number): settings for number, settings in enumerate(remedies, 1)}
    choice = "1"
    if len(choices) > 1 or not _has_gap(choices[choice][-1]):
        for number, settings in choices.items():
            print(f"  {number}. {_as_flags(settings)}")
        question = tr("Type the number of your choice, or nothing to stop:")
        while (choice := answer(question)) not in choices:
            print(tr("Type a number from 1 to {most}.", most=len(choices)))
    *others, last = choices[choice]
    if _has_gap(last):
        gap, flags = last.value, _as_flags(choices[choice])
        question = tr(
            "Type what stands for {gap} in {flags}, or nothing to stop:", gap=gap, flags=flags
        )
        last = last._replace(value=answer(question))
    return [*others, last]


def _has_gap(setting: TableSetting) -> bool:
    return setting.value in _GAPS and setting.key != "where"


def _as_flags(settings: list[TableSetting]) -> str:
    return " ".join(f"{one.flag} {one.argument}" for one in settings)


def answer(question: str) -> str:
    print(question, end=" ", flush=True)
    if not (typed := sys.stdin.readline().strip()):
        raise WabahError(Message("cases.stopped"))
    return typed
