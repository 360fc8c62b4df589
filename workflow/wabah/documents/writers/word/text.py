"""The text inside a paragraph or a cell, as Word's runs."""

import re
from collections.abc import Iterator
from typing import Any
from xml.sax.saxutils import escape
from zlib import crc32

from wabah.documents.document import Badge, Styled, Text, Traced, Widget
from wabah.documents.writers.mathml import mathml_tree
from wabah.documents.writers.word.equations import equations
from wabah.documents.writers.wording import BlockNumber, Formula, Wording

_EMPHASIS = {"bold": "<w:b/>", "italic": "<w:i/>"}
_SPACES = re.compile(r"[ \t\r\n]+")
_LINE_BREAK = "<w:r><w:br/></w:r>"


def run(text: str, properties: str = "") -> str:
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{escape(text)}</w:t></w:r>'


def paragraph(style: str, content: str, layout: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{layout}</w:pPr>{content}</w:p>'


def counter(number: BlockNumber) -> str:
    """A SEQ field, so that Word counts on from the captions of a thesis that it is pasted into."""
    field = _field(rf"SEQ {number.name or 'Equation'} \* ARABIC", number.value)
    if number.kind == "equation":
        field = run("(") + field + run(")")
    elif number.kind != "section":
        field = run(f"{number.name} ") + field
    if not number.label:
        return field
    mark = _bookmark(number.label)
    start = f'<w:bookmarkStart w:id="{mark}" w:name="_Ref{mark}"/>'
    return f'{start}{field}<w:bookmarkEnd w:id="{mark}"/>'


def _bookmark(label: str) -> int:
    """Word's own bookmarks are numbered, and a label may hold signs that it refuses."""
    return crc32(label.encode()) >> 1


def _field(code: str, shown: str) -> str:
    begin, separate, end = (
        f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>' for kind in ("begin", "separate", "end")
    )
    instruction = f'<w:r><w:instrText xml:space="preserve"> {code} </w:instrText></w:r>'
    return begin + instruction + separate + run(shown) + end


def is_line(piece: Any) -> bool:
    return isinstance(piece, Styled) and piece.style == "whole"


class TextWriter(Wording):
    def pieces(self, text: Text) -> list[Any]:
        """Words that a page sets apart by their look get brackets."""
        pieces = [x for x in super().pieces(text) if not isinstance(x, Widget) or x.text]
        return [self._bracketed(piece, len(pieces)) for piece in pieces]

    def plain(self, text: Text) -> str:
        return _SPACES.sub(" ", super().plain(text))

    def plain_piece(self, piece: Any) -> str:
        if isinstance(piece, Formula):
            return "".join(mathml_tree(piece.latex, "inline").itertext())
        return super().plain_piece(piece)

    def ids(self, text: Text) -> Iterator[str]:
        """Of the traced numbers in it."""
        for piece in super().pieces(text):
            if isinstance(piece, Traced):
                yield piece.id
            elif hasattr(piece, "text"):
                yield from self.ids(piece.text)

    def runs(self, text: Text, room: float = 30) -> str:
        """Each number is followed by its id, as hidden text. `room` is a formula's width in ems."""
        written, after_space = [], True
        for words, properties in self._runs(text, frozenset(), room):
            if properties is None:
                written.append(words)
                after_space = words == _LINE_BREAK
            elif words := _SPACES.sub(" ", words).lstrip(" " if after_space else ""):
                written.append(run(words, properties))
                after_space = words.endswith(" ")
        return "".join(written)

    def _bracketed(self, piece: Any, count: int) -> Any:
        is_small = isinstance(piece, Styled) and piece.style == "small"
        if is_small or (isinstance(piece, Badge) and count > 1):
            match super().pieces(piece.text):
                case [str(words)] if not words.startswith("("):
                    return Styled(f"({words.strip()})", "small")
        return piece

    def _runs(
        self, text: Text, emphasis: frozenset[str], room: float
    ) -> Iterator[tuple[str, str | None]]:
        """Words with their properties, or finished XML with None."""
        for place, piece in enumerate(self.pieces(text)):
            if isinstance(piece, str):
                yield piece, "".join(sorted(emphasis))
            elif isinstance(piece, Formula):
                tree = mathml_tree(piece.latex, "inline")
                yield from ((xml, None) for xml in equations(tree, room, ""))
            elif isinstance(piece, BlockNumber):
                yield self._reference(piece), None
            else:
                if place and is_line(piece):
                    yield _LINE_BREAK, None
                style = piece.style if isinstance(piece, Styled) else ""
                yield from self._runs(piece.text, emphasis | {_EMPHASIS.get(style, "")}, room)
                if isinstance(piece, Traced):
                    yield run(f" [{piece.id}]", '<w:rStyle w:val="NumberId"/>'), None

    def _reference(self, number: BlockNumber) -> str:
        code = rf"REF _Ref{_bookmark(number.label)} \h"
        if number.kind == "section":  # A heading shows its number without its name.
            return run(f"{number.name} ") + _field(code, number.value)
        return _field(code, number.text)
