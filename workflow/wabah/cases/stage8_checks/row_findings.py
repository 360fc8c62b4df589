"""Findings about whole rows: those left out, totals that are off, and names that stand twice."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from datetime import date
from itertools import compress, groupby

import numpy as np
import pandas as pd

from wabah.cases.ledger import Fate
from wabah.cases.reading import Reading
from wabah.cases.stage2_grid.grid import Grid
from wabah.cases.stage3_layout.patient_lists import identifiers, row_numbers
from wabah.cases.stage3_layout.picking import unified
from wabah.cases.stage5_rows import flawed_rows
from wabah.cases.stage5_rows.flawed_rows import FlawedRow, rows_of_sums
from wabah.cases.stage5_rows.regions import RegionRows, other_spellings
from wabah.cases.stage6_columns.evidence import ColumnEvidence
from wabah.cases.stage7_series.assembly import Columns
from wabah.cases.stage7_series.series import RegionSeries, main_role
from wabah.cases.stage7_series.wholes import ENOUGH_PROOF, mismatch, proof_of_sum
from wabah.cases.stage8_checks.rules import MOST_ROWS_LOST
from wabah.cases.vocabulary.parts import QUARTER, names_country, names_sum, names_total
from wabah.messages import Message, joined
from wabah.tables.findings import Finding
from wabah.tables.series import SERIES

_MOST_TOTALS = 200


def finding_of(row: FlawedRow, evidence: ColumnEvidence, is_error: bool = False) -> Finding:
    timeline, reading = evidence.timeline, evidence.reading
    day = timeline.days[row.position] if row.day is None else row.day
    when = date.fromordinal(int(day)) if timeline.dated and day > 0 else None
    is_error = is_error and row.check not in reading.options.accept
    place = reading.label, int(evidence.grid.rows[row.position]), when, row.series or timeline.role
    return Finding("error" if is_error else "warning", row.check, *place, row.message)


def kept_rows(
    region: RegionRows, broken: list[FlawedRow], evidence: ColumnEvidence
) -> tuple[np.ndarray, list[Finding]]:
    """Which of the region's rows are kept, and what is amiss with their dates."""
    timeline, lines = evidence.timeline, evidence.grid.rows
    lost = list(compress(broken, np.isin([row.position for row in broken], region.members)))
    stretches: list[FlawedRow] = []
    lone = flawed_rows.lone_dates(timeline.days[region.rows])
    for part in region.by_part() if timeline.role == "date" else ():
        strays = flawed_rows.dates_out_of_line(timeline.days, np.sort(part), lone)
        rest = np.setdiff1d(part, [row.position for row in strays])
        lost += strays
        stretches += flawed_rows.wrong_years(timeline.days, rest, lines)
    widespread = len(lost) > max(1, MOST_ROWS_LOST * len(region.members))
    findings = [finding_of(row, evidence, widespread) for row in _runs_joined(lost, region, lines)]
    findings += [finding_of(row, evidence, is_error=True) for row in stretches]
    if warning := timeline.guess.warning:
        file = evidence.reading.label
        findings.append(Finding("warning", "week_calendar", file, None, None, "date", warning))
    return ~np.isin(region.rows, [row.position for row in lost]), findings


def _runs_joined(
    lost: list[FlawedRow], region: RegionRows, lines: np.ndarray
) -> Iterator[FlawedRow]:
    """One for each run of the region's rows that are of another period."""
    places = np.searchsorted(np.sort(region.members), [row.position for row in lost])
    order = np.arange(len(lost))
    offsets = np.where([row.check == "other_period" for row in lost], places - order, -1 - order)
    for _, run in groupby(zip(lost, offsets, strict=True), lambda p: (p[0].message, p[1])):
        first, *rest = (row for row, _ in run)
        if rest:
            last = Message("general.row", number=lines[rest[-1].position])
            more = Message("findings.same_for_rows", count=len(rest) + 1, last=last)
            first = replace(first, message=joined([first.message, more]))
        yield first


def wrong_columns(
    evidence: ColumnEvidence, region: RegionRows, series: RegionSeries, chosen: Mapping[str, int]
) -> Iterator[FlawedRow]:
    """Totals that are below the sum of their columns by sex or age."""
    grid = evidence.grid
    for role, fates in series.fates.items():
        header, rows = grid.headers[chosen[role]], region.rows[fates == Fate.USED]
        own = evidence.values(chosen[role])[rows]
        parts = np.nansum([evidence.values(at)[rows] for at in grid.splits.get(header, [])], axis=0)
        for at in np.flatnonzero((parts > 1.1 * own) & (parts > 0)):
            yield FlawedRow(rows[at], "total_mismatch", mismatch(header, own[at], parts[at]), role)


