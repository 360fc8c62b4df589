"""A derivation.md as HTML with MathML. It reads only the Markdown that wabah itself writes."""

import re
from collections.abc import Iterator

from markupsafe import Markup, escape

from wabah.documents.report.formulas import mathml

_ESCAPE_OR_FORMULA = re.compile(r"\\(.)|\$(.+?)\$")
_CELL = re.compile(r" ((?:\\.|\$.+?\$|[^|])*?) \|")
_HEADING = re.compile(r"(#+) (?:\d+\. )?(.*)")
_TABLE = Markup(
    '<div class="table"><table><caption>{}</caption>'
    "<thead>{}</thead><tbody>{}</tbody></table></div>"
)


def derivation_html(markdown: str, subject: str) -> Markup:
    """Its title is left out. A table's caption is `subject` and the heading above the table."""
    return Markup("\n").join(_blocks(markdown, subject))


def _blocks(markdown: str, subject: str) -> Iterator[Markup]:
    headings: list[Markup] = []
    for block in markdown.strip().split("\n\n"):
        if block.startswith("$$"):
            yield Markup('<div class="formulas">{}</div>').format(mathml(block.strip("$\n")))
        elif block.startswith("| "):
            yield _table(
                block, Markup(": ").join(filter(None, [subject, Markup(", ").join(headings)]))
            )
        elif not (heading := _HEADING.fullmatch(block)):
            yield Markup("<p>{}</p>").format(_text(block))
        elif (depth := len(heading[1])) > 1:
            headings[depth - 2 :] = [_text(heading[2])]
            yield Markup("<h{0}>{1}</h{0}>").format(depth + 2, headings[-1])


def _table(block: str, caption: Markup) -> Markup:
    head, _, *body = ([_text(cell) for cell in _CELL.findall(line)] for line in block.splitlines())

    def row(tag: str, cells: list[Markup]) -> Markup:
        return Markup("<tr>" + "".join(f"<{tag}>{cell}</{tag}>" for cell in cells) + "</tr>")

    return _TABLE.format(caption, row("th", head), Markup().join(row("td", c) for c in body))


def _text(markdown: str) -> Markup:
    parts = _ESCAPE_OR_FORMULA.split(markdown)
    return Markup().join(
        mathml(part, "inline") if place % 3 == 2 else escape(part)
        for place, part in enumerate(parts)
        if part
    )
