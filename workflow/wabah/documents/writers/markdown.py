"""Writes a Document as Markdown, with its formulas in LaTeX."""

import re
from collections.abc import Iterable, Iterator
from typing import Any
from urllib.parse import quote

from wabah.documents.document import (
    Block,
    Bullets,
    Collapsible,
    Document,
    Equations,
    Figure,
    Inset,
    Paragraph,
    Section,
    Styled,
    TableBlock,
    Text,
)
from wabah.documents.writers.wording import BlockNumber, Formula, Wording
from wabah.language.translation import Translator

_MARKS = {"bold": "**", "italic": "*"}


def markdown(document: Document, tr: Translator) -> str:
    writer = _Writer(document, tr)
    blocks = [f"# {writer.text(document.title)}", *writer.blocks(document.blocks, 2)]
    return "\n\n".join(filter(None, blocks)) + "\n"


class _Writer(Wording):
    def blocks(self, blocks: Iterable[Block], level: int) -> Iterator[str]:
        for block in blocks:
            number = self.number(block)
            match block:
                case Section():
                    counted = f"{number.value}. " if number else ""
                    yield f"{'#' * level} {counted}{self.text(self.heading(block))}"
                    yield self.text(block.description) if isinstance(block, Collapsible) else ""
                    yield from self.blocks(block.blocks, level + 1)
                case Inset():
                    yield from self.blocks(block.blocks, level)
                case Paragraph():
                    yield self.text(block.text)
                case Equations():
                    lines = list(map(self.latex, block.lines))
                    if number:
                        lines[-1] += rf" \tag{{{number.value}}}"
                    yield from (f"$$\n{line}\n$$" for line in lines)
                case TableBlock():
                    yield self._caption(number, block.caption)
                    yield self._table(block)
                case Figure():
                    yield f"![{self.text(block.caption)}]({quote(block.stem)}.png)"
                    yield self._caption(number, block.caption)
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

    def _caption(self, number: BlockNumber | None, caption: Text) -> str:
        return f"{number.text}. {self.text(caption)}" if number else self.text(caption)

    def _table(self, table: TableBlock) -> str:
        rows = [list(map(self.text, row)) for row in self.lines(table)]
        rows[1:1] = [["---"] * len(header) for header in rows[:1]]
        return "\n".join(f"| {' | '.join(row)} |" for row in rows)
