"""The text inside a paragraph or a cell, as Word's runs."""

import re
from collections.abc import Iterator
from typing import Any
from xml.sax.saxutils import escape

from wabah.documents.report.word.equations import equations

_EMPHASIS = {"b": "<w:b/>", "strong": "<w:b/>", "i": "<w:i/>"}
_SPACES = re.compile(r"[ \t\r\n]+")


def classes(element: Any) -> list[str]:
    return element.get("class", "").split()


def plain(element: Any) -> str:
    return _SPACES.sub(" ", element.text_content()).strip()


def run(text: str, properties: str = "") -> str:
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{escape(text)}</w:t></w:r>'


def paragraph(style: str, content: str, layout: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{layout}</w:pPr>{content}</w:p>'


def runs(element: Any, room: float = 30) -> str:
    """Each number is followed by its id, as hidden text. `room` is a formula's width, in ems."""
    written, after_space = [], True
    for text, properties in _pieces(element, frozenset(), room):
        if properties is None:
            written.append(text)
            after_space = text == "<w:r><w:br/></w:r>"
        elif text := _SPACES.sub(" ", text).lstrip(" " if after_space else ""):
            written.append(run(text, properties))
            after_space = text.endswith(" ")
    return "".join(written)


def _pieces(
    element: Any, emphasis: frozenset[str], room: float
) -> Iterator[tuple[str, str | None]]:
    """Text with its properties, or finished XML with None."""
    if element.tag == "math":
        yield from ((xml, None) for xml in equations(element, room, ""))
        return
    if "whole" in classes(element) and element.getprevious() is not None:
        yield "<w:r><w:br/></w:r>", None
    emphasis |= {_EMPHASIS.get(element.tag, "")}
    properties = "".join(sorted(emphasis))
    yield element.text or "", properties
    for child in element:
        yield from _pieces(child, emphasis, room)
        yield child.tail or "", properties
    if name := element.get("data-id"):
        yield run(f" [{name}]", '<w:rStyle w:val="NumberId"/>'), None
