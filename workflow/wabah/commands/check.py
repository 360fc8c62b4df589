"""`wabah check`: one case table in canonical form, and its flaws."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from wabah.commands.table_flags import FILE_KINDS, add_table_flags, table_options, what_was_read
from wabah.tables.series import SERIES


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help=FILE_KINDS)
    add_table_flags(parser)
    parser.epilog = "The exit status is 1 if the table has errors, and 0 if it has only warnings."


def run(arguments: Namespace) -> int:
    options = table_options(arguments)

    from wabah.cases.reader import read_cases

    table = read_cases(Path(arguments.file), options, arguments.file)
    frame = table.frame.filter(["date" if "date" in table.frame else "day", *SERIES])
    if table.population is not None:
        frame["population"] = table.population
    errors = sum(finding.severity == "error" for finding in table.findings)
    report = [*what_was_read(table), *map(str, table.findings)]
    if table.findings:
        report.append(f"{arguments.file}: {_tally(errors, len(table.findings) - errors)}.")
    frame.to_csv(sys.stdout, index=False, float_format="%.15g", lineterminator="\n")
    sys.stdout.flush()
    print(*report, sep="\n", file=sys.stderr)
    return 1 if errors else 0


def _tally(errors: int, warnings: int) -> str:
    counts = {"error": errors, "warning": warnings}
    return " and ".join(f"{n} {word}{'s' * (n > 1)}" for word, n in counts.items() if n)
