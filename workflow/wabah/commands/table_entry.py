"""From a user's table to its entry in the config. For init and add."""

from argparse import ArgumentParser, Namespace
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from wabah.commands.asking import Question, answer, at_terminal, chosen_remedy
from wabah.commands.table_flags import add_table_flags, table_options, what_was_read, with_flags
from wabah.errors import WabahError
from wabah.tables.periods import DAY

if TYPE_CHECKING:
    from wabah.cases.table import CaseTable
    from wabah.config.table import TableOptions

_MOST_FINDINGS_SHOWN = 5


@dataclass(frozen=True)
class NewEntry:
    section: str
    name: str
    settings: dict[str, Any]  # all but `data`
    description: list[str]


def add_entry_flags(parser: ArgumentParser) -> None:
    parser.add_argument("--name", help="of the region or panel; default: from --where or the file")
    parser.add_argument("--region-column", metavar="COLUMN", help="make a panel of its regions")
    parser.add_argument(
        "--populations",
        action="append",
        default=[],
        metavar="REGION=N",
        help="people in one region of a panel; may be repeated",
    )
    add_table_flags(parser)


def new_entry(path: Path, arguments: Namespace) -> NewEntry:
    """Where the table is ambiguous, a person at a terminal is asked until it reads."""
    from wabah.config.table import remedies_in

    while True:
        try:
            return _entry(path, arguments)
        except WabahError as refusal:
            remedies = (
                refusal.remedies if isinstance(refusal, Question) else remedies_in(str(refusal))
            )
            if not (remedies and at_terminal()):
                raise
            flags = chosen_remedy(str(refusal), remedies)
        while not _are_valid(answered := with_flags(arguments, flags)):
            flags[-1] = answer(f"Type another value for {flags[0]}, or nothing to stop:")
        arguments = answered


def _are_valid(arguments: Namespace) -> bool:
    try:
        table_options(arguments)
        _populations(arguments)
    except WabahError as mistake:
        print(mistake)
        return False
    return True


def _populations(arguments: Namespace) -> dict[str, float]:
    from wabah.config.arguments import read_pairs

    typed = read_pairs(arguments.populations, "--populations", "REGION=N")
    return {
        name: table_options(with_flags(arguments, ["--population", size])).population or 0
        for name, size in typed.items()
    }


def _entry(path: Path, arguments: Namespace) -> NewEntry:
    options = table_options(arguments)

    from wabah.cases.reader import read_cases
    from wabah.cases.stage3_layout.places_across import ACROSS
    from wabah.cases.stage5_rows.regions import SeveralRegions
    from wabah.cases.stage6_columns.questions import SeveralColumns
    from wabah.config.table import remedies_in, setting

    if arguments.region_column:
        return _panel(path, arguments, options, arguments.region_column)
    try:
        table = read_cases(path, options).require_usable()
    except SeveralRegions as several:
        if several.are_places and not (at_terminal() and options.population):
            return _panel(path, arguments, options, several.header)
        raise _which_regions(several, several.header, several.names) from None
    except SeveralColumns as several:
        across = setting("region_column", ACROSS)
        choice = Question(f"{several} If each column is a place, set {across}.")
        choice.remedies = remedies_in(str(several))
        choice.remedies.insert(2, ["--region-column", ACROSS])  # before any sum of the columns
        raise choice from None
    if table.population is None:
        raise WabahError(f"{path} gives no population. Set {setting('population', 'N')}.")
    name = arguments.name or next(reversed(options.where.values()), path.stem)
    settings = _given(options) | _guessed(table) | _suited(table, is_panel=False)
    return NewEntry("regions", name, settings, [*what_was_read(table), *_summary([table])])


def _guessed(table: "CaseTable") -> dict[str, str]:
    """What the table does not show is asked at a terminal, and else stands in the config."""
    doubts = [finding.message for finding in table.findings if finding.check == "week_calendar"]
    if doubts and at_terminal():
        raise WabahError(doubts[0])
    return table.guessed


