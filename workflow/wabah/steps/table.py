"""Joins the parts of one table. Their text is copied, so no digit can change."""

from wabah.steps.context import Context
from wabah.tables.cells import rows_in
from wabah.tables.formats import TABLES


def run(context: Context) -> None:
    name = context.job.wildcards["table"]
    header = ",".join(TABLES[name].columns).encode() + b"\n"
    parts = [context.read(path).removeprefix(header) for path in context.named(f"{name}.csv")]
    content = b"".join([header, *parts])
    context.write(context.own(f"{name}.csv"), content)
    if known := context.upstream_messages.values:
        cells = (cell for row in rows_in(content) for cell in row.values())
        context.messages.values |= {cell: known[cell] for cell in cells if cell in known}
