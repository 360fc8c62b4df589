"""Writes known counts as offices do, at random, and says whether the reader finds their total."""

import numpy as np
import pandas as pd

from wabah.cases.ledger import Fate, combined
from wabah.cases.reader import read_cases
from wabah.config.remedies import remedies_in, settings_of
from wabah.config.table import TableOptions
from wabah.errors import WabahError

SPLITS = {
    "kecamatan": ["Sukamaju", "Mekar Jaya", "Rata Agung", "Teluk Biru", "Padang Luas"],
    "sumber": ["klinik", "rumah sakit", "laboratorium"],
    "kelompok_umur": ["0-4 th", "5-14 th", "15-44 th", "45+ th"],
    "jenis_kelamin": ["L", "P"],
}


def split_table(counts, random):
    """`counts` is a Series by date. Gives the table, and the names of what was done to it."""
    table = pd.DataFrame({"tanggal": counts.index.strftime("%Y-%m-%d"), "n": counts.to_numpy(int)})
    traits = []

    def happens(trait, probability):
        traits.extend([trait] * (does := random.random() < probability))
        return does

    headers = [header for header in SPLITS if random.random() < 0.4][-2:]
    summed = None
    for header in headers:
        names = SPLITS[header][: random.integers(2, 6)]
        has_blank = happens("unknown part", 0.4)
        names = [*names, random.choice(["", "", "NA"])] if has_blank else names
        shares = random.dirichlet(np.full(len(names), 1.5))
        table = table.loc[table.index.repeat(len(names))].assign(
            n=random.multinomial(table["n"], shares).ravel(), **{header: names * len(table)}
        )
        table = table.reset_index(drop=True)
        if summed is None and happens("total rows", 0.4):
            unnamed = [] if has_blank else ["", "NA"]
            summed = header, random.choice(["Jumlah", "Total", *unnamed])
    if summed:
        keys = ["tanggal", *(header for header in headers if header != summed[0])]
        totals = table.groupby(keys, as_index=False)["n"].sum().assign(**{summed[0]: summed[1]})
        if summed[1] in ("Jumlah", "Total") and happens("some totals", 0.3):
            totals = totals.sample(frac=0.5, random_state=random)
        table = pd.concat([table, totals], ignore_index=True)
    if happens("sparse", 0.5):
        table = table[table["n"] > 0]
    if "kecamatan" in headers and not summed and happens("misspelt", 0.3):
        table.loc[table.index[table["kecamatan"] == "Sukamaju"][-1:], "kecamatan"] = "Sukamaj"
    if headers and table["tanggal"].nunique() > 2 and happens("dates across", 0.2):
        wide = table.pivot(index=headers, columns="tanggal", values="n").astype("Int64")
        return wide.assign(Jumlah=wide.sum(axis=1)).reset_index(), traits
    if happens("pasted twice", 0.2):
        table = pd.concat([table, table.tail(2)])
    if happens("shuffled", 0.2):
        table = table.sample(frac=1, random_state=random)
    if happens("sum below", 0.2):
        table = pd.concat([table, pd.DataFrame({"tanggal": ["Jumlah"], "n": [counts.sum()]})])
    columns = ["tanggal", *headers, "n"]
    return table[columns].rename(columns={"n": "kasus baru"}).reset_index(drop=True), traits


def outcome(table, total, given=None, answers=0):
    """Right at once; asked, if a remedy that was named gives the total; else in capitals."""
    given = given or {}
    try:
        read = read_cases(table, TableOptions(**given)).require_usable()
    except WabahError as refusal:
        remedies = [_with(given, one) for one in remedies_in(refusal.message) if answers < 5]
        results = (outcome(table, total, new, answers + 1) for new in remedies if new != given)
        return "asked" if any(result.islower() for result in results) else "NO REMEDY"
    used = combined([read.ledger])[Fate.USED].sum
    return "right" if read.frame["confirmed"].dropna().iloc[-1] == used == total else "WRONG"


def _with(given, remedy):
    given = dict(given)
    for key, value, entry in settings_of(remedy):
        if entry is not None:
            given[key] = given.get(key, {}) | {entry: value}
        elif key in ("sum_over", "accept"):
            given[key] = sorted({*given.get(key, []), value})
        else:
            given[key] = value
    return given


def trials(series, random, number):
    """Stretches of `series`, some thinned to a few cases: each one's outcome, traits and table."""
    while number:
        counts = series[random.integers(len(series))]
        length = random.integers(3, min(len(counts), 40) + 1)
        start = random.integers(len(counts) - length + 1)
        counts = counts.iloc[start : start + length].clip(lower=0).astype(int)
        if random.random() < 0.5:
            probability = min(1, random.uniform(0.5, 6) / max(counts.mean(), 1))
            counts[:] = random.binomial(counts, probability)
        if (counts > 0).sum() > 2:
            table, traits = split_table(counts, random)
            given = {"wide_series": "new_confirmed"} if "dates across" in traits else {}
            number -= 1
            yield outcome(table, counts.sum(), given), traits, table


def real_series(folder):
    """Daily, weekly and monthly cases from the public tables in `folder`."""
    national = pd.read_csv(folder / "covid_19_indonesia_time_series_all.csv", parse_dates=["Date"])
    series = [rows.set_index("Date")["New Cases"] for _, rows in national.groupby("Location")]
    for path in sorted((folder / "seasonal").glob("*.csv")):
        regions = pd.read_csv(path, parse_dates=["date"]).dropna(subset="new_confirmed")
        series += [own.set_index("date")["new_confirmed"] for _, own in regions.groupby("region")]
    return [counts for counts in series if len(counts) >= 3]