def wrong_rows(
    evidence: ColumnEvidence,
    region: RegionRows,
    series: RegionSeries,
    at: int,
    broken: list[FlawedRow],
    in_file: Callable[[], np.ndarray] | None,
) -> Iterator[FlawedRow]:
    """An undated total must be the sum of the nearest rows that have its year and its parts.

    `in_file` gives `counts_by_line`, if the file has other rows than the region's.
    """
    grid, role = evidence.grid, main_role(series.fates)
    undated = np.setdiff1d(region.members, [*region.rows, *(row.position for row in broken)])
    totals = rows_of_sums(grid, undated)[:_MOST_TOTALS]
    if role in SERIES or not len(totals):
        return
    values = evidence.reading.values(evidence.texts(at))
    is_dated = np.isin(np.arange(len(grid)), region.rows)
    is_used = np.isin(np.arange(len(grid)), region.rows[series.fates[role] == Fate.USED])
    columns = [c for c in grid.positions if grid.role(c) == "year" or c in region.dividers]
    for row, cells in zip(totals, grid.lines_at(totals), strict=True):
        label = next((cell for cell in cells if names_total(cell) or QUARTER.search(cell)), "")
        if not label or not values[row] > 0:
            continue
        alike = is_dated.copy()
        for texts in map(evidence.texts, columns):
            if texts[row] and (same := alike & (texts == texts[row])).any():
                alike = same
        choices = (np.nan_to_num(values) * rows for rows in (alike, alike & is_used, is_used))
        if any(_is_sum_of_neighbours(counts, row, values[row]) for counts in choices):
            continue
        # A grand total may stand among one region's rows, as under a merged name.
        if in_file and (
            values[row] > 1.5 * np.nansum(values[alike])
            or _is_sum_of_neighbours(in_file(), grid.rows[row], values[row])
        ):
            continue
        message = Message("findings.wrong_total_row", label=label, value=values[row])
        yield FlawedRow(row, "total_mismatch", message, role)


def counts_by_line(grid: Grid, at: int, reading: Reading) -> np.ndarray:
    """The counts in each line of the file, without its rows of sums."""
    counts = np.nan_to_num(reading.values(grid.column(at)))
    counts[rows_of_sums(grid, np.arange(len(grid)))] = 0
    return np.bincount(grid.rows, counts)


def _is_sum_of_neighbours(counts: np.ndarray, row: int, total: float) -> bool:
    runs = (counts[:row][::-1].cumsum(), counts[row:].cumsum(), [counts.sum()])
    return bool(np.isclose(np.concatenate(runs), total, rtol=0, atol=0.5).any())


def repeated_patients(evidence: ColumnEvidence, region: RegionRows) -> Iterator[FlawedRow]:
    """Both rows still count. The message quotes no cell, since a report is passed on."""
    grid, rows = evidence.grid, np.sort(region.rows)
    numbers, names = identifiers(grid)
    # A name, or a number that begins anew each month, proves little unless the rest agrees.
    serials = row_numbers(grid)
    every = grid.positions
    tests = [(at, [at]) for at in numbers] + [(at, list(every)) for at in serials]
    tests += [(at, [other for other in every if other not in serials]) for at in names]
    for at, columns in tests:
        cells = pd.DataFrame({other: unified(grid.cells(other, rows)) for other in columns})
        keys = [evidence.days[rows], *(cells[other] for other in columns)]
        first = pd.Series(rows).groupby(keys).transform("first").to_numpy()
        again = np.flatnonzero((first != rows) & cells[at].str.contains(r"[^\W0]").to_numpy(bool))
        if len(again):
            header, row, count = grid.headers[at], grid.rows[first[again[0]]], len(again)
            message = Message("findings.repeated_patient", header=header, row=row, count=count)
            yield FlawedRow(rows[again[0]], "repeated_patient", message)
            return


def misspelt_regions(evidence: ColumnEvidence) -> Iterator[tuple[str, FlawedRow]]:
    names, rows = list(evidence.regions), [region.rows for region in evidence.regions.values()]
    places = np.repeat(np.arange(len(rows)), list(map(len, rows)))
    days = evidence.days[np.concatenate(rows)]
    for rare, usual in other_spellings(days, places, names.__getitem__):
        message = Message("findings.region_respelt", name=names[rare], usual=names[usual])
        yield names[usual], FlawedRow(rows[rare][0], "part_spelling", message)


def sum_among_regions(
    counts: Mapping[str, Columns], role: str, are_countries: bool
) -> dict[str, bool]:
    """The region that has about as many cases as all the others, and whether that is no chance."""
    counts = {name: own for name, own in counts.items() if not names_sum(name)}
    if len(counts) < 3:
        return {}
    sizes = pd.DataFrame({name: pd.Series(own[role], own["day"]) for name, own in counts.items()})
    name = sizes.sum().idxmax()
    others = sizes.drop(columns=name).fillna(0).clip(lower=0)
    rest = others.sum(axis=1)
    is_sure = proof_of_sum(sizes[name].to_numpy(), others.to_numpy()) >= ENOUGH_PROOF
    is_near = (sizes[name] / rest)[rest > 0].between(0.97, 1.25).mean() >= 0.8
    is_their_country = names_country(str(name)) and not are_countries
    return {str(name): is_sure or is_their_country} if is_near else {}


def regions_behind(
    counts: Mapping[str, Columns], role: str, evidence: ColumnEvidence
) -> Iterator[tuple[str, FlawedRow]]:
    """Those whose rows stop before the period that most regions have reached."""
    if len(counts) < 2 or evidence.grid.lists_patients:
        return
    newest = int(np.quantile([own["day"][-1] for own in counts.values()], 0.75, method="higher"))
    writes_zeros = role in SERIES or any((own[role] == 0).any() for own in counts.values())
    for name, own in counts.items():
        # In a table without zeros, a region with few cases has no row where it had none.
        if own["day"][-1] < newest and (writes_zeros or not (own[role][-8:] < 5).any()):
            days = own["day"][-1], newest
            last, others = map(date.fromordinal, days) if evidence.timeline.dated else days
            message = Message("findings.region_behind", name=name, last=last, others=others)
            rows = evidence.regions[name].rows
            at = rows[evidence.cadence.ends[rows] <= own["day"][-1]][-1]
            yield name, FlawedRow(at, "region_behind", message, role)
