"""Reads case tables (first version: plain CSV and TSV)."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from wabah.cases.options import SERIES, TableOptions
from wabah.cases.table import CaseTable
from wabah.errors import WabahError

HEADERS = {
    "date": "date", "day": "day", "hari ke-t": "day", "population": "population",
    "jumlah penduduk [n]": "population", "total cases": "confirmed", "total deaths": "deaths",
    "total recovered": "recovered", "recovery": "recovered", "jumlah pasien meninggal": "deaths",
    "jumlah orang sembuh [r(t)]": "recovered", **{series: series for series in SERIES},
}  # fmt: skip


def _load(path: Path) -> pd.DataFrame:
    return pd.read_csv(path, sep="\t" if path.suffix == ".tsv" else ",")


def read_cases(path: Path, options: TableOptions, label: str | None = None) -> CaseTable:
    return cases_from_frame(_load(path), options)


def read_panel(
    path: Path,
    options: TableOptions,
    region_column: str | None,
    exclude: Sequence[str],
    label: str | None = None,
) -> dict[str, CaseTable | WabahError]:
    regions = _load(path).groupby(region_column or "Location")
    return {str(k): cases_from_frame(rows, options) for k, rows in regions if k not in exclude}


def cases_from_frame(frame: pd.DataFrame, options: TableOptions) -> CaseTable:
    for header, value in options.where.items():
        frame = frame[frame[header] == value]
    columns = {HEADERS[h.lower()]: h for h in frame if h.lower() in HEADERS} | options.columns
    out = pd.DataFrame({s: frame[columns[s]].astype(float) for s in SERIES if s in columns})
    if "date" in columns:
        out.insert(0, "date", pd.to_datetime(frame[columns["date"]], format="mixed"))
    elif origin := options.first_date or options.start:
        out.insert(0, "date", pd.Timestamp(origin) + pd.to_timedelta(frame[columns["day"]], "D"))
    if "date" in out:
        out = out[out["date"].between(str(options.start or "1900"), str(options.end or "2200"))]
        out.insert(0, "day", (out["date"] - out["date"].min()).dt.days)
    else:
        out.insert(0, "day", frame[columns["day"]] - frame[columns["day"]].min())
    if "active" not in out and {"confirmed", "recovered"} <= set(out):
        out["active"] = out["confirmed"] - out["recovered"] - out.get("deaths", 0)
    out["row"] = out.index + 2
    population = options.population
    if population is None and "population" in columns:
        population = float(frame[columns["population"]].iloc[0])
    return CaseTable(out.sort_values("day").reset_index(drop=True), population, columns, [], [])
