"""A document as plain values, in no format and no language. `writers/` gives it both.

Text is a `Message`, a `str` that is shown as it is, a date, marked text, or a tuple of these. A
formula and a reference are messages, so that they can stand in the gaps of other messages.

A `style` says what a part is, such as a caution or an aside. On a page it is the CSS class, and
the other writers ignore those that they have no look for.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, fields, is_dataclass
from datetime import date
from typing import Any, get_args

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


@dataclass(frozen=True)
class Styled:
    """Every writer knows bold, italic and code. On paper, what is small stands in brackets."""

    text: "Text"
    style: str


@dataclass(frozen=True)
class Badge:
    """A verdict or a status, coloured by its code."""

    text: "Text"
    code: str


@dataclass(frozen=True)
class Link:
    text: "Text"
    target: str
    """A relative address, or # and a section's label."""


@dataclass(frozen=True)
class Sortable:
    """A table's cell that a page sorts by `key`."""

    text: "Text"
    key: str


@dataclass(frozen=True)
class Widget:
    """The place of what only a screen can show. The page's own template of that name draws it."""

    name: str
    arguments: Sequence[str] = ()
    text: "Text" = ""
    """What the other writers show."""


Marked = Traced | Styled | Badge | Link | Sortable | Widget
Text = str | Message | date | Marked | tuple["Text", ...]


def spaced(parts: Iterable[Text | None], separator: str = " ") -> tuple[Text, ...]:
    """The parts that are not empty, with `separator` between them."""
    return tuple(piece for part in parts if part for piece in (separator, part))[1:]


@dataclass(frozen=True)
class Paragraph:
    text: Text
    style: str = ""


@dataclass(frozen=True)
class Equations:
    """Lines of LaTeX. With a label, they share a number."""

    lines: Sequence[str]
    label: str = ""
    is_compact: bool = False


@dataclass(frozen=True)
class ColumnHead:
    """A heading that says what its column holds: each row's `name`, a `number`, or long `text`."""

    title: Text
    holds: str = ""


@dataclass(frozen=True)
class TableBlock:
    """With a caption it has a number. An empty column with no `ColumnHead` is left out."""

    header: Sequence[Text | ColumnHead]
    rows: Sequence[Sequence[Text]]
    caption: Text = ""
    label: str = ""
    style: str = ""
    row_styles: Sequence[str] = ()


@dataclass(frozen=True)
class Figure:
    """`stem` is the path of its PNG and its PDF, less the ending."""

    stem: str
    caption: Text
    label: str = ""
    rank: int = 0
    """Where room is short, those of the highest rank are left out first."""


@dataclass(frozen=True)
class Bullets:
    items: Sequence[Text]
    style: str = ""


@dataclass(frozen=True)
class Section:
    title: Text
    blocks: list["Block"] = field(default_factory=list)
    label: str = ""
    ids: Sequence[str] = ()
    """Of the results that it rests on, if its numbers are not traced one by one."""


@dataclass(frozen=True)
class Collapsible(Section):
    """A section that a screen shows folded. With the style `subject`, its title is a heading."""

    is_open: bool = False
    style: str = ""
    badges: Text = ""
    description: Text = ""


@dataclass(frozen=True)
class Inset:
    """Blocks that a page sets apart."""

    blocks: list["Block"]
    style: str


@dataclass(frozen=True)
class Terms(Inset):
    """Short sections, whose titles a page sets beside their text."""


Block = Paragraph | Equations | TableBlock | Figure | Bullets | Section | Inset | Widget


@dataclass(frozen=True)
class Document:
    """Its methods add to its end, which lies in the section that was begun last."""

    title: Text
    blocks: list[Block] = field(default_factory=list)
    numbered: Sequence[str] = ("section", "table", "figure", "equation")
    """The kinds of block that have numbers. Of sections, only the outermost have."""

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
        self.add(TableBlock(tuple(header), tuple(map(tuple, rows))))


def _end(blocks: list[Block], depth: float = math.inf) -> list[Block]:
    if depth and blocks and isinstance(blocks[-1], Section):
        return _end(blocks[-1].blocks, depth - 1)
    return blocks


def walk(blocks: Iterable[Block]) -> Iterator[Block]:
    """Every block, in the order of reading."""
    for block in blocks:
        yield block
        yield from walk(getattr(block, "blocks", ()))


_KINDS = (*get_args(Marked), *get_args(Block), ColumnHead, Collapsible, Terms, Document)
_BY_NAME = {kind.__name__: kind for kind in _KINDS}


def to_json(value: Any) -> Any:
    """Of a document, or of a part of one."""
    if isinstance(value, Message | date):
        return stored.to_json(value)
    if is_dataclass(value):
        items = ((item, getattr(value, item.name)) for item in fields(value))
        kept = {item.name: to_json(part) for item, part in items if part != item.default}
        return {"type": type(value).__name__, **kept}
    return list(map(to_json, value)) if isinstance(value, tuple | list) else value


def from_json(content: Any) -> Any:
    match content:
        case {"type": name, **parts}:
            values = {str(key): from_json(part) for key, part in parts.items()}
            if "blocks" in values:
                values["blocks"] = list(values["blocks"])
            return _BY_NAME[name](**values)
        case list():
            return tuple(map(from_json, content))
    return stored.from_json(content)
