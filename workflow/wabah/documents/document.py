"""A document as plain values, in no format and no language. `writers/` gives it both.

Text is a `Message`, a `str` that is shown as it is, marked text, or a tuple of these. A formula
and a reference are messages, so that they can stand in the gaps of other messages.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, fields, is_dataclass
from typing import Any

from wabah.messages import Message, stored
from wabah.messages.fields import significant


def formula(latex: str) -> Message:
    """A formula inside a sentence or a cell."""
    return Message("document.formula", latex=latex)


def latex_number(value: complex, digits: int = 6) -> str:
    r"""A number for a formula. A writer gives what stands in `\num` the language's marks."""
    if value.imag:
        sign = "+" if value.imag > 0 else "-"
        real, imaginary = (latex_number(part, digits) for part in (value.real, abs(value.imag)))
        return rf"{real} {sign} {imaginary}\,i"
    if not math.isfinite(value.real):
        return r"\infty" if value.real > 0 else "-"
    mantissa, _, exponent = significant(value.real, digits).partition("e")
    return rf"\num{{{mantissa}}}" + (rf" \times 10^{{{int(exponent)}}}" if exponent else "")


def reference(label: str) -> Message:
    """The name and number of the block with this label, such as Table 3."""
    return Message("document.reference", label=label)


def given(text: str) -> Message:
    """A text from a model's file. It stays as typed, unless it is one of wabah's own."""
    return Message("document.given", text=text)


@dataclass(frozen=True)
class Traced:
    """A number, or words about it, with the id that `wabah explain` takes."""

    text: "Text"
    id: str


Text = str | Message | Traced | tuple["Text", ...]


def spaced(parts: Iterable[Text | None], separator: str = " ") -> tuple[Text, ...]:
    """The parts that are not empty, with `separator` between them."""
    return tuple(piece for part in parts if part for piece in (separator, part))[1:]


@dataclass(frozen=True)
class Paragraph:
    text: Text


@dataclass(frozen=True)
class Equations:
    """Lines of LaTeX. With a label, they share a number."""

    lines: Sequence[str]
    label: str = ""


@dataclass(frozen=True)
class Table:
    """With a caption it has a number. A column that is empty throughout is left out."""

    header: Sequence[Text]
    rows: Sequence[Sequence[Text]]
    caption: Text = ""
    label: str = ""


@dataclass(frozen=True)
class Figure:
    """`stem` is the path of its PNG and its PDF, less the ending."""

    stem: str
    caption: Text
    label: str = ""


@dataclass(frozen=True)
class Bullets:
    items: Sequence[Text]


@dataclass(frozen=True)
class Section:
    title: Text
    blocks: list["Block"] = field(default_factory=list)
    label: str = ""


Block = Paragraph | Equations | Table | Figure | Bullets | Section


@dataclass(frozen=True)
class Document:
    """Its methods add to its end, which lies in the section that was begun last."""

    title: Text
    blocks: list[Block] = field(default_factory=list)

    def section(self, title: Text, label: str = "") -> None:
        self.blocks.append(Section(title, label=label))

    def subsection(self, *title: Text) -> None:
        _end(self.blocks, depth=1).append(Section(spaced(title)))

    def add(self, *blocks: Block) -> None:
        _end(self.blocks).extend(blocks)

    def paragraph(self, *sentences: Text | None) -> None:
        if any(sentences):
            self.add(Paragraph(spaced(sentences)))

    def equations(self, *lines: str, label: str = "") -> None:
        self.add(Equations(lines, label))

    def table(self, header: Sequence[Text], rows: Iterable[Sequence[Text]]) -> None:
        self.add(Table(tuple(header), tuple(map(tuple, rows))))


def _end(blocks: list[Block], depth: float = math.inf) -> list[Block]:
    if depth and blocks and isinstance(blocks[-1], Section):
        return _end(blocks[-1].blocks, depth - 1)
    return blocks


def walk(blocks: Iterable[Block]) -> Iterator[Block]:
    """Every block, in the order of reading."""
    for block in blocks:
        yield block
        yield from walk(getattr(block, "blocks", ()))


_VALUES = {
    kind.__name__: kind
    for kind in (Traced, Paragraph, Equations, Table, Figure, Bullets, Section, Document)
}


def to_json(value: Any) -> Any:
    """Of a document, or of a part of one."""
    if isinstance(value, Message):
        return stored.to_json(value)
    if is_dataclass(value):
        items = ((item, getattr(value, item.name)) for item in fields(value))
        kept = {item.name: to_json(part) for item, part in items if part != item.default}
        return {"type": type(value).__name__, **kept}
    return list(map(to_json, value)) if isinstance(value, tuple | list) else value


def from_json(content: Any) -> Any:
    match content:
        case {"type": name, **parts}:
            values = {key: from_json(part) for key, part in parts.items()}
            if "blocks" in values:
                values["blocks"] = list(values["blocks"])
            return _VALUES[name](**values)
        case list():
            return tuple(map(from_json, content))
    return stored.from_json(content)
