"""The flags that say how to read a case table, and what was read. For check, init and add."""

import re
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable
from typing import TYPE_CHECKING

from wabah.commands.console import tr
from wabah.config.remedies import TableSetting

if TYPE_CHECKING:
    from wabah.cases.table import CaseTable
    from wabah.config.table import TableOptions

_MOST_NOTES_OF_OTHERS = 5
FILE_KINDS = ("CSV", "TSV", "xlsx", "xls", "ods", "JSON", "parquet")
_REPEATED = ("populations", "where", "column", "sum_over", "accept")


def file_help() -> str:
    return tr("the case table: {kinds:or}", kinds=FILE_KINDS)


def _flags() -> dict[str, tuple[str, str]]:
    """Each one's placeholder and help, by the name of its argument."""
    return {
        "populations": ("REGION=N", tr("people in one region of a panel; may be repeated")),
        "where": ("COLUMN=VALUE", tr("keep the rows of one region; may be repeated")),
        "column": (
            "SERIES=HEADER",
            tr("name a series' column, as in confirmed=Positif; may be repeated"),
        ),
        "sum_over": ("COLUMN", tr("add up the rows that this column splits; may be repeated")),
        "accept": ("CHECK", tr("count this check's errors as warnings; may be repeated")),
        "population": ("N", tr("people in the region, where the table does not say")),
        "sheet": ("NAME", tr("the workbook's sheet, by name or by number from 1")),
        "start": ("DATE", tr("first date to keep, as YYYY-MM-DD")),
        "end": ("DATE", tr("last date to keep")),
        "first_date": ("DATE", tr("date of the first day, for a table without dates or years")),
        "date_order": ("ORDER", tr("day-first, month-first or year-first")),
        "decimal_mark": ("MARK", tr("'.' or ','; the other mark then groups thousands")),
        "encoding": ("NAME", tr("the encoding of a text file, such as cp1252")),
        "counts": (
            "KIND",
            tr("daily (for any period), total, year-to-date, or patients (a row each)"),
        ),
        "period": ("PERIOD", tr("day, week, month or year; shorter rows are summed into it")),
        "dated_on": ("DAY", tr("first or last: which day of its week a weekly row's date is")),
        "weeks": (
            "KIND",
            tr("iso (Monday to Sunday) or epi (Sunday to Saturday), for numbered weeks"),
        ),
        "hidden": ("CHOICE", tr("low, middle, high or blank: what stands for a count such as <5")),
        "duplicates": ("WHICH", tr("first, last or sum: what counts where a date stands twice")),
        "wide_series": ("SERIES", tr("what the cells count, in a table with a column a date")),
    }


def add_table_flags(parser: ArgumentParser) -> None:
    for key, (metavar, summary) in _flags().items():
        flag = TableSetting(key, "").flag
        if key in _REPEATED:
            parser.add_argument(flag, action="append", default=[], metavar=metavar, help=summary)
        else:
            parser.add_argument(flag, metavar=metavar, help=summary)


def flags_given(arguments: Namespace, *others: str) -> list[str]:
    keys = (key for key in (*_flags(), *others) if getattr(arguments, key) not in (None, []))
    return [TableSetting(key, "").flag for key in keys]


def with_settings(arguments: Namespace, settings: Iterable[TableSetting]) -> Namespace:
    """As if their flags had been typed as well."""
    given = dict(vars(arguments))
    for one in settings:
        key = "column" if one.key == "columns" else one.key
        if key in _REPEATED:
            name = one.argument.partition("=")[0]
            others = [old for old in given[key] if old.partition("=")[0] != name]
            given[key] = [*others, one.argument]
        else:
            given[key] = one.argument
    return Namespace(**given)


def table_options(arguments: Namespace) -> "TableOptions":
    from wabah.config.arguments import read_pairs, validate_flags
    from wabah.config.table import TableOptions

    given = {key: getattr(arguments, key) for key in _flags() if key not in _REPEATED}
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


def panel_populations(arguments: Namespace) -> dict[str, float]:
    from wabah.config.arguments import read_pairs

    return {
        name: table_options(with_settings(arguments, [TableSetting("population", size)])).population
        or 0
        for name, size in read_pairs(arguments.populations, "--populations", "REGION=N").items()
    }


def what_was_read(*tables: "CaseTable") -> list[str]:
    """Of one region, or of all the regions of a panel."""
    from wabah.cases.ledger import ledger_lines

    first = tables[0]
    notes = list(dict.fromkeys(note for table in tables for note in table.notes))
    notes = notes[: len(first.notes) + _MOST_NOTES_OF_OTHERS]
    ledger = ledger_lines([table.ledger for table in tables])
    periods = {"day": tr("day"), "week": tr("week"), "month": tr("month"), "year": tr("year")}
    # A list of patients has no column of counts, so the reader has added one.
    added = {first.ledger.header: tr("one case a row")} if first.ledger.lists_patients else {}
    return [
        *(
            tr("column: {series} <- '{header}'", series=series, header=added.get(header, header))
            for series, header in first.columns.items()
        ),
        tr("period: {period}", period=periods[first.period.name]),
        *(tr("note: {note}", note=note) for note in notes),
        *(tr("ledger: {line}", line=line) for line in ledger),
    ]
