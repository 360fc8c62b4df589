"""`wabah check`: a case table in canonical form, and its flaws."""

import sys
from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from wabah.commands.table_flags import (
    FILE_KINDS,
    add_table_flags,
    table_options,
    what_was_read,
    with_flags,
)
from wabah.errors import WabahError
from wabah.tables.series import SERIES

if TYPE_CHECKING:
    import pandas as pd

    from wabah.cases.reader import Tables
    from wabah.cases.table import CaseTable


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help=FILE_KINDS)
    parser.add_argument("--region-column", metavar="COLUMN", help="read each of its regions")
    for flag, metavar, summary in (
        ("--exclude", "REGION", "leave out one region of a panel; may be repeated"),
        ("--populations", "REGION=N", "people in one region of a panel; may be repeated"),
    ):
        parser.add_argument(flag, action="append", default=[], metavar=metavar, help=summary)
    add_table_flags(parser)
    parser.epilog = "The exit status is 1 if the table has errors, and 0 if it has only warnings."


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
    report = [*what_was_read(*tables.values()), *map(str, findings)]
    report += [f"error: {refusal}" for refusal in refusals]
    if errors or warnings:
        report.append(f"{arguments.file}: {_tally(errors, warnings)}.")
    frame = pd.concat([_shown(name, table) for name, table in tables.items()])
    frame = frame.filter(["region", "date", "day", *SERIES, "population"])
    frame.to_csv(sys.stdout, index=False, float_format="%.15g", lineterminator="\n")
    sys.stdout.flush()
    print(*report, sep="\n", file=sys.stderr)
    return 1 if errors else 0


def _read(arguments: Namespace) -> "Tables":
    """A table of one region has the name ""."""
    options, path = table_options(arguments), Path(arguments.file)

    from wabah.cases.reader import read_cases, read_panel
    from wabah.config.arguments import read_pairs

    if not arguments.region_column:
        if arguments.exclude or arguments.populations:
            raise WabahError("--exclude and --populations are for a panel. Add --region-column.")
        return {"": read_cases(path, options, arguments.file)}
    sizes = {
        name: table_options(with_flags(arguments, ["--population", size])).population or 0
        for name, size in read_pairs(arguments.populations, "--populations", "REGION=N").items()
    }
    column, exclude = arguments.region_column, arguments.exclude
    return read_panel(path, options, column, exclude, arguments.file, sizes, keeps_sums=False)


def _shown(name: str, table: "CaseTable") -> "pd.DataFrame":
    frame = table.frame.filter(["date" if "date" in table.frame else "day", *SERIES])
    beside = {"region": name, "population": table.population}
    return frame.assign(**{column: value for column, value in beside.items() if value})


def _tally(errors: int, warnings: int) -> str:
    counts = {"error": errors, "warning": warnings}
    return " and ".join(f"{n} {word}{'s' * (n > 1)}" for word, n in counts.items() if n)
