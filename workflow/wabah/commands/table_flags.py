"""The flags that say how to read a case table, and what was read. For check, init and add."""

import re
from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from wabah.cases.table import CaseTable
    from wabah.config.table import TableOptions

FILE_KINDS = "CSV, TSV, xlsx, xls, ods, JSON or parquet"
_MOST_NOTES_OF_OTHERS = 5
_REPEATED = {
    "where": ("COLUMN=VALUE", "keep the rows of one region; may be repeated"),
    "column": ("SERIES=HEADER", "name a series' column, as in confirmed=Positif; may be repeated"),
    "sum_over": ("COLUMN", "add up the rows that this column splits; may be repeated"),
    "accept": ("CHECK", "count this check's errors as warnings; may be repeated"),
}
_SETTINGS = {
    "population": ("N", "people in the region, where the table does not say"),
    "sheet": ("NAME", "the workbook's sheet, by name or by number from 1"),
    "start": ("DATE", "first date to keep, as YYYY-MM-DD"),
    "end": ("DATE", "last date to keep"),
    "first_date": ("DATE", "date of the first day, for a table without dates or years"),
    "date_order": ("ORDER", "day-first, month-first or year-first"),
    "decimal_mark": ("MARK", "'.' or ','; the other mark then groups thousands"),
    "encoding": ("NAME", "of a text file, such as cp1252"),
    "counts": ("KIND", "daily (for any period), total, year-to-date, or patients (a row each)"),
    "period": ("PERIOD", "day, week, month or year; shorter rows are summed into it"),
    "dated_on": ("DAY", "first or last: which day of its week a weekly row's date is"),
    "weeks": ("KIND", "iso (Monday to Sunday) or epi (Sunday to Saturday), for numbered weeks"),
    "hidden": ("CHOICE", "low, middle, high or blank: what stands for a count such as <5"),
    "duplicates": ("WHICH", "first, last or sum: what counts where a date stands twice"),
    "wide_series": ("SERIES", "what the cells count, in a table with a column a date"),
}


def add_table_flags(parser: ArgumentParser) -> None:
    for key, (metavar, summary) in _REPEATED.items():
        parser.add_argument(_flag(key), action="append", default=[], metavar=metavar, help=summary)
    for key, (metavar, summary) in _SETTINGS.items():
        parser.add_argument(_flag(key), metavar=metavar, help=summary)


def _flag(key: str) -> str:
    return "--" + key.replace("_", "-")


def flags_given(arguments: Namespace, *others: str) -> list[str]:
    keys = (*_REPEATED, *_SETTINGS, *others)
    return [_flag(key) for key in keys if getattr(arguments, key) not in (None, [])]


def with_flags(arguments: Namespace, words: list[str]) -> Namespace:
    """As if these flags, each with its value, had been typed as well."""
    given = dict(vars(arguments))
    for flag, value in zip(words[::2], words[1::2], strict=True):
        key = flag[2:].replace("-", "_")
        if isinstance(given[key], list):
            name = value.partition("=")[0]
            given[key] = [*(old for old in given[key] if old.partition("=")[0] != name), value]
        else:
            given[key] = value
    return Namespace(**given)


def table_options(arguments: Namespace) -> "TableOptions":
    from wabah.config.arguments import read_pairs, validate_flags
    from wabah.config.table import TableOptions

    given = {key: getattr(arguments, key) for key in _SETTINGS}
    # People are whole, so 250.000 can only be thousands.
    if re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", given["population"] or ""):
        given["population"] = re.sub(r"\D", "", given["population"])
    repeated = {
        "where": read_pairs(arguments.where, "--where", "COLUMN=VALUE"),
        "columns": read_pairs(arguments.column, "--column", "SERIES=HEADER"),
        "sum_over": arguments.sum_over,
        "accept": arguments.accept,
    }
    return validate_flags(TableOptions, given | repeated)


def what_was_read(*tables: "CaseTable") -> list[str]:
    """Of one region, or of all the regions of a panel."""
    from wabah.cases.ledger import ledger_lines

    first = tables[0]
    notes = list(dict.fromkeys(note for table in tables for note in table.notes))
    return [
        *(f"column: {role} <- '{header}'" for role, header in first.columns.items()),
        f"period: {first.period.name}",
        *(f"note: {note}" for note in notes[: len(first.notes) + _MOST_NOTES_OF_OTHERS]),
        *(f"ledger: {line}" for line in ledger_lines([table.ledger for table in tables])),
    ]
