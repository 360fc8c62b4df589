"""Sentences and numbers in the reader's language.

Figures, documents and commands hold their sentences in English, as gettext has it.
`locale/id/sentences/` gives each one's Indonesian.
"""

from dataclasses import dataclass, field
from datetime import date

from wabah.messages import Message
from wabah.messages.catalogue import catalogue
from wabah.messages.fields import filled, long_date, month_name, significant, with_marks
from wabah.messages.stored import StoredMessages


@dataclass(frozen=True)
class Translator:
    """Call it, always under the name `tr`, on an English sentence with `{named}` gaps."""

    language: str = "en"
    stored: StoredMessages = field(default_factory=StoredMessages, compare=False)

    def __call__(self, sentence: str, /, **values: object) -> str:
        words = sentence and catalogue(self.language, "sentences/*").gettext(sentence)
        return filled(words, values, self.language) if values else words

    def given(self, name: str) -> str:
        """A name from the config. It stays as typed, unless it is one of the example's own."""
        return name and catalogue(self.language, "sentences/example").gettext(name)

    def message(self, message: Message | str) -> str:
        """An error, finding or note, or the English of one that a result holds."""
        return self.stored.restore(message).text(self.language)

    def number(self, value: float, digits: int = 3) -> str:
        """`digits` significant digits, but every digit of a whole part, with grouped thousands."""
        return self.separators(significant(value, digits))

    def separators(self, english_number: str) -> str:
        return with_marks(english_number, self.language)

    def month(self, day: date) -> str:
        return month_name(day, self.language)

    def date(self, day: date) -> str:
        return long_date(day, self.language)
