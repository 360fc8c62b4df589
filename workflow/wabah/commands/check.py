"""`wabah check`: a case table in canonical form, and its flaws."""

import sys
from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from wabah.commands.console import tr, worded
from wabah.commands.table_flags import (
    add_table_flags,
    file_help,
    panel_populations,
    table_options,
    what_was_read,
)
from wabah.errors import WabahError
from wabah.messages import Message, joined
from wabah.tables.series import SERIES

if TYPE_CHECKING:
    import pandas as pd

    from wabah.cases.reader import Tables
    from wabah.cases.table import CaseTable


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help=file_help())
    parser.add_argument("--region-column", metavar="COLUMN", help=tr("read each of its regions"))
    summary = tr("leave out one region of a panel; may be repeated")
    parser.add_argument("--exclude", action="append", default=[], metavar="REGION", help=summary)
    add_table_flags(parser)
    parser.epilog = tr(
        "The exit status is 1 if the table has errors, and 0 if it has only warnings."
    )


def run(arguments: Namespace) -> int:
    read = _read(arguments)

    import pandas as pd

    tables = {name: table for name, table in read.items() if not isinstance(table, WabahError)}
    refusals = [table for table in read.values() if isinstance(table, WabahError)]
    if not tables:
        raise refusals[0]
    findings = [
        replace(finding, file=f"{finding.file}, {name}") if name else finding
        for name, table in tables.items()
        for finding in table.findings
    ]
    warnings = sum(finding.severity == "warning" for finding in findings)
    errors = len(findings) - warnings + len(refusals)
    lines = [finding.line for finding in findings]
    lines += [Message("findings.error", problem=refusal) for refusal in refusals]
    tally = [Message("cases.errors", count=errors)] if errors else []
    tally += [Message("cases.warnings", count=warnings)] if warnings else []
    lines += [Message("cases.findings_in_all", counts=tally).at(arguments.file)] if tally else []
    frame = pd.concat([_shown(name, table) for name, table in tables.items()])
    frame = frame.filter(["region", "date", "day", *SERIES, "population"])
    frame.to_csv(sys.stdout, index=False, float_format="%.15g", lineterminator="\n")
    sys.stdout.flush()
    print(*what_was_read(*tables.values()), *map(worded, lines), sep="\n", file=sys.stderr)
    return 1 if errors else 0


def _read(arguments: Namespace) -> "Tables":
    """A table of one region has the name ""."""
    options, path = table_options(arguments), Path(arguments.file)

    from wabah.cases.reader import read_cases, read_panel
    from wabah.cases.stage5_rows.regions import SeveralRegions

    if not arguments.region_column:
        if arguments.exclude or arguments.populations:
            raise WabahError(Message("cases.panel_flags_alone"))
        try:
            return {"": read_cases(path, options, arguments.file)}
        except SeveralRegions as several:
            each = Message("cases.check_each_region", header=several.header)
            raise WabahError(joined([several.message, each])) from None
    column, exclude = arguments.region_column, arguments.exclude
    sizes = panel_populations(arguments)
    return read_panel(path, options, column, exclude, arguments.file, sizes, keeps_sums=False)


def _shown(name: str, table: "CaseTable") -> "pd.DataFrame":
    frame = table.frame.filter(["date" if "date" in table.frame else "day", *SERIES])
    beside = {"region": name, "population": table.population}
    return frame.assign(**{column: value for column, value in beside.items() if value})
