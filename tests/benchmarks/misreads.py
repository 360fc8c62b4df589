"""Counts how often the reader's own decisions are right, asked about, or wrong.

python tests/benchmarks/misreads.py [FOLDER]

Cuts seeded stretches from the national file and from the tables in FOLDER/seasonal, and hides what
the headers would give away.
"""

import sys
from collections import Counter, defaultdict
from datetime import date, timedelta
from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd

from wabah.cases.reader import read_cases
from wabah.cases.reading import Reading
from wabah.cases.stage4_calendar.dates import read_dates
from wabah.config.table import TableOptions
from wabah.errors import WabahError

DATA = Path(__file__).parents[3] / "shared/data"
NATIONAL = "covid_19_indonesia_time_series_all.csv"
STRETCHES = 200
LONGEST = {"W-SAT": 60, "ME": 36, "YE": 18}
TOTALS = {"positif": "Total Cases", "sembuh": "Total Recovered", "meninggal": "Total Deaths"}
DAILY = {name: header.replace("Total", "New") for name, header in TOTALS.items()}


def read(stretch, columns):
    table = {name: stretch[header].to_numpy() for name, header in columns.items()}
    return read_cases(pd.DataFrame({"hari": range(len(stretch)), **table}))


def kind_outcome(stretch, columns, daily):
    try:
        frame = read(stretch, columns).require_usable().frame
    except WabahError:
        return "refused"
    written = stretch[list(columns.values())].to_numpy()
    found = frame[["confirmed", "recovered", "deaths"][: len(columns)]].to_numpy()
    return "right" if np.array_equal(found, written.cumsum(0) if daily else written) else "WRONG"


def severity(stretch, columns, check):
    return next((f.severity for f in read(stretch, columns).findings if f.check == check), "none")


def stretch_outcomes(stretch):
    outcomes = {"total sembuh": "Total Recovered", "total meninggal": "Total Deaths"}
    swapped = dict(zip(outcomes, reversed(outcomes.values()), strict=True))
    cases = {"total positif": "Total Cases"}
    yield "three totals", kind_outcome(stretch, TOTALS, False)
    yield "three daily counts", kind_outcome(stretch, DAILY, True)
    yield "one daily count", kind_outcome(stretch, {"positif": "New Cases"}, True)
    for name, header in (("true active", "Total Active Cases"), ("total as active", "Total Cases")):
        yield name, severity(stretch, {"aktif": header, **outcomes}, "active_is_total")
    for name, columns in (("not swapped", outcomes), ("swapped", swapped)):
        yield name, severity(stretch, cases | columns, "swapped")


def date_outcomes():
    forms = ("%d/%m/%Y", "%m/%d/%Y", "%d/%m/%y", "%m/%d/%y", "%y/%m/%d")
    for start, step, length, form in product(range(0, 730, 3), (1, 7), (3, 5, 12, 30), forms):
        days = [date(2020, 1, 1) + timedelta(start + step * n) for n in range(length)]
        cells = np.array([day.strftime(form) for day in days], object)
        try:
            found = read_dates(cells, np.arange(length), Reading(TableOptions()))
        except WabahError:
            yield form, "refused"
        else:
            yield form, "right" if list(found) == [day.toordinal() for day in days] else "WRONG"


def seasonal_series(path, period):
    """Each region's counts in its whole periods, and the sum of all regions."""
    table = pd.read_csv(path, parse_dates=["date"]).pivot(
        index="date", columns="region", values="new_confirmed"
    )
    table["all"] = table.sum(axis=1)
    summed = table.resample(period).sum(min_count=1)
    if len(summed) > len(table):
        return []
    return [column.dropna() for _, column in summed.iloc[1:-1].items()]


def longest_rise(counts):
    """The stretch that looks most like a running total."""
    runs = (counts.diff() < 0).cumsum()
    return counts[runs == runs[counts > 0].mode().iloc[-1]]


def seasonal_outcome(written, right):
    try:
        table = read_cases(pd.DataFrame({"tanggal": written.index, "kasus": written.to_numpy()}))
        found = table.require_usable().frame["confirmed"]
    except WabahError as refusal:
        return "refused" if "--counts" in str(refusal) else "REFUSED OTHERWISE"
    return "right" if np.array_equal(found, right) else "WRONG"


def seasonal_outcomes(folder, random):
    for period, longest in LONGEST.items():
        tables = [
            s for path in sorted(folder.glob("*.csv")) if (s := seasonal_series(path, period))
        ]
        for counts in (series for table in tables for series in table):
            if len(rise := longest_rise(counts)) > 1:
                yield f"{period}, longest rise", seasonal_outcome(rise, rise.cumsum())
        for turn in range(STRETCHES):
            table = tables[turn % len(tables)]
            counts = table[random.integers(len(table))]
            length = random.integers(2, min(longest, len(counts)) + 1)
            start = random.integers(len(counts) - length + 1)
            stretch, totals = (
                counts[start : start + length],
                counts.cumsum()[start : start + length],
            )
            yield f"{period}, counts", seasonal_outcome(stretch, stretch.cumsum())
            yield f"{period}, totals", seasonal_outcome(totals, totals)


def main(folder):
    tallies = defaultdict(Counter)
    locations = [rows for _, rows in pd.read_csv(folder / NATIONAL).groupby("Location")]
    random = np.random.default_rng(0)
    for _ in range(STRETCHES):
        rows, length = locations[random.integers(len(locations))], random.integers(14, 120)
        start = random.integers(len(rows) - length)
        for name, outcome in stretch_outcomes(rows[start : start + length]):
            tallies[name][outcome] += 1
    for name, outcome in seasonal_outcomes(folder / "seasonal", random):
        tallies[name][outcome] += 1
    for form, outcome in date_outcomes():
        tallies[f"dates as {form}"][outcome] += 1
    for name, tally in tallies.items():
        print(f"{name}: {dict(tally.most_common())}")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else DATA)
