"""How the API's results show themselves in a notebook."""

from abc import ABC, abstractmethod
from base64 import b64encode
from collections.abc import Mapping
from contextlib import suppress
from html import escape
from typing import TYPE_CHECKING

import pandas as pd

from wabah.errors import WabahError, suggest
from wabah.language.translation import Translator
from wabah.messages import Message
from wabah.messages.catalogue import LANGUAGES

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_ROWS = 24


class Displayed(ABC):
    """A result with a figure and a summary. It says what they hold, and this class shows them."""

    @abstractmethod
    def _figure(self, tr: Translator) -> "Figure":
        """It may take keywords of its own, which `plot` passes on."""

    @abstractmethod
    def _summary(self) -> Mapping[str, object]:
        """Texts, numbers and DataFrames, by the names under which they are shown."""

    def plot(self, *, language: str = "en", **choices: object) -> "Figure":
        """The figure that the pipeline would draw. A notebook shows it, and `savefig` keeps it."""
        if language not in LANGUAGES:
            raise WabahError(Message("fitting.unknown_language", language=language))
        return self._figure(Translator(language), **choices)

    def _repr_html_(self) -> str:
        from wabah.figures.style import png_of

        parts = [_entry(name, value) for name, value in self._summary().items()]
        with suppress(WabahError):  # A fit that failed has a note, but nothing to draw.
            picture = b64encode(png_of(self.plot())).decode()
            parts.append(f'<img alt="" width="650" src="data:image/png;base64,{picture}">')
        return f"<div><h4>{type(self).__name__}</h4>{''.join(parts)}</div>"


def chosen(name: str, figures: Mapping[str, "Figure"]) -> "Figure":
    """One of a result's several figures."""
    if name not in figures:
        raise WabahError(
            Message("fitting.unknown_figure", name=name, suggestion=suggest(name, figures))
        )
    return figures[name]


def _entry(name: str, value: object) -> str:
    if isinstance(value, pd.DataFrame):
        table = value.to_html(index=False, na_rep="", float_format=_number, max_rows=_MOST_ROWS)
        return f"<p><b>{escape(name)}</b></p>{table}" if len(value) else ""
    text = _number(value) if isinstance(value, float) else "" if value is None else str(value)
    return f"<p><b>{escape(name)}</b>: {escape(text)}</p>" if text else ""


def _number(value: float) -> str:
    return Translator().number(value, 4)
