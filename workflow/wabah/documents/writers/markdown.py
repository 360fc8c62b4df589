"""Writes a Document as Markdown, with its formulas in LaTeX."""

import re
from collections.abc import Iterator
from typing import Any
from urllib.parse import quote

from wabah.documents.document import (
    Bullets,
    Document,
    Equations,
    Figure,
    Paragraph,
    Section,
    Styled,
    TableBlock,
    Text,
)
from wabah.documents.writers.wording import Formula, Wording, on_paper
from wabah.language.translation import Translator

_MARKS = {"bold": "**", "italic": "*"}


def markdown(document: Document, tr: Translator) -> str:
    writer = _Writer(document, tr)
    blocks = [f"# {writer.text(document.title)}", *writer.blocks(document, 2)]
    return "\n\n".join(filter(None, blocks)) + "\n"


class _Writer(Wording):
    def blocks(self, part: Document | Section, level: int) -> Iterator[str]:
        for block in on_paper(part):
            match block:
                case Section():
                    counted = f"{number.value}. " if (number := self.number(block)) else ""
                    yield f"{'#' * level} {counted}{self.text(self.heading(block))}"
                    yield from self.blocks(block, level + 1)
                case Paragraph():
                    yield self.text(block.text)
                case Equations():
                    lines = self.equation_lines(block, r" \tag{%s}")
                    yield from (f"$$\n{line}\n$$" for line in lines)
                case TableBlock():
                    yield from (self.text(self.caption(block)), self._table(block))
                case Figure():
                    yield f"![{self.text(block.caption)}]({quote(block.stem)}.png)"
                    yield self.text(self.caption(block))
                case Bullets():
                    yield "\n".join(f"- {self.text(item)}" for item in block.items)

    def text(self, text: Text) -> str:
        return "".join(map(self._piece, self.pieces(text)))

    def _piece(self, piece: Any) -> str:
        if isinstance(piece, str):
            return re.sub(r"([\\`*_\[\]<>|$#~&])", r"\\\1", re.sub(r"\s+", " ", piece))
        if isinstance(piece, Formula):
            return f"${piece.latex}$"
        mark = _MARKS.get(piece.style, "") if isinstance(piece, Styled) else ""
        return mark + self.text(piece.text) + mark

    def _table(self, table: TableBlock) -> str:
        rows = [list(map(self.text, row)) for row in self.lines(table)]
        rows[1:1] = [["---"] * len(header) for header in rows[:1]]
        return "\n".join(f"| {' | '.join(row)} |" for row in rows)
