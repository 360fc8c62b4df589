"""Writes a Document's blocks as HTML, with MathML. A page puts them inside its own shell."""

from collections.abc import Iterable, Iterator
from itertools import zip_longest
from typing import Any
from urllib.parse import quote

from markupsafe import escape

from wabah.documents.document import (
    Badge,
    Block,
    Bullets,
    Collapsible,
    ColumnHead,
    Equations,
    Figure,
    Inset,
    Link,
    Marked,
    Paragraph,
    Section,
    Sortable,
    Styled,
    TableBlock,
    Terms,
    Text,
    Traced,
    Widget,
)
from wabah.documents.writers.mathml import mathml
from wabah.documents.writers.wording import BlockNumber, Day, Formula, Wording

_STYLE_TAGS = {"bold": "b", "italic": "i", "code": "code", "small": "small"}
_CELL_TAGS = {"name": ("th", ""), "number": ("td", ' class="n"'), "text": ("td", ' class="text"')}


def _attributes(style: str = "", label: str = "") -> str:
    given = (("class", style), ("id", label))
    return "".join(f' {name}="{escape(value)}"' for name, value in given if value)


class HtmlWriter(Wording):
    """A page overrides `traced`, `picture` and `widget`, for what it does on a screen."""

    def traced(self, number: Traced) -> str:
        return f'<data data-id="{escape(number.id)}">{self.text(number.text)}</data>'

    def picture(self, figure: Figure) -> str:
        return f'<img src="{quote(figure.stem)}.png" alt="{escape(self.plain(figure.caption))}">'

    def widget(self, widget: Widget) -> str:
        return self.text(widget.text)

    def blocks(self, blocks: Iterable[Block], level: int = 2) -> str:
        """`level` is that of the outermost headings."""
        return "\n".join(html for block in blocks for html in self._block(block, level))

    def text(self, text: Text) -> str:
        if isinstance(text, str):
            return escape(text)
        if isinstance(text, tuple):
            return "".join([self.text(part) for part in text if part])
        if isinstance(text, Marked):
            return self._piece(text)
        return "".join(map(self._piece, self.pieces(text)))

    def _piece(self, piece: Any) -> str:
        match piece:
            case str():
                return escape(piece)
            case Traced():
                return self.traced(piece)
            case Styled(style=style) if style in _STYLE_TAGS:
                return f"<{_STYLE_TAGS[style]}>{self.text(piece.text)}</{_STYLE_TAGS[style]}>"
            case Styled(style="english"):
                return f'<span lang="en">{self.text(piece.text)}</span>'
            case Styled():
                return f"<span{_attributes(piece.style)}>{self.text(piece.text)}</span>"
            case Badge():
                return f'<span class="badge {escape(piece.code)}">{self.text(piece.text)}</span>'
            case Day():
                return f'<time datetime="{piece.iso}">{piece.text}</time>'
            case Formula():
                return mathml(piece.latex, "inline")
            case Link():
                return f'<a href="{escape(piece.target)}">{self.text(piece.text)}</a>'
            case BlockNumber():
                return self.text(Link(piece.text, f"#{piece.label}"))
            case Widget():
                return self.widget(piece)
        return self.text(piece.text)

    def _block(self, block: Block, level: int) -> Iterator[str]:
        match block:
            case Paragraph():
                if text := self.text(block.text):
                    yield f"<p{_attributes(block.style)}>{text}</p>"
            case Bullets() if block.items:
                items = (f"<li>{self.text(item)}</li>" for item in block.items)
                yield from (f"<ul{_attributes(block.style)}>", *items, "</ul>")
            case Equations():
                yield from self._equations(block)
            case TableBlock():
                yield from self._table(block)
            case Figure():
                yield self._figure(block)
            case Collapsible():
                yield from self._fold(block, level)
            case Section():
                yield from self._section(block, level)
            case Terms():
                yield from self._terms(block, level)
            case Inset():
                tag, role = ("article", "") if block.style == "card" else ("div", ' role="note"')
                yield f"<{tag}{_attributes(block.style)}{role}>"
                yield from (self.blocks(block.blocks, level), f"</{tag}>")
            case Widget():
                yield self.widget(block)

    def _title(self, section: Section) -> str:
        number = self.number(section)
        return self.text((f"{number.value}. ", section.title) if number else section.title)

    def _section(self, section: Section, level: int) -> Iterator[str]:
        tag, anchor = f"h{min(level, 6)}", _attributes(label=section.label)
        title, inner = self._title(section), self.blocks(section.blocks, level + 1)
        if level == 2:
            yield from (f"<section{anchor}>", f"<h2>{title}</h2>", inner, "</section>")
        else:
            yield from (f"<{tag}{anchor}>{title}</{tag}>", inner)

    def _fold(self, fold: Collapsible, level: int) -> Iterator[str]:
        title = self._title(fold)
        if has_heading := "subject" in fold.style.split():
            title = f"<h{level}>{title}</h{level}>"
        description = fold.description and Styled(fold.description, "aside")
        summary = " ".join(filter(None, [title, self.text(fold.badges), self.text(description)]))
        yield f"<details{_attributes(fold.style, fold.label)}{' open' * fold.is_open}>"
        yield f"<summary>{summary}</summary>"
        yield from (self.blocks(fold.blocks, level + has_heading), "</details>")

    def _terms(self, terms: Terms, level: int) -> Iterator[str]:
        yield f"<dl{_attributes(terms.style)}>"
        for term in terms.blocks:
            assert isinstance(term, Section)
            yield f"<dt>{self.text(term.title)}</dt><dd>{self.blocks(term.blocks, level)}</dd>"
        yield "</dl>"

    def _equations(self, equations: Equations) -> Iterator[str]:
        lines, label = list(map(mathml, self.equation_lines(equations))), equations.label
        for formulas in ["".join(lines)] if equations.is_compact else lines:
            yield f"<div{_attributes('formulas', label)}>{formulas}</div>"
            label = ""

    def _figure(self, figure: Figure) -> str:
        stem, caption = quote(figure.stem), self.text(self.caption(figure))
        files = f'<a href="{stem}.png">PNG</a> <a href="{stem}.pdf">PDF</a>'
        picture = f'<div class="picture">{self.picture(figure)}</div>'
        below = f'<figcaption>{caption} <span class="files">{files}</span></figcaption>'
        return f"<figure{_attributes(label=figure.label)}>{picture}\n{below}</figure>"

    def _table(self, table: TableBlock) -> Iterator[str]:
        columns = self.columns(table)
        yield f"<div{_attributes(f'table {table.style}'.strip(), table.label)}><table>"
        if caption := self.text(self.caption(table)):
            yield f"<caption>{caption}</caption>"
        headings = (
            f"<th{_attributes('n' * (column.holds == 'number'))}>{self.text(column.title)}</th>"
            for column, _ in columns
        )
        yield f"<thead><tr>{''.join(headings)}</tr></thead><tbody>"
        written = ([self._cell(column, cell) for cell in cells] for column, cells in columns)
        for cells, style in zip_longest(zip(*written, strict=True), table.row_styles):
            yield f"<tr{_attributes(style) if style else ''}>{''.join(cells)}</tr>"
        yield "</tbody></table></div>"

    def _cell(self, column: ColumnHead, cell: Text) -> str:
        tag, attributes = _CELL_TAGS.get(column.holds, ("td", ""))
        if isinstance(cell, Sortable):
            attributes += f' data-sort="{escape(cell.key)}"'
        return f"<{tag}{attributes}>{self.text(cell)}</{tag}>"
