"""Exports the tables: each as LaTeX, and all as one workbook."""

from collections.abc import Iterator

from wabah.documents.report.latex_table import latex_table
from wabah.documents.report.workbook import workbook
from wabah.language.translation import Translator
from wabah.steps.context import Context
from wabah.tables.cells import rows_in
from wabah.tables.formats import TABLES


def run(context: Context) -> None:
    tr = Translator(context.settings["language"], context.upstream_messages)
    for name in TABLES:
        text = latex_table(name, _rows(context, name), tr)
        context.write(context.own(f"{name}.tex"), text.encode())
    tables = {name: _rows(context, name) for name in TABLES}
    context.write(context.own("tables.xlsx"), workbook(tables, tr))


def _rows(context: Context, table: str) -> Iterator[dict[str, str]]:
    yield from rows_in(context.read(f"tables/{table}.csv"))
