"""Exports the tables: each as LaTeX, and all as one workbook."""

import csv
from collections.abc import Iterator
from io import StringIO

from wabah.language.translation import Translator
from wabah.report.latex_table import latex_table
from wabah.report.workbook import workbook
from wabah.steps.context import Context
from wabah.steps.table_formats import TABLES


def run(context: Context) -> None:
    tr = Translator(context.settings["language"])
    for name in TABLES:
        text = latex_table(name, list(_rows(context, name)), tr)
        context.write(context.own(f"{name}.tex"), text.encode())
    tables = {name: _rows(context, name) for name in TABLES}
    context.write(context.own("tables.xlsx"), workbook(tables, tr))


def _rows(context: Context, table: str) -> Iterator[dict[str, str]]:
    yield from csv.DictReader(StringIO(context.read(f"tables/{table}.csv").decode(), newline=""))
