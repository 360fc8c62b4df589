"""What a build has made, as the report looks it up."""

import json
from collections import defaultdict
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

from wabah.provenance.record import Record
from wabah.provenance.results import Results, Row
from wabah.tables.cells import rows_in
from wabah.tables.formats import TABLES


class BuildOutputs:
    """Paths start at results/. Whatever failed is simply absent."""

    def __init__(
        self, results: Results, records: Mapping[str, Record], read: Callable[[str], bytes]
    ) -> None:
        self.results, self.records, self.read = results, records, read
        self.makers = {path: name for name, item in records.items() for path in item.outputs}
        self.json, self._table = cache(self._json), cache(self._rows)
        self._figures = [path[:-4] for path in self.makers if path.endswith(".png")]
        self._grouped = cache(self._group)

    def rows(self, table: str, **cells: str) -> list[Row]:
        """The rows of a table that have these cells."""
        return self._grouped(table, tuple(cells)).get(tuple(cells.values()), [])

    def row(self, table: str, **cells: str) -> Row | None:
        """The last such row."""
        return next(reversed(self.rows(table, **cells)), None)

    def values(self, table: str, column: str, **cells: str) -> list[str]:
        """What a column holds in those rows, each once."""
        return list(dict.fromkeys(row[column] for row in self.rows(table, **cells)))

    def file_rows(self, path: str) -> list[Row]:
        if path not in self.makers:
            return []
        self.read(path)  # Checks the file against its record, and notes that it was used.
        return self.results.rows(path)

    def read_rows(self, path: str) -> list[Row]:
        """The same, not kept in memory: for the files that every region has."""
        return list(rows_in(self.read(path))) if path in self.makers else []

    def ids_in(self, folder: str) -> list[str]:
        """Those of the rows that a folder gives to the tables."""
        parts = (self.file_rows(f"{folder}/{table}.csv") for table in TABLES)
        return [row["id"] for rows in parts for row in rows]

    def done(self, step: str) -> dict[str, Record]:
        """The step's finished jobs, by their folder."""
        return {
            name.rpartition("/")[0]: record
            for name, record in self.records.items()
            if record.step == step and record.status == "done"
        }

    def figures(self, prefix: str) -> list[str]:
        """The paths that start so, less their ending."""
        return [stem for stem in self._figures if stem.startswith(prefix)]

    def _json(self, path: str) -> Any:
        return json.loads(self.read(path)) if path in self.makers else {}

    def _rows(self, table: str) -> list[Row]:
        return self.file_rows(f"tables/{table}.csv")

    def _group(self, table: str, columns: tuple[str, ...]) -> dict[tuple[str, ...], list[Row]]:
        groups = defaultdict(list)
        for row in self._table(table):
            groups[tuple(row[column] for column in columns)].append(row)
        return groups
