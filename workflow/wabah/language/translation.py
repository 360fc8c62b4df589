"""Sentences and numbers in the reader's language.

English is the source. `id/*.yaml` maps each English sentence to its Indonesian one.
"""

import math
from dataclasses import dataclass
from datetime import date

from wabah.language.catalogue import catalogue
from wabah.language.messages import DECIMAL_COMMA, translated

MONTHS = {
    "en": ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"),
    "id": ("Jan", "Feb", "Mar", "Apr", "Mei", "Jun", "Jul", "Agu", "Sep", "Okt", "Nov", "Des"),
}


@dataclass(frozen=True)
class Translator:
    """Call it, always under the name `tr`, on an English sentence with `{named}` gaps."""

    language: str = "en"

    def __call__(self, sentence: str, /, **values: object) -> str:
        translated = catalogue(self.language).get(sentence, sentence)
        return translated.format(**values) if values else translated

    def given(self, name: str) -> str:
        """A name from the config. It stays as typed, unless it is one of the example's own."""
        return catalogue(self.language, "example").get(name, name)

    def message(self, english: str) -> str:
        """A finished error, finding or note, as results hold it."""
        return translated(english, self.language)

    def number(self, value: float, digits: int = 3) -> str:
        """`digits` significant digits, but every digit of a whole part, with grouped thousands."""
        if math.isnan(value):
            return "–"
        if math.isinf(value):
            return "∞" if value > 0 else "-∞"
        if 10**digits <= abs(value) + 0.5 < 1e12:
            return self.separators(f"{value:,.0f}")
        return self.separators(f"{value + 0.0:,.{digits}g}")

    def separators(self, english_number: str) -> str:
        return english_number.translate(DECIMAL_COMMA) if self.language == "id" else english_number

    def month(self, day: date) -> str:
        return MONTHS[self.language][day.month - 1]

    def date(self, day: date) -> str:
        return f"{day.day} {self.month(day)} {day.year}"
