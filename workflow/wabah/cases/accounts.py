"""Draws up each region's ledger, from the file's cells and from what each stage left out."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np
import pyarrow.compute as pc

from wabah.cases.ledger import Fate, Ledger, Tally, add_tally
from wabah.cases.stage2_grid.grid import Grid
from wabah.cases.stage3_layout.column_sums import summed
from wabah.cases.stage3_layout.reshaping import Reshaping
from wabah.cases.stage5_rows.flawed_rows import FlawedRow, rows_of_sums
from wabah.cases.stage5_rows.regions import RegionRows
from wabah.cases.stage6_columns.evidence import ColumnEvidence
from wabah.cases.stage7_series.series import RegionSeries, main_role
from wabah.cases.vocabulary.headers import diseases_in, names_rate, names_some_cases
from wabah.cases.vocabulary.numbers import is_number
from wabah.config.remedies import setting
from wabah.messages import Message, joined
from wabah.tables.findings import Finding, Severity
from wabah.tables.series import CASES, SERIES, TOTALS


@dataclass(frozen=True)
class WholeTable:
    """The file's whole table, and the rows that were left out before it was split into regions."""

    grid: Grid
    reshaping: Reshaping
    unused_sheets: list[str] = field(default_factory=list)
    left_out: dict[Fate, tuple[Grid, np.ndarray]] = field(default_factory=dict)

    def leave_out(self, fate: Fate, grid: Grid, positions: np.ndarray) -> None:
        if len(positions):
            self.left_out[fate] = grid, positions


