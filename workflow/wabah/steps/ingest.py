"""Reads and validates the table of a region or a panel. Nothing is repaired here."""

from collections.abc import Iterator
from dataclasses import asdict
from itertools import count
from typing import Any

import pandas as pd

from wabah.cases.reader import read_cases, read_panel
from wabah.cases.table import CaseTable
from wabah.config.table import TableOptions
from wabah.errors import WabahError
from wabah.files.naming import clash_key, folder_name
from wabah.messages import Message
from wabah.steps.context import Context
from wabah.steps.frames import write_frame, write_part
from wabah.steps.regions import INDEX, StoredRegion, all_regions, as_read
from wabah.steps.table_file import table_file


def run(context: Context) -> None:
    settings, is_panel = context.settings, context.job.config_key.startswith("panels.")
    remedy = Message("cases.population_of_panel" if is_panel else "cases.population_of_region")
    names = _Names(settings.get("other_regions", []), all_regions(context))
    usable, listed, findings, folders = [], [], [], {}
    for location, table in _tables(context, is_panel).items():
        name, folder = names.claim(location, settings["name"])
        row = {"region": name, "panel": settings["name"] if is_panel else "", "folder": folder}
        folders[name], known_problems = folder, len(context.problems)
        with context.attempt(name):
            if isinstance(table, WabahError):
                raise table
            findings += [{"region": name, **vars(finding)} for finding in table.findings]
            population = table.observations(remedy).population
            region = StoredRegion(
                name, location, folder, population, "date" in table.frame, table.period.name
            )
            files = as_read(context.job.folder, folder)
            write_frame(context, files["cases.csv"], table.frame, "cases")
            reading = {"columns": table.columns, "notes": table.notes, **table.ledger.stored()}
            context.write_json(files["reading.json"], reading)
            row |= _extent(table.frame) | {"population": population, "period": region.period}
            usable.append(asdict(region))
        problem = next((one.fields["reason"] for one in context.problems[known_problems:]), "")
        listed.append(row | {"status": "failed" if problem else "ok", "note": problem})
    context.write_json(context.own(INDEX), usable)
    for table_name, rows in (("regions", listed), ("data_quality", findings)):
        frame = pd.DataFrame(rows, dtype=object)
        write_part(context, table_name, context.job.folder, frame, region=folders)


def _tables(context: Context, is_panel: bool) -> dict[str, CaseTable | WabahError]:
    settings = context.settings
    options = TableOptions(**{k: v for k, v in settings.items() if k in TableOptions.model_fields})
    path, label = table_file(context, options)
    if not is_panel:
        return {settings["name"]: read_cases(path, options, label)}
    column, exclude = settings["region_column"], settings["exclude"]
    return read_panel(path, options, column, exclude, label, settings["populations"])


def _extent(frame: pd.DataFrame) -> dict[str, Any]:
    extent: dict[str, Any] = {"days": int(frame["day"].iloc[-1]) + 1, "rows": len(frame)}
    if "date" in frame:
        first, last = frame["date"].min().date(), frame["date"].max().date()
        extent |= {"first_date": first, "last_date": last}
    return extent


class _Names:
    """A region keeps its own name and folder, unless another region of the project has them."""

    def __init__(self, configured: list[str], earlier: list[StoredRegion]) -> None:
        self.names = {*configured, *(region.name for region in earlier)}
        self.folders = {*map(clash_key, [*configured, *(region.folder for region in earlier)])}

    def claim(self, location: str, panel: str) -> tuple[str, str]:
        name = next(n for n in _spellings(location, panel) if n not in self.names)
        free = next(n for n in _spellings(location, panel) if clash_key(n) not in self.folders)
        self.names.add(name)
        self.folders.add(clash_key(free))
        return name, folder_name(free)


def _spellings(location: str, panel: str) -> Iterator[str]:
    yield location
    yield f"{panel}-{location}"
    yield from (f"{number}-{location}" for number in count(2))
