"""Counts how often the reader's own decisions are right, asked about, or wrong.

python tests/benchmarks/misreads.py [covid_19_indonesia_time_series_all.csv]

Cuts seeded stretches from the national file, and hides what the headers would give away.
"""

import sys
from collections import Counter, defaultdict
from datetime import date, timedelta
from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd

from wabah.cases.dates import read_dates
from wabah.cases.options import TableOptions
from wabah.cases.reader import cases_from_frame
from wabah.errors import WabahError

NATIONAL = Path(__file__).parents[3] / "shared/data/covid_19_indonesia_time_series_all.csv"
STRETCHES = 200
TOTALS = {"positif": "Total Cases", "sembuh": "Total Recovered", "meninggal": "Total Deaths"}
DAILY = {name: header.replace("Total", "New") for name, header in TOTALS.items()}


def read(stretch, columns):
    table = {name: stretch[header].to_numpy() for name, header in columns.items()}
    return cases_from_frame(pd.DataFrame({"hari": range(len(stretch)), **table}))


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
            found = read_dates(cells, np.arange(length), TableOptions(), [])
        except WabahError:
            yield form, "refused"
        else:
            yield form, "right" if list(found) == [day.toordinal() for day in days] else "WRONG"


def main(path):
    tallies = defaultdict(Counter)
    locations = [rows for _, rows in pd.read_csv(path).groupby("Location")]
    random = np.random.default_rng(0)
    for _ in range(STRETCHES):
        rows, length = locations[random.integers(len(locations))], random.integers(14, 120)
        start = random.integers(len(rows) - length)
        for name, outcome in stretch_outcomes(rows[start : start + length]):
            tallies[name][outcome] += 1
    for form, outcome in date_outcomes():
        tallies[f"dates as {form}"][outcome] += 1
    for name, tally in tallies.items():
        print(f"{name}: {dict(tally.most_common())}")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else NATIONAL)
