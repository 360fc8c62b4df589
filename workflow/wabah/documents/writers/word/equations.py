"""MathML as Word's own equations (OMML), broken into lines where they are wider than the page.

The converters on PyPI are unmaintained or far larger than this, and none fits a page.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple
from xml.etree.ElementTree import Element
from xml.sax.saxutils import escape, quoteattr

_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
_PAIRS = {"(": ")", "[": "]", "{": "}", "|": "|", "‖": "‖"}
_BREAK_BEFORE = set("=+−<>≤≥≈×⇒")
_LARGE_OPERATORS = set("∫∑∏")
_ACCENTS = {
    "˙": "\u0307",
    "¨": "\u0308",
    "^": "\u0302",
    "~": "\u0303",
    "¯": "\u0305",
    "―": "\u0305",
}
_SCRIPTS = {
    "msub": ("sSub", "sub"),
    "msup": ("sSup", "sup"),
    "msubsup": ("sSubSup", "sub", "sup"),
    "munderover": ("sSubSup", "sub", "sup"),
    "munder": ("limLow", "lim"),
    "mover": ("limUpp", "lim"),
}
_FLUSH_LEFT = (
    '<m:mPr><m:mcs><m:mc><m:mcPr><m:count m:val="1"/><m:mcJc m:val="left"/></m:mcPr></m:mc></m:mcs>'
    "</m:mPr>"
)
_COLUMN_GAP, _LEFT_SIDE = 1.0, 3.0


class Box(NamedTuple):
    xml: str
    width: float
    """An estimate, in ems."""
    starts_term: bool = False


def equations(math: Element, room: float, otherwise: str) -> list[str]:
    """The formula, and then the entries of a matrix in it that is too wide to be shown whole.

    `room` is the width of a line in ems, and `otherwise` is that word in the reader's language.
    """
    writer = _Writer(otherwise)
    formula = writer.row(list(math), room).xml
    return [_tag("oMath", xml) for xml in (formula, *writer.entries)]


def _tag(name: str, *content: str) -> str:
    return f"<m:{name}>{''.join(content)}</m:{name}>"


def _setting(name: str, value: object) -> str:
    return f"<m:{name} m:val={quoteattr(str(value))}/>"


class _Writer:
    def __init__(self, otherwise: str) -> None:
        self.otherwise, self.entries = self.text(f"\u2003{otherwise}", "mtext").xml, list[str]()

    def row(self, nodes: Sequence[Element], room: float) -> Box:
        if len(nodes) == 1 and nodes[0].tag == "mrow" and not _is_fenced(nodes[0]):
            nodes = list(nodes[0])
        if len(nodes) > 1 and all(node.get("mathvariant") == "italic" for node in nodes):
            return self.name("".join(node.text or "" for node in nodes))
        lines: list[list[Box]] = [[]]
        for term in _terms(list(self.boxes(list(nodes), room)), room):
            if _width(lines[-1]) > _LEFT_SIDE and _width([*lines[-1], *term]) > room:
                lines.append([])
            if not lines[-1] and term[0].starts_term and (len(lines) > 1 or nodes[0].text != "−"):
                # LibreOffice refuses a sign that has nothing on its left.
                lines[-1].append(self.text("\u200b", "mtext"))
            lines[-1] += term
        written = ["".join(box.xml for box in line) for line in lines]
        xml = written[0] if len(lines) == 1 else _tag("eqArr", *(_tag("e", x) for x in written))
        return Box(xml, max(map(_width, lines)))

    def boxes(self, nodes: list[Element], room: float) -> Iterator[Box]:
        while nodes:
            node = nodes.pop(0)
            if node.text in _PAIRS and [n.tag for n in nodes[:2]] == ["mtable", "mo"]:
                yield self.fenced(node.text or "", [nodes.pop(0)], nodes.pop(0).text or "", room)
            elif _number_part(node):
                digits = _number_part(node)
                while nodes and _number_part(nodes[0]):
                    digits += _number_part(nodes.pop(0))
                yield self.text(digits, "mn")
            elif (node[0].text if node.tag in _SCRIPTS else node.text) in _LARGE_OPERATORS:
                yield self.large_operator(node, [nodes.pop(0)] if nodes else [], room)
            else:
                yield self.box(node, room)

    def box(self, node: Element, room: float) -> Box:
        if _is_fenced(node):
            closed = len(node) > 1 and node[-1].get("form") == "postfix"
            inner, right = (node[1:-1], node[-1].text) if closed else (node[1:], "")
            return self.fenced(node[0].text or "", inner, right or "", room)
        if node.tag == "mtable":
            return self.matrix(node, room)
        if node.tag == "mspace":
            return self.text("\u2003" if node.get("width", "0")[0] in "12" else "\u2009", "mtext")
        if node.tag in ("mi", "mo", "mtext"):
            return self.text(node.text or "", node.tag, node.get("mathvariant") == "normal")
        if node.tag not in ("mfrac", "mroot", *_SCRIPTS):
            inner_row = self.row(list(node), room)
            return self.root(inner_row, "") if node.tag == "msqrt" else inner_row
        base, *others = (self.row([part], room - _LEFT_SIDE - 1) for part in node)
        if node.tag == "mfrac":
            xml = _tag("f", _tag("num", base.xml), _tag("den", others[0].xml))
            return Box(xml, max(base.width, others[0].width) + 0.4)
        if node.tag == "mroot":
            return self.root(base, others[0].xml)
        if node.tag == "mover" and (accent := _ACCENTS.get(node[1].text or "")):
            mark = _tag("accPr", _setting("chr", accent))
            return Box(_tag("acc", mark, _tag("e", base.xml)), base.width)
        name, *places = _SCRIPTS[node.tag]
        scripts = (_tag(place, box.xml) for place, box in zip(places, others, strict=True))
        width = base.width + 0.7 * max(box.width for box in others)
        return Box(_tag(name, _tag("e", base.xml), *scripts), width)

    def text(self, text: str, kind: str, upright: bool = False) -> Box:
        if kind == "mo" and text == "*":
            text = "\N{ASTERISK OPERATOR}"
        if kind in ("mi", "mo") and len(text) > 1:
            text, upright = f"{text}\u2009", True
        style = "<m:rPr><m:nor/></m:rPr>" if upright or kind == "mtext" else ""
        content = f'<m:t xml:space="preserve">{escape(text)}</m:t>'
        is_sign = text in _BREAK_BEFORE
        return Box(_tag("r", style, _FONT, content), 1.2 if is_sign else 0.57 * len(text), is_sign)

    def name(self, letters: str) -> Box:
        """As italic text. Letter by letter it would be spaced like a product."""
        font = _FONT.replace("</w:rPr>", "<w:i/></w:rPr>")
        xml = _tag("r", _tag("rPr", _tag("nor")), font, _tag("t", escape(letters)))
        return Box(xml, 0.57 * len(letters))

    def fenced(self, left: str, inner: Sequence[Element], right: str, room: float) -> Box:
        content = self.row(inner, room - 3.5)
        ends = _tag("dPr", _setting("begChr", left), _setting("endChr", right))
        return Box(_tag("d", ends, _tag("e", content.xml)), content.width + 1)

    def root(self, content: Box, degree: str) -> Box:
        hidden = _tag("radPr", _setting("degHide", int(not degree)))
        return Box(
            _tag("rad", hidden, _tag("deg", degree), _tag("e", content.xml)), content.width + 1
        )

    def large_operator(self, node: Element, operand: list[Element], room: float) -> Box:
        sign, *limits = list(node) or [node]
        places = _SCRIPTS.get(node.tag, ("",))[1:]
        given = {place: self.row([n], room).xml for place, n in zip(places, limits, strict=True)}
        below, above = given.get("sub") or given.get("lim", ""), given.get("sup", "")
        settings = {"chr": sign.text, "subHide": int(not below), "supHide": int(not above)}
        content = self.row(operand, room - 2)
        parts = _tag("sub", below), _tag("sup", above), _tag("e", content.xml)
        properties = _tag("naryPr", *(_setting(*item) for item in settings.items()))
        return Box(_tag("nary", properties, *parts), content.width + 2)

    def matrix(self, table: Element, room: float) -> Box:
        """Its widest cells are broken into lines. If that is not enough, its entries follow it."""
        columns = max(map(len, table), default=1)
        for share in (1, 0.6, 0.45, 0.33, 0.25):
            cells = [[self.row(list(cell), share * room) for cell in row] for row in table]
            cells = [row + [Box("", 0)] * (columns - len(row)) for row in cells]
            widths = [max(cell.width for cell in column) for column in zip(*cells, strict=True)]
            if (width := sum(widths) + _COLUMN_GAP * (columns - 1)) <= room or columns == 1:
                rows = (_tag("mr", *(_tag("e", cell.xml) for cell in row)) for row in cells)
                return Box(_tag("m", _FLUSH_LEFT if table.get("columnalign") else "", *rows), width)
        for i, row in enumerate(table, 1):
            for j, cell in enumerate(row, 1):
                if "".join(cell.itertext()) != "0":
                    sign, value = self.text("=", "mo"), self.row(list(cell), room)
                    self.entries.append(self.entry(f"{i},{j}") + sign.xml + value.xml)
        self.entries.append(self.entry("i,j") + self.text("=0", "mn").xml + self.otherwise)
        return Box(self.entry("i,j"), 2)

    def entry(self, place: str) -> str:
        letter, index = self.text("a", "mi"), self.text(place, "mn")
        return _tag("sSub", _tag("e", letter.xml), _tag("sub", index.xml))


def _is_fenced(node: Element) -> bool:
    return node.tag == "mrow" and len(node) > 0 and node[0].get("form") == "prefix"


def _number_part(node: Element) -> str:
    """Digits, or the decimal comma, which LaTeX writes as {,}."""
    if node.tag == "mrow" and [part.text for part in node] == [","]:
        return ","
    return (node.text or "") if node.tag == "mn" else ""


def _width(boxes: Sequence[Box]) -> float:
    return sum(box.width for box in boxes)


def _terms(boxes: list[Box], room: float) -> Iterator[list[Box]]:
    """Lines break before a sign, and between factors only in a term that no line could hold."""
    terms: list[list[Box]] = []
    for box in boxes:
        if not terms or (box.starts_term and not terms[-1][-1].starts_term):
            terms.append([])
        terms[-1].append(box)
    for term in terms:
        yield from [term] if _width(term) <= room else [term[:2], *([box] for box in term[2:])]
