"""Follows a number back, through the files that each step read, to the raw inputs."""

import json
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import groupby
from pathlib import PurePosixPath
from typing import Any

from wabah.errors import WabahError
from wabah.messages import Message
from wabah.provenance.definitions import definition, purpose
from wabah.provenance.job import CONFIG_RECORD, RECORD_SUFFIX
from wabah.provenance.record import Record
from wabah.provenance.results import Number, Results
from wabah.tables.cells import Row
from wabah.tables.periods import WEEK
from wabah.tables.series import CASES, DEATHS

_CASE_FILES = ("cases.csv", "training.csv", "held_out.csv")
_REPORTED = {("channel", "observed"), ("repairs", "before"), ("doubts", "observed")}
_KINDS = {
    "study": "study file",
    "model": "model file",
    "models": "model file",
    "map": "map",
    "cases": "case table",
}


@dataclass(frozen=True)
class Origin:
    """Where a chain starts. Numbers with one origin have one chain."""

    record: str
    folder: str | None = None
    """The region's; a job may have worked on others too."""
    model: str | None = None

    def concerns(self, path: str) -> bool:
        top, *inner = path.split("/")
        if top != "regions" or self.folder is None:
            return True
        return inner[0] == self.folder and (len(inner) < 3 or self.model in (None, inner[1]))


def citation_of(record: Record, config: dict[str, Any]) -> str:
    """It is in the config's record alone, so that correcting it makes nothing else stale."""
    section, _, name = record.config_key.partition(".")
    is_entry = section in ("regions", "panels")
    return config["config"][section].get(name, {}).get("source", "") if is_entry else ""


class Tracer:
    def __init__(self, results: Results) -> None:
        self.results, self.chain = results, cache(self._chain)
        self._json = cache(self._stored)
        self.config = results.record(CONFIG_RECORD).settings
        self.folders = {row["region"]: row["folder"] for row in results.table("regions")}
        self.repairs = defaultdict[str, list[dict[str, str]]](list)
        for row in results.table("repairs"):
            self.repairs[self.folders.get(row["region"], "")].append(row)

    def explain(self, number: Number) -> dict[str, Any]:
        return {
            "id": number.id,
            "value": number.value,
            "definition": definition(number.table, number.row, number.column),
            "file": f"tables/{number.table}.csv",
            "row": number.row,
            "own_rows": self.own_rows(number),
            **self.chain(self.origin(number)),
        }

    def own_rows(self, number: Number) -> dict[str, Any] | None:
        """For a count as it was reported, the rows of the raw file that it is made of."""
        row, folder = number.row, self.folders.get(number.row.get("region", ""))
        if (number.table, number.column) not in _REPORTED or not row.get(number.column):
            return None
        path = PurePosixPath(f"regions/{folder}/cases.csv")
        table, key = self.results.rows(str(path)), "date" if row.get("date") else "day"
        ends = {row.get(key), row.get("last_date")}
        if not (at := [at for at, period in enumerate(table) if period.get(key) in ends - {None}]):
            return None
        periods, reading = table[at[0] : at[-1] + 1], self._reading(path)
        if number.table == "channel":
            periods = _periods_of_count(table[: at[0] + 1], row["target"], reading)
        taker = self.results.record(f"regions/{folder}/cases{RECORD_SUFFIX}")
        ingest = self.results.record(next(iter(taker.upstream)))
        file = ingest.sources.get("cases", {}).get("file") or ingest.settings.get("url")
        return {"file": file, **_extent(periods, _raw_rows(periods, reading))}

    def explain_file(self, path: str, record: str) -> dict[str, Any]:
        top, *inner = path.split("/")
        return {
            "file": path,
            **self.chain(self._origin(record, inner[0] if top == "regions" else None)),
        }

    def origin(self, number: Number) -> Origin:
        row, parts = number.row, self.results.parts(number.table)
        if row["id"] not in parts:
            raise WabahError(Message("provenance.no_maker_of_row", id=row["id"]))
        return self._origin(
            parts[row["id"]][1], self.folders.get(row.get("region", "")), row.get("model")
        )

    def _origin(self, record: str, folder: str | None, model: str | None = None) -> Origin:
        # A forecast learns from every region of its panel.
        pools = self.results.record(record).step in ("forecast", "draw_forecast")
        return Origin(record) if pools else Origin(record, folder, model)

    def _chain(self, origin: Origin) -> dict[str, Any]:
        records = {name: self.results.record(name) for name in self._walk(origin)}
        first = records[origin.record]
        # Splitting reads the whole table, but only to pass the rows on.
        users = [item for item in records.values() if item.step != "split" or item is first]
        paths = [*(path for item in users for path in item.read), *first.outputs]
        used = [path for path in dict.fromkeys(paths) if origin.concerns(path)]
        inputs: list[dict[str, Any]] = []
        for name in records:
            inputs += [item for item in self._inputs(name, records, used) if item not in inputs]
        inputs.sort(key=lambda item: list(_KINDS.values()).index(item["kind"]))
        return {
            "config_file": self.config["file"],
            "overrides": self.config.get("overrides", {}),
            "steps": [self._step(name, record) for name, record in records.items()],
            "fits": [self._fit(path) for path in used if path.endswith("/fit.json")],
            "repairs": list(self._repairs(records, used)),
            "inputs": inputs,
        }

    def _walk(self, origin: Origin) -> list[str]:
        """Each job before those that it rests on."""
        order: dict[str, None] = {}

        def visit(name: str) -> None:
            if name not in order:
                record, makers = self.results.record(name), self.results.makers(name)
                for path in filter(origin.concerns, record.read):
                    earlier = makers.get(path, "")
                    if (
                        not earlier
                        or self.results.record(earlier).outputs[path] != record.read[path]
                    ):
                        raise WabahError(Message("provenance.broken_chain", path=path, name=name))
                    # A panel reads the earlier panels' lists only to avoid their names.
                    if record.step != "ingest":
                        visit(earlier)
                order[name] = None

        visit(origin.record)
        return list(reversed(order))

    def _step(self, name: str, record: Record) -> dict[str, Any]:
        return {
            "step": record.step,
            "subject": record.subject,
            "purpose": purpose(record.step),
            "record": name,
            "code": record.code,
            "config_key": record.config_key,
            "settings": record.settings,
        }

    def _stored(self, path: str) -> Any:
        try:
            return json.loads((self.results.folder / path).read_bytes())
        except (FileNotFoundError, ValueError):
            raise WabahError(Message("provenance.damaged_file", path=path)) from None

    def _fit(self, path: str) -> dict[str, Any]:
        fit, folder = self._json(path), PurePosixPath(path).parent
        return {
            "id": self.results.rows(f"{folder}/fits.csv")[0]["id"],
            "file": path,
            "status": fit["status"],
            "note": fit["note"],
            "method": fit["method"],
            "parameters": self.results.rows(f"{folder}/parameters.csv"),
        }

    def _repairs(self, records: dict[str, Record], used: list[str]) -> Iterator[dict[str, str]]:
        """Those of the days that the chain used."""
        forecasts = any(item.step in ("refit", "reproduction") for item in records.values())
        files = set(used)
        folders = dict.fromkeys(path.split("/")[1] for path in used if path.startswith("regions/"))
        for row in (row for folder in folders for row in self.repairs[folder]):
            name = {"train": "training.csv", "holdout": "held_out.csv"}.get(row["split"])
            if forecasts:
                name = "cases.csv" if row["in_forecast"] == "yes" else None
            if f"regions/{self.folders.get(row['region'])}/{name}" in files:
                yield row

    def _inputs(
        self, name: str, chain: dict[str, Record], used: list[str]
    ) -> Iterator[dict[str, Any]]:
        record = chain[name]
        sources, citation = dict(record.sources), citation_of(record, self.config)
        if record.settings.get("url") and not sources.get("cases", {}).get("sha256"):
            sources["cases"] = {"file": record.settings["url"], "sha256": record.settings["sha256"]}
        if record.step == "study":
            # In results of earlier releases, the study's own job wrote wording.json.
            (own,) = (x for x in record.outputs if x.endswith(("/values.json", "/wording.json")))
            citation = self._json(own)["citation"]
        if not sources:
            return
        takers = [item for item in chain.values() if item.step == "cases" and name in item.upstream]
        made = {path for item in (record, *takers) for path in item.outputs}
        folders = {path.removesuffix("/cases.csv") for path in made}
        tables = [
            path
            for path in map(PurePosixPath, used)
            if path.name in _CASE_FILES and str(path.parent) in folders
        ]
        for role, source in sources.items():
            entry = {
                "kind": _KINDS[role.partition(":")[0]],
                **source,
                "citation": citation if role in ("cases", "study") else "",
            }
            yield entry | (self._rows_used(tables, made) if role == "cases" else {})

    def _reading(self, table: PurePosixPath) -> dict[str, Any]:
        return self._json(str(table.with_name("reading.json")))

    def _rows_used(self, tables: list[PurePosixPath], made: set[str]) -> dict[str, Any]:
        periods, numbers, readings = [], set(), {}
        for path in tables:
            own = self.results.rows(str(path))
            if str(path.with_name("reading.json")) in made:
                readings[path.parent] = self._reading(path)
                own = _as_read(own, self.results.rows(str(path.with_name("cases.csv"))))
            periods += own
            numbers |= _raw_rows(own, readings.get(path.parent, {}))
        first = next(iter(readings.values()), {})
        # A ledger is one region's.
        shown = ("columns", "notes", "ledger") if len(readings) == 1 else ("columns", "notes")
        return _extent(periods, numbers) | {key: first[key] for key in shown if key in first}


