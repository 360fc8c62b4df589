"""What the sections are written from, and the parts that several of them use."""

import re
from collections.abc import Iterable, Sequence
from datetime import date
from functools import cache
from string import Formatter
from typing import overload
from urllib.parse import quote

from wabah.documents.document import (
    Badge,
    Block,
    Bullets,
    ColumnHead,
    Figure,
    Link,
    Paragraph,
    Styled,
    TableBlock,
    Text,
    Traced,
    spaced,
)
from wabah.documents.report.answers import Answer
from wabah.documents.report.labels import Labels, column_titles, number_text, table_titles
from wabah.documents.report.outputs import BuildOutputs
from wabah.documents.writers.wording import plain_text
from wabah.files.naming import id_part
from wabah.language.translation import Translator
from wabah.messages import Message
from wabah.messages.message import VERBATIM
from wabah.provenance.results import Number
from wabah.scoring.ranking import verdict
from wabah.tables.cells import Row

MOST_REGIONS_AS_CARDS = 4
MOST_REGIONS_IN_FULL = 60
"""Beyond this, a region's longest tables are left to the CSV files, and provenance is packed."""

_TO_BE_TYPED = re.compile(r"(?<!\w)`([^`]+)`(?!\w)")
"""Inside a word, as in Ma`rang, the mark is part of a name."""
_SCORE_STYLES = {
    "mape": "percent",
    "cover50": "share",
    "cover95": "share",
    "rel_wis": "ratio",
    "rel_log_wis": "ratio",
}

Header = Sequence[Text | ColumnHead]
Style = str | int
"""Of a number, as `number_text` takes it."""


class Sentences:
    """Like a `Translator`, but a gap may hold any text, such as a traced number or a link."""

    def __init__(self, translator: Translator) -> None:
        self._words = cache(lambda english: translator(english).replace(" %", "\u00a0%"))
        self._parts = cache(lambda english: list(Formatter().parse(self._words(english))))

    @overload
    def __call__(self, sentence: str, /) -> str: ...
    @overload
    def __call__(self, sentence: str, /, **gaps: Text) -> Text: ...
    def __call__(self, sentence: str, /, **gaps: Text) -> Text:
        if not gaps:
            return self._words(sentence)
        return tuple((words, gaps[gap] if gap else "") for words, gap, *_ in self._parts(sentence))


