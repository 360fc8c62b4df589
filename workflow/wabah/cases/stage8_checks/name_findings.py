"""Flaws that show in the names of rows: patients who stand twice, and regions of a panel."""

from collections.abc import Iterator, Mapping
from datetime import date

import numpy as np
import pandas as pd

from wabah.cases.stage3_layout.patient_lists import identifiers, row_numbers
from wabah.cases.stage3_layout.picking import unified
from wabah.cases.stage5_rows.regions import Region
from wabah.cases.stage5_rows.spellings import other_spellings
from wabah.cases.stage5_rows.stray_rows import FlawedRow
from wabah.cases.stage6_columns.evidence import Evidence
from wabah.cases.stage7_series.cells import Columns
from wabah.cases.stage7_series.subtotals import ENOUGH_PROOF, proof_of_sum
from wabah.cases.vocabulary.parts import names_country, names_sum
from wabah.messages import Message
from wabah.tables.series import SERIES


def repeated_patients(evidence: Evidence, region: Region) -> Iterator[FlawedRow]:
    """Both rows still count. The message quotes no cell, since a report is passed on."""
    grid, rows = evidence.grid, np.sort(region.rows)
    numbers, names = identifiers(grid)
    # A name, or a number that begins anew each month, proves little unless the rest agrees.
    serials = row_numbers(grid)
    every = range(len(grid.headers))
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


def misspelt_regions(evidence: Evidence) -> Iterator[tuple[str, FlawedRow]]:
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
    counts: Mapping[str, Columns], role: str, evidence: Evidence, dated: bool
) -> Iterator[tuple[str, FlawedRow]]:
    """Those whose rows stop before the period that most regions have reached."""
    if len(counts) < 2 or evidence.grid.lists_patients:
        return
    newest = int(np.quantile([own["day"][-1] for own in counts.values()], 0.75, method="higher"))
    writes_zeros = role in SERIES or any((own[role] == 0).any() for own in counts.values())
    for name, own in counts.items():
        # In a table without zeros, a region with few cases has no row where it had none.
        if own["day"][-1] < newest and (writes_zeros or not (own[role][-8:] < 5).any()):
            last, others = (date.fromordinal(d) if dated else d for d in (own["day"][-1], newest))
            message = Message("findings.region_behind", name=name, last=last, others=others)
            rows = evidence.regions[name].rows
            at = rows[evidence.cadence.ends[rows] <= own["day"][-1]][-1]
            yield name, FlawedRow(at, "region_behind", message, role)