def _as_read(stretch: list[Row], table: list[Row]) -> list[Row]:
    """The same periods in the region's whole table, since a fit counts days from its own start."""
    wanted, known = ([(p.get("date"), float(p["row"])) for p in each] for each in (stretch, table))
    starts = (at for at, first in enumerate(known) if wanted[:1] == [first])
    start = next((at for at in starts if known[at : at + len(wanted)] == wanted), None)
    return stretch if start is None else table[start : start + len(stretch)]


def _periods_of_count(table: list[Row], target: str, reading: dict[str, Any]) -> list[Row]:
    """The last period, or week of days; and before it, the total from which a total has risen."""
    days = [float(period["day"]) for period in table]
    first = bisect_right(days, days[-1] - WEEK.days)
    is_rise = (DEATHS if "death" in target else CASES) in reading["columns"]
    return table[max(first - is_rise, 0) :]


def _raw_rows(periods: list[Row], reading: dict[str, Any]) -> set[int]:
    """Results from before there was a ledger know only one row of each period."""
    summed = reading.get("rows_by_day", {})
    return {
        number
        for period in periods
        for number in summed.get(str(int(float(period["day"]))), [int(float(period["row"]))])
    }


def _extent(periods: list[Row], numbers: set[int]) -> dict[str, Any]:
    steps = groupby(enumerate(sorted(numbers)), lambda pair: pair[1] - pair[0])
    runs = [list(run) for _, run in steps]
    dates = [period["date"] for period in periods if period.get("date")]
    return {
        "rows": [[run[0][1], run[-1][1]] for run in runs],
        "row_count": len(numbers),
        "dates": dates and [min(dates), max(dates)],
    }