class Report:
    """`detailed` are the regions that get a section. The chapter is not `on_screen`."""

    def __init__(
        self,
        build: BuildOutputs,
        answers: list[Answer],
        detailed: list[Answer],
        translator: Translator,
        on_screen: bool = False,
    ) -> None:
        self.build, self.answers, self.detailed = build, answers, detailed
        self.detailed_names = {answer.region["region"] for answer in detailed}
        self.on_screen = on_screen
        self.has_many_regions = len(answers) > MOST_REGIONS_AS_CARDS
        self.is_in_full = len(answers) <= MOST_REGIONS_IN_FULL
        self.translator, self.tr, self.label = translator, Sentences(translator), Labels(translator)
        self.titles, self.headings = table_titles(translator), column_titles(translator)
        self.note = cache(self._note)
        self.numbers: dict[str, Number] = {}
        """Those that were traced, by id."""

    def traced(self, table: str, row: Row, text: Text, column: str = "value") -> Traced:
        number = Number(table, row, column)
        self.numbers[name := number.id] = number
        return Traced(text, name)

    def number(self, table: str, row: Row | None, style: Style = 3, column: str = "value") -> Text:
        if not row or not row.get(column):
            return "–"
        text = number_text(float(row[column]), style, self.translator)
        return self.traced(table, row, text, column)

    def whole(self, table: str, row: Row | None, column: str = "value") -> Text:
        return self.number(table, row, "people", column)

    def score(self, table: str, row: Row | None, column: str = "value") -> Text:
        return self.number(table, row, _SCORE_STYLES.get(row["metric"], 3) if row else 3, column)

    def interval(self, table: str, row: Row, style: Style = 3) -> Text:
        lower, upper = (self.number(table, row, style, end) for end in ("lower", "upper"))
        return self.tr("{lower} to {upper}", lower=lower, upper=upper)

    def estimate(self, table: str, row: Row | None, style: Style = 3) -> Text:
        """The value, with its interval if it has one."""
        value = self.number(table, row, style)
        if row and row["value"] and row.get("lower") and row["upper"] not in ("", row["lower"]):
            return value, " ", small("(", self.interval(table, row, style), ")")
        return value

    def count(self, number: float) -> str:
        return self.translator.number(number, 12)

    def badge(self, column: str, code: str) -> Text:
        return code and Badge(self.label(column, code), id_part(code))

    def status(self, row: Row) -> Text:
        """Nothing if all is well."""
        return "" if row["status"] == "ok" else self.badge("status", row["status"])

    def beats_baselines(self, score: Row) -> Text:
        return score["beats_baseline"] and self.badge("score", verdict(score))

    def illustrative(self, is_illustrative: object) -> Text:
        return Badge(self.tr("illustrative"), "illustrative") if is_illustrative else ""

    def region_link(self, region: Row) -> Text:
        name = region["region"]
        return Link(name, f"#{anchor('region', region)}") if name in self.detailed_names else name

    def figure(self, stem: str, caption: Text, rank: int = 0) -> list[Block]:
        """None if it was not drawn."""
        return [Figure(stem, caption, rank=rank)] if f"{stem}.png" in self.build.makers else []

    def notes(self, notes: Iterable[Message | str], style: str) -> list[Block]:
        return [Paragraph(self.note(note), style) for note in notes]

    def _note(self, note: Message | str) -> Text:
        """A stored note. One that the language has no words for is marked as English."""
        if not note:
            return ""
        tr = self.translator
        words = plain_text(message := tr.stored.restore(note), tr)
        parts = enumerate(_TO_BE_TYPED.split(words))
        text = tuple(Styled(part, "code") if place % 2 else part for place, part in parts)
        is_unknown = tr.language != "en" and message.code == VERBATIM
        return Styled(text, "english") if is_unknown and words == str(note) else text


def anchor(kind: str, region: Row) -> str:
    return f"{kind}-{id_part(region['folder'])}"


def day(iso: str) -> Text:
    return iso and date.fromisoformat(iso)


def file(path: str) -> Text:
    return Link(Styled(path, "code"), quote(path))


def bold(*text: Text) -> Text:
    return Styled(text, "bold")


def small(*text: Text) -> Text:
    return Styled(text, "small") if any(text) else ""


def paragraph(*sentences: Text | None, style: str = "") -> Paragraph:
    return Paragraph(spaced(sentences), style)


def aside(*sentences: Text) -> Paragraph:
    return paragraph(*sentences, style="aside")


def caution(*sentences: Text) -> Paragraph:
    return paragraph(*sentences, style="caution")


def bullets(items: Iterable[Text], style: str = "") -> Bullets:
    return Bullets(list(items), style)


def numeric(*titles: Text) -> list[ColumnHead]:
    return [ColumnHead(title, "number") for title in titles]


def table(
    caption: Text,
    header: Header,
    rows: Iterable[Sequence[Text]],
    style: str = "",
    row_styles: Iterable[str] = (),
) -> TableBlock:
    """Its first column names the rows."""
    columns = [
        title if isinstance(title, ColumnHead) else ColumnHead(title, "" if place else "name")
        for place, title in enumerate(header)
    ]
    return TableBlock(columns, list(rows), caption, style=style, row_styles=list(row_styles))


def settings_text(value: object) -> str:
    """As they would stand in the config, less what is unset."""
    if isinstance(value, dict):
        given = ((key, item) for key, item in value.items() if item not in (None, "", {}, []))
        return ", ".join(
            f"{key}: {{{settings_text(item)}}}"
            if isinstance(item, dict)
            else f"{key}: {settings_text(item)}"
            for key, item in given
        )
    return f"[{', '.join(map(settings_text, value))}]" if isinstance(value, list) else str(value)
