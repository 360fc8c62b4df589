"""The results as a chapter for Word: the data, and then the sections of the page."""

from collections.abc import Iterator

from wabah.documents.document import Block, Document, Section
from wabah.documents.report.answers import Answer, by_urgency
from wabah.documents.report.outputs import BuildOutputs
from wabah.documents.report.sections.outline import built_by, sections
from wabah.documents.report.sections.parts import (
    Header,
    Report,
    aside,
    day,
    numeric,
    paragraph,
    table,
)
from wabah.language.translation import Translator

MOST_REGIONS_IN_DETAIL = 10


def chapter(build: BuildOutputs, answers: list[Answer], translator: Translator) -> Document:
    report = Report(build, answers, by_urgency(answers, MOST_REGIONS_IN_DETAIL), translator)
    tr = report.tr
    ids = tr(
        "Each number is followed by its id, as hidden text, which the ¶ button shows. The grey "
        "lines list these ids, and wabah explain ID traces one to the raw data."
    )
    data = [Section(tr("Data"), list(_data(report)))] if answers else []
    blocks = [aside(built_by(report), ids), *data, *sections(report, {})]
    return Document(tr("Results"), blocks, numbered=("table", "figure"))


def _data(report: Report) -> Iterator[Block]:
    headings, config = report.headings, report.build.json("config.json")["config"]
    header: Header = [
        headings["region"],
        *numeric(headings["population"]),
        headings["first_date"],
        headings["last_date"],
        headings["period"],
        *numeric(headings["rows"]),
    ]
    rows = (
        [
            region["region"],
            report.whole("regions", region, "population"),
            day(region["first_date"]),
            day(region["last_date"]),
            report.label("unit", region["period"]),
            report.whole("regions", region, "rows"),
        ]
        for region in (answer.region for answer in report.answers)
    )
    yield table(report.titles["regions"], header, rows)
    for name, entry in (*config["regions"].items(), *config["panels"].items()):
        if source := entry.get("source"):
            yield paragraph(
                report.tr("The table of {name} is from: {source}", name=name, source=source)
            )
