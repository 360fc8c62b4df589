"""What all writers share: a document's text in one language, and its blocks' numbers."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from wabah.documents.document import (
    Block,
    Document,
    Equations,
    Figure,
    Section,
    Table,
    Text,
    walk,
)
from wabah.language.latex import with_decimal_mark
from wabah.language.translation import Translator
from wabah.messages import Message


class Formula(NamedTuple):
    latex: str


class Number(NamedTuple):
    """How a block is cited: `Table 3` has the name Table, and an equation's is in brackets."""

    name: str
    value: str
    label: str

    @property
    def text(self) -> str:
        return f"{self.name} {self.value}" if self.name else f"({self.value})"


class Wording:
    def __init__(self, document: Document, tr: Translator) -> None:
        self.tr = tr
        self._numbers = {id(block): number for block, number in _numbered(document, tr)}
        self._labelled = {item.label: item for item in self._numbers.values() if item.label}

    def number(self, block: Block) -> Number | None:
        return self._numbers.get(id(block))

    def latex(self, formula: str) -> str:
        return with_decimal_mark(formula, self.tr.language)

    def pieces(self, text: Text) -> list[Any]:
        """Runs of words, and between them formulas, cited numbers and marked text."""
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

    def columns(self, table: Table) -> list[Sequence[Text]]:
        """Those that are not empty, each with its heading first."""
        columns = zip(table.header, *table.rows, strict=True)
        return [column for column in columns if any(map(self.pieces, column[1:]))]

    def _pieces(self, text: Text) -> Iterator[Any]:
        match text:
            case tuple():
                for part in text:
                    yield from self._pieces(part)
            case Message(code="document.formula"):
                yield Formula(self.latex(text.fields["latex"]))
            case Message(code="document.reference"):
                yield self._labelled[text.fields["label"]]
            case Message(code="document.given"):
                yield self.tr(text.fields["text"])
            case Message(code="verbatim"):
                yield self.tr.message(text)
            case Message():
                yield from self._pieces(tuple(text.pieces(self.tr.language)))
            case _:
                yield text


def plain_text(text: Text, tr: Translator) -> str:
    """Its words alone. A formula is left as LaTeX."""
    return Wording(Document(""), tr).plain(text)


def _numbered(document: Document, tr: Translator) -> Iterator[tuple[Block, Number]]:
    counts, outermost = Counter[str](), set(map(id, document.blocks))
    for block in walk(document.blocks):
        match block:
            case Section() if id(block) in outermost:
                name = tr("Section")
            case Table() if block.caption:
                name = tr("Table")
            case Figure():
                name = tr("Figure")
            case Equations() if block.label:
                name = ""
            case _:
                continue
        counts[name] += 1
        yield block, Number(name, str(counts[name]), block.label)
