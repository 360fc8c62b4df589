"""The .docx file around the text: its page, its styles and its bytes.

Only this module reaches below python-docx's documented interface, to the XML of its parts. That
interface has no fields, equations, table styles or language, and adds a paragraph in a time that
grows with the document.
"""

import re
from datetime import datetime
from io import BytesIO
from typing import Any
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.oxml.shape import CT_Inline
from docx.shared import Cm, Emu, Pt, RGBColor
from lxml import etree

TEXT_WIDTH = Cm(14)
"""A4 with margins of 4 and 3 cm, as most Indonesian universities ask."""
EQUATION_POINTS, TABLE_POINTS = 10, 8.5

_TALLEST_FIGURE = Cm(21)
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NO_DATE = datetime(1980, 1, 1)
_LANGUAGE_TAGS = {"en": "en-GB", "id": "id-ID"}
# The size, and the space above and below, in points.
_PARAGRAPHS = {
    "Normal": (11, 0, 6),
    "Heading 1": (16, 0, 12),
    "Heading 2": (14, 18, 6),
    "Heading 3": (12, 14, 4),
    "Heading 4": (11, 12, 4),
    "Heading 5": (11, 10, 3),
    "Heading 6": (11, 8, 3),
    "Caption": (10, 8, 6),
    "Figure": (11, 8, 0),
    "Equation": (EQUATION_POINTS, 2, 6),
    "Table Text": (TABLE_POINTS, 1.5, 1.5),
    "Note": (9.5, 0, 6),
    "Number Ids": (7.5, 3, 10),
}
_TABLE_STYLE = f"""<w:style {nsdecls("w")}
 w:type="table" w:customStyle="1" w:styleId="ResultsTable">
<w:name w:val="Results Table"/><w:basedOn w:val="TableNormal"/>
<w:tblPr><w:tblBorders><w:top w:val="single" w:sz="8"/><w:bottom w:val="single" w:sz="8"/>
</w:tblBorders><w:tblCellMar><w:left w:w="80" w:type="dxa"/><w:right w:w="80" w:type="dxa"/>
</w:tblCellMar></w:tblPr><w:tblStylePr w:type="firstRow"><w:rPr><w:b/></w:rPr>
<w:tcPr><w:tcBorders><w:bottom w:val="single" w:sz="4"/></w:tcBorders></w:tcPr></w:tblStylePr>
</w:style>"""
_PAGE_NUMBER = f'<w:fldSimple {nsdecls("w")} w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>'


class Package:
    def __init__(self, title: str, language: str) -> None:
        self.document, self.pictures = _blank_document(_legal(title), language), 0

    def picture(self, png: bytes, name: str, description: str) -> str:
        """Adds the file, and returns a run that shows it as large as the page allows."""
        self.pictures += 1
        relation, image = self.document.part.get_or_add_image(BytesIO(png))
        scale = min(TEXT_WIDTH / image.px_width, _TALLEST_FIGURE / image.px_height)
        size = Emu(int(scale * image.px_width)), Emu(int(scale * image.px_height))
        drawing = CT_Inline.new_pic_inline(self.pictures, relation, _legal(name), *size)
        drawing.attrib.update(dict.fromkeys(("distT", "distB", "distL", "distR"), "0"))
        drawing.docPr.set("descr", _legal(description))
        return f"<w:r><w:drawing>{etree.tostring(drawing, encoding='unicode')}</w:drawing></w:r>"

    def content(self, body_xml: str) -> bytes:
        """The file with this body. It holds no time, so that builds are identical."""
        body = parse_xml(f"<w:body {nsdecls('w', 'm')}>{_legal(body_xml)}</w:body>")
        blank = self.document.element.body
        body.append(blank.sectPr)
        self.document.element.replace(blank, body)
        self.document.save(dated := BytesIO())
        with ZipFile(dated) as parts, ZipFile(undated := BytesIO(), "w") as package:
            for name in parts.namelist():
                entry = ZipInfo(name)
                entry.create_system = 0
                method = ZIP_STORED if name.endswith(".png") else ZIP_DEFLATED
                package.writestr(entry, parts.read(name), method)
        return undated.getvalue()


def _legal(text: str) -> str:
    return _NOT_IN_XML.sub("\ufffd", text)


def _blank_document(title: str, language: str) -> Any:
    document: Any = docx.Document()
    page = document.sections[0]
    page.page_width, page.page_height = Cm(21), Cm(29.7)
    page.left_margin = Cm(4)
    page.right_margin = page.top_margin = page.bottom_margin = Cm(3)
    page.footer.paragraphs[0].alignment = WD_ALIGN_PARAGRAPH.CENTER
    page.footer.part.element[0].append(parse_xml(_PAGE_NUMBER))
    about = document.core_properties
    about.title, about.language = title, _LANGUAGE_TAGS[language]
    about.author = about.comments = ""
    about.created = about.modified = _NO_DATE
    for spelling in document.styles.element.iter(qn("w:lang")):
        spelling.set(qn("w:val"), about.language)
    # python-docx's template would open in Word 2010's compatibility mode.
    for mode in document.settings.element.xpath("//w:compatSetting[@w:name='compatibilityMode']"):
        mode.set(qn("w:val"), "15")
    _add_styles(document.styles)
    return document


def _add_styles(styles: Any) -> None:
    """Word's own styles are used where it has them, so that a thesis's template takes over."""
    for name, (size, above, below) in _PARAGRAPHS.items():
        if name not in styles:
            styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = styles["Normal"]
        font, layout = styles[name].font, styles[name].paragraph_format
        # The template's theme fonts would win over a font's name.
        for fonts in styles[name].element.xpath("w:rPr/w:rFonts"):
            fonts.getparent().remove(fonts)
        font.name, font.size, font.color.rgb = "Times New Roman", Pt(size), RGBColor(0, 0, 0)
        layout.space_before, layout.space_after = Pt(above), Pt(below)
        layout.line_spacing = 1.15 if name == "Normal" else 1.0
    for name in ("Caption", "Figure", "Equation"):
        styles[name].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.CENTER
    styles["Caption"].font.bold = styles["Heading 4"].font.italic = False
    styles["Heading 5"].font.bold = styles["Heading 5"].font.italic = True
    styles["Figure"].paragraph_format.keep_with_next = True
    number_id = styles.add_style("Number Id", WD_STYLE_TYPE.CHARACTER).font
    number_id.hidden, number_id.size = True, Pt(7.5)
    number_id.color.rgb = styles["Number Ids"].font.color.rgb = RGBColor(0x56, 0x61, 0x6B)
    styles.element.append(parse_xml(_TABLE_STYLE))
