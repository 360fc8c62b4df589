"""Results that are shown as their folder describes them, and so need no template of their own.

What such a folder holds is in docs/report.md.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from wabah.documents.report.build import Build
from wabah.provenance.results import Row
from wabah.tables.formats import TABLES

_MOST_ACROSS = 3


@dataclass(frozen=True)
class Grid:
    corner: str
    """The table's column that runs down the grid."""
    across: list[str]
    lines: dict[str, dict[str, Row]]

    def turned(self, corner: str) -> "Grid":
        lines = {
            column: {line: cells[column] for line, cells in self.lines.items() if column in cells}
            for column in self.across
        }
        return Grid(corner, list(self.lines), lines)


@dataclass(frozen=True)
class Folder:
    path: str
    name: str
    wording: dict[str, Any]
    figures: dict[str, str]
    grids: list[Grid]
    notes: list[str]


def folders(build: Build, table: str) -> list[Folder]:
    found, (subject, *keys) = [], TABLES[table].keys
    parts = (path for path in build.makers if path.endswith(f"/{table}.csv"))
    for path in (part.rpartition("/")[0] for part in parts if not part.startswith("tables/")):
        rows, wording = build.file_rows(f"{path}/{table}.csv"), build.json(f"{path}/wording.json")
        outputs = build.records[build.makers[f"{path}/{table}.csv"]].outputs
        stems = [file[len(path) + 1 : -4] for file in outputs if file.endswith(".png")]
        name = rows[0][subject] if rows else path.rpartition("/")[2]
        captions = wording.get("figures", {})
        figures = captions | {stem: name for stem in stems if stem not in captions}
        notes = list(dict.fromkeys(row["note"] for row in rows if row.get("note")))
        laid_out = grids(rows, keys, wording.get("labels", {}))
        found.append(Folder(path, name, wording, figures, laid_out, notes))
    return found


def grids(rows: list[Row], keys: list[str], words: Mapping[str, str]) -> list[Grid]:
    """The last key runs across. Lines that share no column with earlier ones start a new grid."""
    *down, across = keys
    lines: dict[str, dict[str, Row]] = {}
    for row in rows:
        *line, column = (words.get(row[key], row[key]) for key in keys)
        lines.setdefault(", ".join(filter(None, line)), {})[column] = row
    found: list[Grid] = []
    for text, cells in lines.items():
        grid = next((grid for grid in found if cells.keys() & grid.across), None)
        if grid is None:
            found.append(grid := Grid(down[-1] if down else "", [], {}))
        grid.across.extend(column for column in cells if column not in grid.across)
        grid.lines[text] = cells
    return [
        grid.turned(across) if len(grid.across) > max(len(grid.lines), _MOST_ACROSS) else grid
        for grid in found
    ]