class Accounts:
    """`used` has every column that the reading needs; `members`, the rows of every region."""

    def __init__(
        self,
        source: WholeTable,
        evidence: ColumnEvidence,
        members: Mapping[str, np.ndarray],
        chosen: Mapping[str, int],
        used: Collection[int],
    ) -> None:
        grid, self.reading = evidence.grid, evidence.reading
        self.source, self.grid, self.role = source, grid, main_role(chosen)
        self.at = chosen[self.role]
        self.is_count, self.values = self._counts(grid, np.arange(len(grid)))
        self.regions = {n: _tally(self.is_count[at], self.values[at]) for n, at in members.items()}
        self.rest = {fate: _tally(*self._counts(*rows)) for fate, rows in source.left_out.items()}
        stated = sum(tally.cells for tally in (*self.rest.values(), *self.regions.values()))
        self.untraced = int(_are_counts(source.grid, self.at).sum()) - stated
        self.rest[Fate.UNACCOUNTED] = Tally(abs(self.untraced))
        if cells := source.reshaping.elsewhere:
            values = self.reading.values(np.array(cells, object))
            add_tally(self.rest, Fate.WHERE, Tally(len(cells), float(np.nansum(values))))
        needed = {part for at in used for part in grid.headers[at].strip("[]").split(" + ")}
        needed |= {grid.headers[at] for at in used}
        self.unused = [header for header in grid.headers if header and header not in needed]
        unused = [grid.headers.index(header) for header in self.unused[:200]]
        has_sums = self.role not in SERIES and not grid.lists_patients
        self.rivals = [at for at in unused if has_sums and _may_count_cases(grid, at)]
        self.parts = self._differing_parts() if has_sums else None

    def _differing_parts(self) -> tuple[str, np.ndarray] | None:
        """The columns by sex or age, where the total that is used is not always their sum."""
        if parts := self.grid.splits.get(self.grid.headers[self.at]):
            sums = self.reading.values(summed(self.grid, parts, self.reading))
            if (np.abs(sums - self.values) > 0).any():
                return " + ".join(self.grid.headers[at] for at in parts), sums
        return None

    def _counts(self, grid: Grid, positions: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        values = self.reading.values(grid.cells(self.at, positions))
        return _are_counts(grid, self.at)[positions], values

    def ledger(
        self, name: str, region: RegionRows, series: RegionSeries, lost: list[FlawedRow]
    ) -> Ledger:
        fates, values = np.full(len(self.grid), Fate.UNDATED), self.values.copy()
        fates[rows_of_sums(self.grid, np.setdiff1d(region.members, region.rows))] = Fate.TOTAL
        fates[[row.position for row in lost if row.check != "unreadable"]] = Fate.FLAWED_ROW
        fates[region.rows], values[region.rows] = series.fates[self.role], series.cells[self.role]
        fates, values, counted = (each[region.members] for each in (fates, values, self.is_count))
        rest = dict(self.rest)
        for tally in (tally for other, tally in self.regions.items() if other != name):
            add_tally(rest, Fate.OTHER_REGION, tally)
        return Ledger(
            self.grid.headers[self.at],
            self.role not in SERIES,
            {Fate(fate): _tally(counted & (fates == fate), values) for fate in np.unique(fates)},
            rest,
            self.unused,
            self.source.reshaping.columns,
            self.source.unused_sheets,
            self.grid.lists_patients,
            _rows_by_day(series),
            dict(self._other_cases(region.rows[series.fates[self.role] == Fate.USED])),
        )

    def _other_cases(self, rows: np.ndarray) -> Iterator[tuple[str, float]]:
        for at in self.rivals:
            values = self.reading.values(self.grid.cells(at, rows))
            yield self.grid.headers[at], float(np.nansum(values))
        if self.parts is not None:
            header, values = self.parts
            yield header, float(np.nansum(values[rows]))

    def findings(self, series: RegionSeries) -> Iterator[Finding]:
        file, accepted = self.reading.label, self.reading.options.accept
        severity: Severity = "warning" if "unaccounted" in accepted else "error"
        advice = Message("findings.to_go_on_without", remedy=setting("accept", "unaccounted"))
        for row, role, problem in self._unaccounted(series):
            yield Finding(severity, "unaccounted", file, row, None, role, joined([problem, advice]))
        role = self.role
        lines = set(series.cells[f"row {role}"][series.fates[role] == Fate.USED])
        for row, message in self.source.reshaping.wrong_totals:
            if row in lines and role not in SERIES:
                yield Finding("warning", "total_mismatch", file, row, None, role, message)

    def _unaccounted(self, series: RegionSeries) -> Iterator[tuple[int, str, Message]]:
        """The row, the series and the problem of each."""
        for row, header in self.source.reshaping.lost:
            yield row, self.role, Message("findings.column_in_no_period", header=header)
        for row in self.source.reshaping.above_header[:1]:
            yield row, self.role, Message("findings.row_above_header")
        for role, fates in series.fates.items():
            if len(rows := series.cells[f"row {role}"][fates == Fate.UNACCOUNTED]):
                parts = [Message("findings.unaccounted", count=len(rows))]
                if role in TOTALS and not self.reading.options.counts:
                    parts.append(Message("findings.if_counts", remedy=setting("counts", "daily")))
                yield int(rows[0]), role, joined(parts)
        if count := abs(self.untraced):
            yield int(self.grid.rows[0]), self.role, Message("findings.unaccounted", count=count)


def _are_counts(grid: Grid, at: int) -> np.ndarray:
    """Also those that are hidden or mistyped, but no words such as a signature's date."""
    form = r"(?i)^(?:less than|fewer than|kurang dari)?\PL*\pL?\PL*[\d*]"
    return pc.match_substring_regex(grid.columns[at], form).fill_null(False).to_numpy()


def _may_count_cases(grid: Grid, at: int) -> bool:
    header, meaning = grid.headers[at], grid.meanings.get(at)
    if names_rate(header) or grid.read_as.get(header) == "":
        return False
    if meaning and (meaning.role != CASES or meaning.kind == "total"):
        return False
    is_named = bool(diseases_in(header)) or names_some_cases(header)
    return is_named and any(map(is_number, grid.distinct(at, 5)))


def _tally(marks: np.ndarray, values: np.ndarray) -> Tally:
    return Tally(int(marks.sum()), float(np.nansum(values[marks])))


def _rows_by_day(series: RegionSeries) -> dict[int, list[int]]:
    days, own = series.counts["day"], series.counts["row"]
    found = []
    for role, fates in series.fates.items():
        used = fates == Fate.USED
        periods = np.searchsorted(days, series.cells["day"][used])
        found.append(periods << 32 | series.cells[f"row {role}"][used])
    periods, rows = np.divmod(np.unique(np.concatenate(found)), 1 << 32)
    bounds = np.searchsorted(periods, np.arange(len(days) + 1))
    others = np.bincount(periods, rows != own[periods], len(days))
    return {
        int(days[at] - days[0]): rows[bounds[at] : bounds[at + 1]].tolist()
        for at in np.flatnonzero((others > 0) | (np.diff(bounds) == 0))
    }
