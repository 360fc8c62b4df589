"""What all writers share: a document's text in one language, and its blocks' numbers."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from typing import Any, NamedTuple

from wabah.documents.document import (
    Block,
    Collapsible,
    ColumnHead,
    Document,
    Equations,
    Figure,
    Inset,
    Paragraph,
    Section,
    TableBlock,
    Text,
    spaced,
    walk,
)
from wabah.language.latex import with_decimal_mark
from wabah.language.translation import Translator
from wabah.messages import Message


class Formula(NamedTuple):
    latex: str


class Day(NamedTuple):
    iso: str
    text: str


class BlockNumber(NamedTuple):
    """A block's number. It is cited as Table 3, or for an equation, which has no name, as (3)."""

    kind: str
    name: str
    value: str
    label: str

    @property
    def text(self) -> str:
        return f"{self.name} {self.value}" if self.name else f"({self.value})"


class Wording:
    """The base of each writer."""

    def __init__(self, document: Document, tr: Translator) -> None:
        self.tr = tr
        self._numbers = {id(block): number for block, number in _numbered(document, tr)}
        self._labelled = {item.label: item for item in self._numbers.values() if item.label}

    def number(self, block: Block) -> BlockNumber | None:
        return self._numbers.get(id(block))

    def latex(self, formula: str) -> str:
        return with_decimal_mark(formula, self.tr.language)

    def pieces(self, text: Text) -> list[Any]:
        """Runs of words, and between them formulas, dates, cited numbers and marked text."""
        merged: list[Any] = []
        for piece in self._pieces(text):
            if isinstance(piece, str) and merged and isinstance(merged[-1], str):
                merged[-1] += piece
            elif piece:
                merged.append(piece)
        return merged

    def plain(self, text: Text) -> str:
        return "".join(map(self.plain_piece, self.pieces(text)))

    def plain_piece(self, piece: Any) -> str:
        if isinstance(piece, str):
            return piece
        return piece.latex if isinstance(piece, Formula) else self.plain(piece.text)

    def heading(self, section: Section) -> Text:
        """As paper has it, with no fold."""
        return spaced([section.title, section.badges if isinstance(section, Collapsible) else ""])

    def caption(self, block: TableBlock | Figure) -> Text:
        number = self.number(block)
        return (number.text, ". ", block.caption) if number else block.caption

    def equation_lines(self, block: Equations, mark: str = r" \qquad (%s)") -> list[str]:
        """As LaTeX. The last ends with their number, if they have one, set in `mark`."""
        lines = list(map(self.latex, block.lines))
        if number := self.number(block):
            lines[-1] += mark % number.value
        return lines

    def columns(self, table: TableBlock) -> list[tuple[ColumnHead, Sequence[Text]]]:
        """Each heading with its cells."""
        return [
            (heading if isinstance(heading, ColumnHead) else ColumnHead(heading), cells)
            for heading, *cells in zip(table.header, *table.rows, strict=True)
            if isinstance(heading, ColumnHead) or any(map(self.pieces, cells))
        ]

    def lines(self, table: TableBlock) -> list[tuple[Text, ...]]:
        """The headings, and then each row."""
        columns = ((heading.title, *cells) for heading, cells in self.columns(table))
        return list(zip(*columns, strict=True))

    def _pieces(self, text: Any) -> Iterable[Any]:
        if isinstance(text, tuple):
            return (piece for part in text for piece in self._pieces(part))
        if isinstance(text, Message):
            return self._worded(text)
        return [Day(text.isoformat(), self.tr.date(text)) if isinstance(text, date) else text]

    def _worded(self, message: Message) -> Iterable[Any]:
        match message.code:
            case "document.formula":
                return [Formula(self.latex(message.fields["latex"]))]
            case "document.reference":
                return [self._labelled[message.fields["label"]]]
            case "document.given":
                return [self.tr(message.fields["text"])]
            case "verbatim":
                return [self.tr.message(message)]
        return self._pieces(tuple(message.pieces(self.tr.language)))


def on_paper(part: Document | Section | Inset) -> Iterator[Block]:
    """Its own blocks. Paper has no insets, and a fold's description is a paragraph there."""
    if isinstance(part, Collapsible):
        yield Paragraph(part.description)
    for block in part.blocks:
        yield from on_paper(block) if isinstance(block, Inset) else [block]


def plain_text(text: Text, tr: Translator) -> str:
    """Its words alone. A formula is left as LaTeX."""
    return Wording(Document(""), tr).plain(text)


def _numbered(document: Document, tr: Translator) -> Iterator[tuple[Block, BlockNumber]]:
    names = {"section": tr("Section"), "table": tr("Table"), "figure": tr("Figure"), "equation": ""}
    counts, outermost = Counter[str](), set(map(id, document.blocks))
    for block in walk(document.blocks) if document.numbered else ():
        match block:
            case Section() if id(block) in outermost:
                kind = "section"
            case TableBlock() if block.caption and block.rows:
                kind = "table"
            case Figure():
                kind = "figure"
            case Equations() if block.label:
                kind = "equation"
            case _:
                continue
        if kind in document.numbered:
            counts[kind] += 1
            yield block, BlockNumber(kind, names[kind], str(counts[kind]), block.label)
