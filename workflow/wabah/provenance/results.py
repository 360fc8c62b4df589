"""Reads a results folder: its records, its tables, and the number behind an id."""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache
from pathlib import Path

from wabah.errors import WabahError
from wabah.files.workspace import RESULTS, ProjectPaths
from wabah.messages import Message, joined
from wabah.provenance.job import LAST_RECORD, RECORD_SUFFIX
from wabah.provenance.record import Record, read_record
from wabah.provenance.store import RecordStore
from wabah.tables.cells import Row, rows_in
from wabah.tables.formats import TABLES


@dataclass(frozen=True)
class Number:
    table: str
    row: Row
    column: str

    @property
    def id(self) -> str:
        is_main = self.column == TABLES[self.table].numbers[0]
        return self.row["id"] if is_main else f"{self.row['id']}:{self.column}"

    @property
    def value(self) -> float | None:
        return float(cell) if (cell := self.row.get(self.column)) else None


class Results:
    """Paths start at the folder. Each file is read once."""

    def __init__(self, folder: Path) -> None:
        if not any((folder / "tables").glob(f"*{RECORD_SUFFIX}")):
            raise WabahError(Message("results.none", folder=folder))
        self.folder = folder
        self._store = RecordStore(ProjectPaths(folder.parent))
        self.record, self.rows = cache(self._record), cache(self._rows)
        self.parts, self.makers = cache(self._parts), cache(self._makers)

    def _missing(self, path: str) -> WabahError:
        return WabahError(Message("results.damaged", path=self.folder / path))

    def _record(self, name: str) -> Record:
        try:
            return read_record(self.folder / name)
        except FileNotFoundError:
            raise self._missing(name) from None

    def _rows(self, path: str) -> list[Row]:
        try:
            file = (
                self._store.latest(path) if self.folder.name == RESULTS.name else self.folder / path
            )
            return list(rows_in(file.read_bytes()))
        except (FileNotFoundError, UnicodeError, csv.Error):
            raise self._missing(path) from None

    def table(self, name: str) -> list[Row]:
        path = f"tables/{name}.csv"
        if not (self.folder / path).exists() and self._was_never_built(name):
            return []
        rows = self.rows(path)
        if rows and "id" not in rows[0]:
            raise self._missing(path)
        return rows

    def _was_never_built(self, table: str) -> bool:
        """As in the results of an earlier wabah, which had fewer tables."""
        record = f"tables/{table}{RECORD_SUFFIX}"
        if (self.folder / record).exists() or not (self.folder / LAST_RECORD).exists():
            return False
        return record not in self.record(LAST_RECORD).upstream

    def _makers(self, record: str) -> dict[str, str]:
        """For each file that a job could read, the record of the job that made it."""
        return {
            output: name
            for name in self.record(record).upstream
            for output in self.record(name).outputs
        }

    def _parts(self, table: str) -> dict[str, tuple[str, str]]:
        """For each id, the file in which its row first stood, and that file's record."""
        if self._was_never_built(table):
            return {}
        record = f"tables/{table}{RECORD_SUFFIX}"
        return {
            row["id"]: (path, self.makers(record)[path])
            for path in self.record(record).read
            for row in self._rows(path)
        }

    def maker_of(self, path: str) -> str | None:
        """The record that lists a file."""
        documents = (found.name for found in self.folder.glob(f"*{RECORD_SUFFIX}"))
        own = (name for name in documents if path in self.record(name).outputs)
        return next(own, None) or self.makers(LAST_RECORD).get(path)

    def numbers(self, table: str) -> Iterator[Number]:
        """Every number, and for a row without its main number, the blank that its id names."""
        columns = TABLES[table].numbers
        for row in self.table(table):
            yield from (Number(table, row, c) for c in columns if row.get(c) or c == columns[0])

    def number(self, wanted: str) -> Number:
        name, _, column = wanted.partition(":")
        for table, form in TABLES.items():
            for row in self.table(table) if name.startswith(f"{form.prefix}.") else ():
                if row["id"] == name:
                    if column and column not in form.numbers:
                        choices = [f"{name}:{other}" for other in form.numbers]
                        raise WabahError(
                            Message("results.no_column", column=column, choices=choices)
                        )
                    return Number(table, row, column or form.numbers[0])
        problem = Message("results.no_id", wanted=wanted, folder=self.folder / "tables")
        near = self._near(name)
        hint = Message("results.near_ids", ids=joined(near, "\n  ")) if near else None
        raise WabahError(joined([problem, hint]))

    def _near(self, wanted: str, most: int = 6) -> list[str]:
        ids = {row["id"].casefold(): row["id"] for table in TABLES for row in self.table(table)}
        words = re.findall(r"[^\W_]+", wanted := wanted.casefold())
        # Comparing letter by letter is slow, so only the ids that share most words are compared.
        shared = {name: sum(word in name for word in words) for name in ids}
        likely = sorted(ids, key=lambda name: (-shared[name], len(name)))[:3000]
        holding_all = [name for name in likely if words and shared[name] == len(words)]
        matches = [*holding_all[:most], *get_close_matches(wanted, likely, most, 0.5)]
        return [ids[name] for name in dict.fromkeys(matches)][:most]
