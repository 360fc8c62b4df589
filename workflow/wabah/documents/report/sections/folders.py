"""Results that are shown as their folder describes them, and so need no section of their own.

docs/development.md says what such a folder holds.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from wabah.documents.document import Block, Collapsible
from wabah.documents.report.sections.derivation import derivation
from wabah.documents.report.sections.parts import Header, Report, numeric, paragraph, table
from wabah.tables.cells import Row
from wabah.tables.formats import TABLES

_MOST_ACROSS = 3


@dataclass(frozen=True)
class Crosstab:
    corner: str
    """The table's column that runs down the grid."""
    across: list[str]
    lines: dict[str, dict[str, Row]]

    def turned(self, corner: str) -> "Crosstab":
        lines = {
            column: {line: cells[column] for line, cells in self.lines.items() if column in cells}
            for column in self.across
        }
        return Crosstab(corner, list(self.lines), lines)


def folders(report: Report, name: str) -> Iterator[Block]:
    """Each that has a part of the table with this name."""
    parts = (path for path in report.build.makers if path.endswith(f"/{name}.csv"))
    for folder in (part.rpartition("/")[0] for part in parts if not part.startswith("tables/")):
        yield _folder(report, name, folder)


def _folder(report: Report, name: str, folder: str) -> Block:
    build, headings, (first_key, *keys) = report.build, report.headings, TABLES[name].keys
    rows, wording = build.file_rows(f"{folder}/{name}.csv"), build.json(f"{folder}/wording.json")
    subject = rows[0][first_key] if rows else folder.rpartition("/")[2]
    title, blocks = wording.get("title", subject), []
    captions = {f"{folder}/{stem}": text for stem, text in wording.get("figures", {}).items()}
    for stem in dict.fromkeys([*captions, *build.figures(f"{folder}/")]):
        blocks += report.figure(stem, captions.get(stem, subject))
    for grid in grids(rows, keys, wording.get("labels", {})):
        across = numeric(*(text or headings["value"] for text in grid.across))
        lines = (
            [line, *(report.estimate(name, cells.get(text), 4) for text in grid.across)]
            for line, cells in grid.lines.items()
        )
        header: Header = [headings.get(grid.corner, grid.corner), *across]
        blocks.append(table(f"{title}: {report.titles[name].lower()}", header, lines, "stacked"))
    notes = dict.fromkeys(row["note"] for row in rows if row.get("note"))
    remarks = wording.get("remarks") or map(report.note, notes)
    return Collapsible(
        title,
        [
            *blocks,
            *(paragraph(x, style="remark") for x in remarks),
            *derivation(report, folder, title),
        ],
        is_open=True,
        style="subject",
        badges=report.illustrative(wording.get("illustrative")),
        description=wording.get("description", ""),
    )


def grids(rows: list[Row], keys: list[str], words: Mapping[str, str]) -> list[Crosstab]:
    """The last key runs across. Lines that share no column with earlier ones start a new grid."""
    *down, across = keys
    lines: dict[str, dict[str, Row]] = {}
    for row in rows:
        *line, column = (words.get(row[key], row[key]) for key in keys)
        lines.setdefault(", ".join(filter(None, line)), {})[column] = row
    found: list[Crosstab] = []
    for text, cells in lines.items():
        grid = next((grid for grid in found if cells.keys() & grid.across), None)
        if grid is None:
            found.append(grid := Crosstab(down[-1] if down else "", [], {}))
        grid.across.extend(column for column in cells if column not in grid.across)
        grid.lines[text] = cells
    return [
        grid.turned(across) if len(grid.across) > max(len(grid.lines), _MOST_ACROSS) else grid
        for grid in found
    ]