def _which_regions(refusal: WabahError, header: str, names: list[str]) -> WabahError:
    from wabah.config.table import setting

    choice = Question(f"{refusal} To fit each by itself, set {setting('region_column', header)}.")
    choice.remedies = [["--region-column", header], ["--sum-over", header]]
    choice.remedies += [["--where", f"{header}={name}"] for name in names]
    return choice


def _panel(path: Path, arguments: Namespace, options: "TableOptions", column: str) -> NewEntry:
    from wabah.cases.reader import read_panel, totals_among
    from wabah.cases.vocabulary.parts import names_sum
    from wabah.config.table import setting

    populations = _populations(arguments)
    read = read_panel(path, options, column, [], populations=populations)
    sums = [name for name in read if names_sum(name)]
    sums += [name for name in totals_among(read) if name not in populations]
    if 0 < len(sums) < len(read):
        read = read_panel(path, options, column, sums, populations=populations)
    tables, failures = {}, []
    for name in (name for name in read if name not in sums):
        try:
            if isinstance(table := read[name], WabahError):
                raise table
            tables[name] = table.require_usable()
        except WabahError as failure:
            failures.append(failure)
    if not tables:
        raise failures[0] if failures else WabahError(f"'{column}' names only sums. Check {path}.")
    if unknown := [name for name, table in tables.items() if table.population is None]:
        choice = Question(
            f"{path} gives no population for {len(unknown)} of its {len(tables)} regions. Give "
            f'each its own, as in --populations "{unknown[0]}=N", or all the same with '
            f"{setting('population', 'N')}. To read one region or their sum, use --where or "
            "--sum-over."
        )
        choice.remedies = [["--populations", f"{unknown[0]}=N"]]
        if not populations:
            choice.remedies += [["--population", "N"], ["--sum-over", column]]
            choice.remedies += [["--where", f"{column}={name}"] for name in tables]
        raise choice
    own = {"region_column": column, "exclude": sums, "populations": _whole(populations)}
    settings = _given(options) | _guessed(next(iter(tables.values())))
    settings |= {key: value for key, value in own.items() if value}
    settings |= _suited(max(tables.values(), key=lambda table: len(table.frame)), is_panel=True)
    description = [
        *what_was_read(*tables.values()),
        f"regions: {len(tables)}, under '{column}'",
        *_summary(list(tables.values())),
        *(f"warning: this region will be left out: {failure}" for failure in failures),
    ]
    if options.population and tables.keys() - populations.keys():
        description.append(
            f"warning: each region was given the population {options.population:.0f}. If that is "
            f"the whole place's, read their sum with {setting('sum_over', column)}."
        )
    return NewEntry("panels", arguments.name or path.stem, settings, description)


def _given(options: "TableOptions") -> dict[str, Any]:
    return _whole(options.model_dump(exclude_defaults=True))


def _whole(values: dict[str, Any]) -> dict[str, Any]:
    return {k: int(v) if isinstance(v, float) and v.is_integer() else v for k, v in values.items()}


def _suited(table: "CaseTable", is_panel: bool) -> dict[str, Any]:
    from wabah.fitting.advice import suited_fit

    days = int(table.frame["day"].iloc[-1] + table.period.days)
    suited = suited_fit(table.period, list(table.frame), days)
    if not is_panel:
        return suited
    # One model for each of many regions. A panel's usual window is too short to show a season.
    window = {} if table.period == DAY else {"fit_days": suited.get("fit_days", days)}
    return {"models": suited["models"][-1:], **window}


def _summary(tables: list["CaseTable"]) -> list[str]:
    from wabah.tables.series import TOTALS

    frame = max((table.frame for table in tables), key=len)
    when = frame["date"].dt.date if "date" in frame else frame["day"]
    lines = [f"rows: {len(frame)}, from {when.iloc[0]} to {when.iloc[-1]}"]
    for series in (series for series in TOTALS if series in frame):
        last = sum(t.frame[series].dropna().iloc[-1] for t in tables if series in t.frame)
        lines.append(f"last total of {series}: {last:.0f}")
    findings = [finding for table in tables for finding in table.findings]
    lines += map(str, findings[:_MOST_FINDINGS_SHOWN])
    if len(findings) > _MOST_FINDINGS_SHOWN:
        lines.append(f"The report will list all {len(findings)} warnings.")
    return lines
