"""Writes the report's HTML as a Word document: folds become headings, and captions get numbers."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from io import BytesIO
from typing import Any

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.oxml.shape import CT_Inline
from docx.shared import Cm, Emu
from lxml import etree, html

from wabah.documents.report.word.equations import equations
from wabah.documents.report.word.number_ids import id_patterns
from wabah.documents.report.word.package import (
    EQUATION_POINTS,
    TEXT_WIDTH,
    blank_document,
    document_bytes,
)
from wabah.documents.report.word.tables import table
from wabah.documents.report.word.text import classes, paragraph, plain, run, runs
from wabah.language.translation import Translator

_TALLEST_FIGURE = Cm(21)
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ONLY_ON_SCREEN = "//*[@class='files' or @class='tools' or contains(@class, 'screen')]"
_SET_APART = "//small | //*[contains(@class, 'badge')][normalize-space(..) != normalize-space()]"


def word_document(page: str, read: Callable[[str], bytes], tr: Translator) -> bytes:
    """`read` gives the picture that an image's `src` names."""
    root = html.fragment_fromstring(_NOT_IN_XML.sub("\ufffd", page), create_parent=True)
    for element in root.xpath(_ONLY_ON_SCREEN):
        element.drop_tree()
    # What the page sets apart by its look gets brackets here.
    for element in root.xpath(_SET_APART):
        if (text := plain(element)) and text[0] != "(" and not len(element):
            element.text = f"({text})"
    writer = _Writer(blank_document(plain(root.find("h1")), tr.language), read, tr)
    xml = "".join([*writer.inside(root, 2), *writer.ids_so_far()])
    body, old = parse_xml(f"<w:body {nsdecls('w', 'm')}>{xml}</w:body>"), writer.document.element[0]
    body.append(old.sectPr)
    writer.document.element.replace(old, body)
    return document_bytes(writer.document)


class _Writer:
    def __init__(self, document: Any, read: Callable[[str], bytes], tr: Translator) -> None:
        self.document, self.read, self.tr = document, read, tr
        self.counts, self.ids = Counter[str](), list[str]()

    def inside(self, parent: Any, level: int) -> Iterator[str]:
        """`level` is that of the nearest heading above."""
        for element in parent:
            yield from self.block(element, level)

    def block(self, element: Any, level: int) -> Iterator[str]:
        tag = element.tag
        if tag in ("h1", "h2"):
            yield from self.heading(element, int(tag[1]))
        elif tag in ("h3", "h4", "h5", "dt"):
            yield from self.heading(element, level + 1 + (tag == "h5"))
        elif tag == "summary":
            yield from self.summary(element, level)
        elif tag in ("p", "li"):
            is_aside = "aside" in classes(element)
            yield from self.ids_so_far() if is_aside else ()
            style = "ListBullet" if tag == "li" else "Note" if is_aside else "Normal"
            introduces = "<w:keepNext/>" if plain(element).endswith(":") else ""
            yield paragraph(style, runs(self.noted(element)), introduces)
        elif tag == "math":
            room = TEXT_WIDTH.pt / EQUATION_POINTS
            for xml in equations(element, room, self.tr("otherwise")):
                yield paragraph("Equation", f"<m:oMathPara>{xml}</m:oMathPara>")
        elif tag == "figure":
            yield from self.ids_so_far()
            yield paragraph("Figure", self.picture(element.find(".//img")))
            yield self.caption(self.tr("Figure"), element.find("figcaption"))
        elif tag == "table":
            yield from self.captioned_table(element)
        elif tag == "article":
            yield from self.heading(element[0], level + 1)
            for child in element[1:]:
                yield from self.block(child, level + 1)
        else:
            self.ids += element.get("data-ids", "").split()
            yield from self.inside(element, level + (tag == "details"))

    def heading(self, element: Any, level: int) -> Iterator[str]:
        yield from self.ids_so_far()
        yield paragraph(f"Heading{min(level, 6)}", runs(element))

    def summary(self, element: Any, level: int) -> Iterator[str]:
        asides = [paragraph("Normal", runs(aside)) for aside in element.find_class("aside")]
        for aside in element.find_class("aside"):
            aside.drop_tree()
        yield from self.heading(element, level)
        yield from asides

    def captioned_table(self, element: Any) -> Iterator[str]:
        if element.find("tbody/tr") is not None:
            yield self.caption(self.tr("Table"), element.find("caption"), "<w:keepNext/>")
            yield table(self.noted(element))
            # Without a paragraph between them, Word would join two tables.
            yield next(self.ids_so_far(), paragraph("NumberIds", ""))

    def caption(self, label: str, text: Any, layout: str = "") -> str:
        """Numbered by a SEQ field, so that Word counts on from the thesis's own captions."""
        self.counts[label] += 1
        begin, separate, end = (
            f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'
            for kind in ("begin", "separate", "end")
        )
        code = (
            rf'<w:r><w:instrText xml:space="preserve"> SEQ {label} \* ARABIC </w:instrText></w:r>'
        )
        number = begin + code + separate + run(str(self.counts[label])) + end
        return paragraph("Caption", run(f"{label} ") + number + run(". ") + runs(text), layout)

    def picture(self, image: Any) -> str:
        self.counts["picture"] += 1
        source = image.get("src")
        relation, png = self.document.part.get_or_add_image(BytesIO(self.read(source)))
        scale = min(TEXT_WIDTH / png.px_width, _TALLEST_FIGURE / png.px_height)
        size = Emu(int(scale * png.px_width)), Emu(int(scale * png.px_height))
        drawing = CT_Inline.new_pic_inline(self.counts["picture"], relation, source, *size)
        drawing.attrib.update(dict.fromkeys(("distT", "distB", "distL", "distR"), "0"))
        drawing.docPr.set("descr", image.get("alt"))
        return f"<w:r><w:drawing>{etree.tostring(drawing, encoding='unicode')}</w:drawing></w:r>"

    def noted(self, element: Any) -> Any:
        self.ids += element.xpath(".//@data-id")
        return element

    def ids_so_far(self) -> Iterator[str]:
        """A line with the ids of the numbers since the last such line."""
        ids, self.ids = self.ids, []
        if ids:
            text = self.tr("Ids: {ids}", ids="; ".join(id_patterns(ids)))
            yield paragraph("NumberIds", run(text, "<w:noProof/>"))
