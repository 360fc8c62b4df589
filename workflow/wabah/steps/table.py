"""Joins the parts of one table. Their text is copied, so no digit can change."""

from wabah.steps.context import Context
from wabah.tables.formats import TABLES


def run(context: Context) -> None:
    name = context.job.wildcards["table"]
    header = ",".join(TABLES[name].columns).encode() + b"\n"
    parts = [context.read(path).removeprefix(header) for path in context.named(f"{name}.csv")]
    context.write(context.own(f"{name}.csv"), b"".join([header, *parts]))
