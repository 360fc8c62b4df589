"""Compares the numbers of two results folders, and finds what made them differ."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from wabah.errors import WabahError
from wabah.messages import Message
from wabah.provenance.chain import Origin, Tracer
from wabah.provenance.freshness import input_changes
from wabah.provenance.job import LAST_RECORD
from wabah.provenance.results import Number, Results
from wabah.tables.formats import TABLES

_VERDICTS = ("status", "verdict", "beats_baseline")
_EDITED = Message("provenance.table_edited")


@dataclass(frozen=True)
class Difference:
    id: str
    before: str | None
    """The cell's text; None if that build has no such row."""
    after: str | None
    causes: tuple[Message, ...]


def differences(first: Results, second: Results, tolerance: float = 0) -> Iterator[Difference]:
    """`tolerance` is relative."""
    causes = _Causes(first, second)
    for table, form in TABLES.items():
        old, new = ({row["id"]: row for row in side.table(table)} for side in (first, second))
        for name in dict.fromkeys([*old, *new]):
            if name not in old or name not in new:
                row, column = old.get(name) or new[name], form.numbers[0]
                was, now = (row[column], None) if name in old else (None, row[column])
                yield Difference(name, was, now, causes.of(Number(table, row, column), name in new))
            elif old[name] != new[name]:
                for column in (*form.numbers, *_VERDICTS):
                    before, after = old[name].get(column, ""), new[name].get(column, "")
                    if not cells_agree(before, after, tolerance):
                        number = Number(table, new[name], column)
                        yield Difference(number.id, before, after, causes.of(number, True))


def cells_agree(before: str, after: str, tolerance: float) -> bool:
    try:
        return before == after or math.isclose(
            float(before), float(after), rel_tol=tolerance, abs_tol=tolerance * 1e-3
        )
    except (TypeError, ValueError):
        return False


class _Causes:
    def __init__(self, first: Results, second: Results) -> None:
        self.sides = first, second
        self.tracers = [Tracer(side) for side in self.sides]
        self.at, self.made = cache(self._at), cache(self._made)

    def of(self, number: Number, in_second: bool) -> tuple[Message, ...]:
        name, table = number.row["id"], number.table
        for index in range(2):
            if name in self.made(index, table):
                return (_EDITED,)
        return self.at(self.tracers[in_second].origin(number), in_second)

    def _made(self, index: int, table: str) -> set[str]:
        """The ids of the rows that are not as their step wrote them."""
        side = self.sides[index]
        files = {path for path, _ in side.parts(table).values()}
        written = {row["id"]: row for path in files for row in side.rows(path)}
        shown = {row["id"]: row for row in side.table(table)}
        return {name for name in {*written, *shown} if written.get(name) != shown.get(name)}

    def _at(self, origin: Origin, in_second: bool) -> tuple[Message, ...]:
        found, planned = [], self.sides[not in_second].record(LAST_RECORD).upstream
        for step in self.tracers[in_second].chain(origin)["steps"]:
            if step["record"] not in planned:
                subject = " ".join(step["subject"].values())
                code = "provenance.only_in_second" if in_second else "provenance.only_in_first"
                found = [Message(code, subject=subject)]
                continue
            try:
                before, after = (side.record(step["record"]) for side in self.sides)
            except WabahError as error:
                found.append(error.message)
                continue
            found += input_changes(before, after.sources, after.settings, after.code)
        return tuple(dict.fromkeys(found)) or (Message("provenance.no_input_changed"),)
