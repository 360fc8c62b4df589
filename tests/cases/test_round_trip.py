"""Writes a simulated table in a random mix of forms, and reads it back."""

import csv
import io
import os
from datetime import date, timedelta
from itertools import zip_longest

import numpy as np
import pandas as pd
import xlwt
from hypothesis import given, settings
from hypothesis import strategies as st

from wabah.cases.reader import read_cases
from wabah.config.table import TableOptions

MONTHS = "Januari Februari Maret April Mei Juni Juli Agustus September Oktober November Desember"
WEEKDAYS = "Senin Selasa Rabu Kamis Jum'at Sabtu Minggu"
DATE_FORMS = {
    "typed": lambda day: day,
    "iso": lambda day: f"{day}",
    "day first": lambda day: f"{day:%d/%m/%Y}",
    "month first": lambda day: f"{day.month}/{day.day}/{day.year}",
    "short year": lambda day: f"{day:%d-%m-%y}",
    "short, month first": lambda day: f"{day:%m/%d/%y}",
    "abbreviated": lambda day: f"{day.day}-{MONTHS.split()[day.month - 1][:3]}-{day:%y}",
    "english": lambda day: f"{day:%B} {day.day}, {day.year}",
    "indonesian": lambda day: (
        f"{WEEKDAYS.split()[day.weekday()]}, {day.day} {MONTHS.split()[day.month - 1]} {day.year}"
    ),
    "serial": lambda day: (day - date(1899, 12, 30)).days,
    "timestamp": lambda day: f"{day}T01:30:00+07:00",
}
NUMBER_FORMS = {
    "typed": int,
    "commas": lambda n: f"{n:,}",
    "points": lambda n: f"{n:,}".replace(",", "."),
    "spaces": lambda n: f"{n:,}".replace(",", "\xa0"),
    "decimal point": lambda n: f"{n:.1f}",
    "decimal comma": lambda n: f"{n:,}".replace(",", ".") + ",0",
}
WORDS = {
    "confirmed": ["positif", "konfirmasi", "kasus", "cases", "confirmed"],
    "recovered": ["sembuh", "recovered", "recoveries"],
    "deaths": ["meninggal", "deaths", "kematian"],
}
TOTAL_HEADERS = ["{}", "jumlah {}", "total {}", "{} (kumulatif)", "cumulative_{}"]
DAILY_HEADERS = ["{} baru", "new_{}", "{} harian", "penambahan {}"]


def simulated(random, days):
    scale = 10 ** random.integers(0, 4)
    levels = {"confirmed": 40, "recovered": 20, "deaths": 3}
    return {s: random.integers(1, n * scale + 1, len(days)).cumsum() for s, n in levels.items()}


def text_file(rows, pick):
    text = io.StringIO()
    csv.writer(
        text,
        delimiter=pick([",", ";", "\t", "|"]),
        lineterminator=pick(["\n", "\r\n", "\r"]),
        quoting=pick([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    ).writerows(rows)
    return text.getvalue().encode(pick(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"]))


def xls_file(rows):
    book, content = xlwt.Workbook(), io.BytesIO()
    sheet, as_date = book.add_sheet("Data"), xlwt.easyxf(num_format_str="DD/MM/YYYY")
    for number, row in enumerate(rows):
        for position, cell in enumerate(row):
            sheet.write(number, position, cell, *[as_date] * isinstance(cell, date))
    book.save(content)
    return content.getvalue()


def workbook_file(rows, engine):
    content = io.BytesIO()
    rows = zip(*zip_longest(*rows), strict=True)
    pd.DataFrame(rows, dtype=object).to_excel(content, header=False, index=False, engine=engine)
    return content.getvalue()


@settings(max_examples=int(os.environ.get("WABAH_EXAMPLES", "120")))
@given(data=st.data(), seed=st.integers(0, 2**32))
def test_any_mix_of_forms_gives_the_same_table(tmp_path_factory, data, seed):
    def pick(choices):
        return data.draw(st.sampled_from(list(choices)))

    def maybe():
        return data.draw(st.booleans())

    random = np.random.default_rng(seed)
    first = date(2019, 1, 1) + timedelta(int(random.integers(2000)))
    steps = random.choice(pick([[1], [7], [1, 1, 2, 5]]), random.integers(14, 30))
    days = [first + timedelta(int(day)) for day in steps.cumsum()]
    regions = {name: simulated(random, days) for name in pick([["Riau"], ["Aceh", "Riau", "Bélu"]])}
    as_date, as_number = DATE_FORMS[pick(DATE_FORMS)], NUMBER_FORMS[pick(NUMBER_FORMS)]
    case, daily = pick([str.lower, str.upper, str.title]), maybe()
    form = pick(DAILY_HEADERS if daily else TOTAL_HEADERS)
    headers = {
        s: case(form.format(pick(WORDS[s]))) for s in data.draw(st.permutations(list(WORDS)))
    }

    def cells(totals):
        return [as_number(n) for n in (np.diff(totals, prepend=0) if daily else totals).tolist()]

    kind = pick(["text", "text", "text", "text", "xlsx", "xls", "ods", "parquet"])
    if kind != "parquet" and pick(["long", "long", "wide"]) == "wide":
        header = [case("provinsi"), "Status", *map(as_date, days)]
        rows = [[name, headers[s], *cells(regions[name][s])] for name in regions for s in headers]
    else:
        header = [case(pick(["tanggal", "date"])), case("provinsi"), *headers.values()]
        rows = [
            [as_date(day), name, *counts]
            for name, totals in regions.items()
            for day, *counts in zip(days, *(cells(totals[s]) for s in headers), strict=True)
        ]
    rows = pick([rows, rows[::-1], [rows[n] for n in random.permutation(len(rows))]])

    if kind == "parquet":
        content = pd.DataFrame(rows, columns=header).to_parquet()
    else:
        for extra in ([], header):
            if maybe():
                rows.insert(random.integers(1, len(rows)), extra)
        title = [["Data kasus COVID-19, Dinas Kesehatan"], ["Diperbarui:", "5 Oktober 2021"], []]
        rows = [*title * maybe(), header, *rows, *[[], ["Sumber: dinkes; 2021"]] * maybe()]
        if maybe():
            rows = [["", *row] for row in rows]
        if kind == "text":
            content = text_file(rows, pick)
        elif kind == "xls":
            content = xls_file(rows)
        else:
            content = workbook_file(rows, {"xlsx": "xlsxwriter", "ods": "odf"}[kind])

    path = tmp_path_factory.getbasetemp() / "table"
    path.write_bytes(content)
    where = {"provinsi": "Riau"} if len(regions) > 1 else {}
    cases = read_cases(path, TableOptions(where=where))
    assert list(cases.frame["date"].dt.date) == days
    for series, totals in regions["Riau"].items():
        assert list(cases.frame[series]) == list(totals)
    assert not {"unreadable", "blank", "duplicate_date"} & {f.check for f in cases.findings}
    cases.require_usable()
