"""What published studies print, beside what their own equations give."""

from collections import Counter
from collections.abc import Iterator

from wabah.documents.document import (
    Badge,
    Block,
    Collapsible,
    ColumnHead,
    Figure,
    Sortable,
    Styled,
    Text,
    spaced,
)
from wabah.documents.report.sections.parts import Header, Report, numeric, paragraph, table
from wabah.files.naming import id_part
from wabah.tables.cells import Row


def claims(report: Report) -> Iterator[Block]:
    tr, headings = report.tr, report.headings
    yield paragraph(
        tr(
            "Each study was rerun from its own equations, values and table. Where it gives no "
            "values, illustrative ones are used and marked. What it prints is copied as it stands."
        )
    )
    values = numeric(headings["printed"], tr("Recomputed"))
    header: Header = [
        headings["claim"],
        headings["verdict"],
        *values,
        ColumnHead(headings["note"], "text"),
    ]
    for place, (folder, record) in enumerate(report.build.done("study").items()):
        if not (study := report.build.json(f"{folder}/wording.json")):
            continue
        rows = report.build.rows("claims", study=record.settings["name"])
        lines = (_claim(report, *both) for both in zip(rows, study["rows"], strict=True))
        caption = tr(
            "{study}: a figure that the study describes, drawn anew.", study=study["title"]
        )
        blocks: list[Block] = [
            paragraph(study["citation"], style="quoted"),
            table(tr("Model: {model}", model=study["model"]), header, lines, "claims"),
            *(Figure(stem, caption) for stem in report.build.figures(f"{folder}/")),
        ]
        counts = spaced(
            Badge(f"{report.label('verdict', verdict)}: {report.count(count)}", id_part(verdict))
            for verdict, count in sorted(Counter(row["verdict"] for row in rows).items())
        )
        yield Collapsible(study["title"], blocks, is_open=not place, style="subject", badges=counts)


def _claim(report: Report, row: Row, worded: Row) -> list[Text]:
    """Two claims may have the same English and other translations, so each brings its own."""
    claim, note = (
        worded[column] if row[column] not in ("", worded[column]) else report.note(row[column])
        for column in ("claim", "note")
    )
    verdict = report.traced("claims", row, report.badge("verdict", row["verdict"]))
    return [
        claim,
        Sortable(verdict, row["verdict"]),
        Styled(report.label("printed", row["printed"]), "code"),
        row["value"] and report.number("claims", row, 7),
        note,
    ]
