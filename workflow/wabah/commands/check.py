"""`wabah check`: one case table in canonical form, and its flaws."""

import re
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from wabah.errors import WabahError

if TYPE_CHECKING:
    from wabah.cases.options import TableOptions

_SETTINGS = {
    "population": ("N", "people in the region, where the table does not say"),
    "sheet": ("NAME", "the workbook's sheet, by name or by number from 1"),
    "start": ("DATE", "first date to keep, as YYYY-MM-DD"),
    "end": ("DATE", "last date to keep"),
    "first_date": ("DATE", "date of the first day, for a table without dates or years"),
    "date_order": ("ORDER", "day-first, month-first or year-first"),
    "decimal_mark": ("MARK", "'.' or ','; the other mark then groups thousands"),
    "encoding": ("NAME", "of a text file, such as cp1252"),
    "counts": ("KIND", "daily or total, for columns whose headers say neither"),
    "duplicates": ("WHICH", "first or last: the row that counts where a date stands twice"),
    "wide_series": ("SERIES", "what the cells count, in a table with a column a date"),
}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="CSV, TSV, xlsx, xls, ods or parquet")
    for flag, metavar, summary in (
        ("--where", "COLUMN=VALUE", "keep the rows of one region"),
        ("--column", "SERIES=HEADER", "name a series' column, as in confirmed=Positif"),
        ("--accept", "CHECK", "count this check's errors as warnings"),
    ):
        parser.add_argument(
            flag, action="append", default=[], metavar=metavar, help=f"{summary}; may be repeated"
        )
    for key, (metavar, summary) in _SETTINGS.items():
        parser.add_argument(_flag(key), metavar=metavar, help=summary)
    parser.epilog = "The exit status is 1 if the table has errors, and 0 if it has only warnings."


def run(arguments: Namespace) -> int:
    options = _options(arguments)

    from wabah.cases.reader import read_cases

    table = read_cases(Path(arguments.file), options, arguments.file)
    frame = table.frame.drop(columns=["row", "day"] if "date" in table.frame else ["row"])
    if table.population is not None:
        frame["population"] = table.population
    errors = sum(finding.severity == "error" for finding in table.findings)
    report = [
        *(f"column: {role} <- '{header}'" for role, header in table.columns.items()),
        *(f"note: {note}" for note in table.notes),
        *map(str, table.findings),
    ]
    if table.findings:
        report.append(f"{arguments.file}: {_tally(errors, len(table.findings) - errors)}.")
    frame.to_csv(sys.stdout, index=False, float_format="%.15g", lineterminator="\n")
    sys.stdout.flush()
    print(*report, sep="\n", file=sys.stderr)
    return 1 if errors else 0


def _tally(errors: int, warnings: int) -> str:
    counts = {"error": errors, "warning": warnings}
    return " and ".join(f"{n} {word}{'s' * (n > 1)}" for word, n in counts.items() if n)


def _flag(key: str) -> str:
    return "--column" if key == "columns" else "--" + key.replace("_", "-")


def _options(arguments: Namespace) -> "TableOptions":
    from pydantic import ValidationError

    from wabah.cases.options import TableOptions

    settings = {key: value for key in _SETTINGS if (value := getattr(arguments, key)) is not None}
    if re.fullmatch(r"[1-9]\d{0,2}([., _]\d{3})+", settings.get("population", "")):
        settings["population"] = re.sub(r"\D", "", settings["population"])
    try:
        return TableOptions(
            where=_pairs(arguments.where, "--where", "COLUMN=VALUE"),
            columns=_pairs(arguments.column, "--column", "SERIES=HEADER"),
            accept=arguments.accept,
            **settings,
        )
    except ValidationError as failure:
        mistakes = []
        for error in failure.errors():
            flag = f"{_flag(str(error['loc'][0]))}: " if error["loc"] else ""
            if error["type"] == "value_error":
                mistakes.append(f"{flag}{error['ctx']['error']}")
            elif error["type"].startswith("date"):
                mistakes.append(f"{flag}'{error['input']}' is not a date. Write YYYY-MM-DD.")
            else:
                mistakes.append(f"{flag}{error['msg']}, not '{error['input']}'.")
        raise WabahError("\n".join(mistakes)) from None


def _pairs(words: list[str], flag: str, form: str) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for word in words:
        name, equals, value = (part.strip() for part in word.partition("="))
        if not equals or not name:
            raise WabahError(f"{flag} {word}: write {form}.")
        if pairs.setdefault(name, value) != value:
            raise WabahError(f"{flag}: '{name}' is given twice. Give it once.")
    return pairs
