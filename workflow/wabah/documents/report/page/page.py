"""Writes the report's sections into the shell in assets/, to make one self-contained page."""

import hashlib
from base64 import b64encode
from collections.abc import Mapping, Sequence
from datetime import date
from pathlib import Path
from typing import Any
from urllib.parse import quote

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from wabah.documents.document import (
    Block,
    Document,
    Figure,
    Link,
    Section,
    Styled,
    Traced,
    Widget,
    spaced,
)
from wabah.documents.report.answers import Answer, by_urgency
from wabah.documents.report.labels import number_text
from wabah.documents.report.outputs import BuildOutputs
from wabah.documents.report.page.charts import Chart, chart
from wabah.documents.report.page.maps import PanelMap
from wabah.documents.report.page.pictures import Gallery
from wabah.documents.report.page.sliders.runs import SliderRuns
from wabah.documents.report.page.sources import Sources
from wabah.documents.report.sections.outline import built_by, sections
from wabah.documents.report.sections.overview import TRENDS
from wabah.documents.report.sections.parts import (
    Report,
    anchor,
    aside,
    bullets,
    day,
    file,
    paragraph,
    settings_text,
)
from wabah.documents.writers.html import HtmlWriter
from wabah.language.translation import Translator
from wabah.messages import Message
from wabah.models.model import Model

ASSETS = Path(__file__).parent / "assets"
_SCRIPTS = ("report.js", "solver.js", "sliders.js")
_TEXT_KINDS = (tuple, date, Styled, Link)


def html_page(
    build: BuildOutputs,
    answers: list[Answer],
    models: Mapping[str, Model],
    maps: list[PanelMap],
    map_problems: Sequence[Message],
    tr: Translator,
) -> str:
    """If the text alone is too large, only the regions that most need a look get their details."""
    charts, count = {a.region["region"]: chart(build, a) for a in answers}, len(answers)
    while True:
        report = Report(build, answers, by_urgency(answers, count), tr, on_screen=True)
        blocks = [*sections(report, models, map_problems), _files(report)]
        document = Document(tr("Epidemic report"), blocks, numbered=())
        writer = _PageWriter(document, report, models, charts, maps)
        page = writer.page()
        if (fullness := writer.gallery.fullness(page, writer.left_out)) <= 1 or not count:
            return writer.gallery.fill(page, writer.left_out)
        count = int(0.8 * count / fullness)


def _files(report: Report) -> Block:
    tr, build = report.tr, report.build
    downloads = [
        (title, {"CSV": f"tables/{name}.csv", "LaTeX": f"tables/export/{name}.tex"})
        for name, title in report.titles.items()
        if build.rows(name)
    ] + [(path.split("/")[-1], {"SBML": f"{path}/model.xml"}) for path in build.done("sbml")]
    items = (
        (title, " ", Styled(spaced(Link(kind, quote(x)) for kind, x in paths.items()), "files"))
        for title, paths in downloads
    )
    opening = paragraph(
        tr(
            "These lie beside this page, in the results folder. The workbook {file} holds every "
            "table.",
            file=file("tables/export/tables.xlsx"),
        ),
        tr("{file} is a results chapter for Word.", file=file("report.docx")),
    )
    blocks: list[Block] = [opening, bullets(items, "downloads"), aside(built_by(report))]
    return Section(tr("Files"), blocks, "files")


class _PageWriter(HtmlWriter):
    """Its numbers open their sources, its pictures are inside it, and it draws the widgets."""

    def __init__(
        self,
        document: Document,
        report: Report,
        models: Mapping[str, Model],
        charts: Mapping[str, Chart | None],
        maps: list[PanelMap],
    ) -> None:
        super().__init__(document, tr := report.translator)
        self.document, self.report, self.gallery = document, report, Gallery(report.build.read)
        self.slider_runs = SliderRuns(report.build, models, report.has_many_regions, tr)
        self.templates = Environment(
            loader=FileSystemLoader(ASSETS),
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            auto_reload=False,
            finalize=self._shown,
        )
        self.sources = Sources(report.build, self.templates, tr)
        self.templates.filters["settings"] = settings_text
        self.templates.globals |= {
            "report": report,
            "build": report.build,
            "answers": {answer.region["region"]: answer for answer in report.answers},
            "charts": charts,
            "maps": maps,
            "trends": TRENDS,
            "slider_runs": self.slider_runs,
            "sources": self.sources,
            "tr": report.tr,
            "label": report.label,
            "note": report.note,
            "count": report.count,
            "anchor": anchor,
            "day": day,
            "day_of": lambda ordinal: tr.date(date.fromordinal(ordinal)),
            "rounded": lambda number: number_text(number, 3, tr),
        }
        self.widgets = self.templates.get_template("widgets.html").module

    def page(self) -> str:
        """With marks in place of its pictures. It allows no script but the one with this hash."""
        body = Markup(self.blocks(self.document.blocks))
        shell = self.templates.get_template("report.html")
        page = shell.render(document=self.document, body=body, style=_style())
        files = ((ASSETS / name).read_text("utf-8") for name in _SCRIPTS)
        script = "\n".join(['"use strict";', self.slider_runs.script(), *files])
        digest = b64encode(hashlib.sha256(script.encode()).digest()).decode()
        return page.replace("<!--script hash-->", digest, 1).replace("<!--script-->", script, 1)

    def traced(self, number: Traced) -> str:
        return self.sources.button(self.report.numbers[number.id], self.text(number.text))

    def picture(self, figure: Figure) -> str:
        return self.gallery.place(f"{figure.stem}.png", self.plain(figure.caption), figure.rank)

    def widget(self, widget: Widget) -> str:
        words = [Markup(self.text(widget.text))] if widget.text else []
        return str(getattr(self.widgets, widget.name)(*widget.arguments, *words))

    def left_out(self, path: str) -> str:
        text = self.report.tr("Left out to keep this page small. It is in {file}.", file=file(path))
        return self.blocks([aside(text)])

    def _shown(self, value: Any) -> Any:
        """So that a template can print a document's text."""
        return Markup(self.text(value)) if isinstance(value, _TEXT_KINDS) else value


def _style() -> Markup:
    font = b64encode((ASSETS / "font/math.woff").read_bytes()).decode()
    style = (ASSETS / "report.css").read_text("utf-8")
    return Markup(style.replace("font/math.woff", f"data:font/woff;base64,{font}"))
