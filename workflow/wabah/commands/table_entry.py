"""From a user's table to its entry in the config. For init and add."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from wabah.commands.asking import Question, answer, at_terminal, chosen_remedy, remedies_for
from wabah.commands.console import tr, worded
from wabah.commands.table_flags import (
    add_table_flags,
    panel_populations,
    table_options,
    what_was_read,
    with_settings,
)
from wabah.config.remedies import remedies_in, setting, use_rows
from wabah.errors import WabahError
from wabah.files.atomic import write_atomically
from wabah.files.naming import folder_name
from wabah.messages import Message, joined
from wabah.tables.periods import DAY
from wabah.tables.series import TOTALS

if TYPE_CHECKING:
    from wabah.cases.table import CaseTable
    from wabah.config.table import TableOptions

_MOST_FINDINGS_SHOWN = 5
_CASES = Path("resources/cases")
_POPULATION = setting("population", "N")


@dataclass(frozen=True)
class NewEntry:
    section: str
    name: str
    settings: dict[str, Any]  # all but `data`
    description: list[str]


def add_entry_flags(parser: ArgumentParser) -> None:
    name = tr("the name of the region or panel; default: from --where or the file")
    parser.add_argument("--name", help=name)
    parser.add_argument("--region-column", metavar="COLUMN", help=tr("make a panel of its regions"))
    add_table_flags(parser)


def new_entry(path: Path, arguments: Namespace) -> NewEntry:
    """Where the table is ambiguous, a person at a terminal is asked until it reads."""
    while True:
        try:
            return _entry(path, arguments)
        except WabahError as refusal:
            if not (remedies_for(refusal) and at_terminal()):
                raise
            *others, last = chosen_remedy(refusal)
        while not _are_valid(answered := with_settings(arguments, [*others, last])):
            question = tr("Type another value for {flag}, or nothing to stop:", flag=last.flag)
            last = last.retyped(answer(question))
        arguments = answered


def _are_valid(arguments: Namespace) -> bool:
    try:
        table_options(arguments)
        panel_populations(arguments)
    except WabahError as mistake:
        print(worded(mistake.message))
        return False
    return True


def _entry(path: Path, arguments: Namespace) -> NewEntry:
    options = table_options(arguments)

    from wabah.cases.reader import read_cases
    from wabah.cases.stage3_layout.pivots import ACROSS
    from wabah.cases.stage5_rows.regions import SeveralRegions
    from wabah.cases.stage6_columns.questions import SeveralColumns

    if arguments.region_column:
        return _panel(path, arguments, options, arguments.region_column)
    try:
        table = read_cases(path, options).require_usable()
    except SeveralRegions as several:
        if several.are_places and not (at_terminal() and options.population):
            return _panel(path, arguments, options, several.header)
        each, header = setting("region_column", several.header), several.header
        message = joined([several.message, Message("cases.to_fit_each", remedy=each)])
        raise Question(message, [each, *_sum_or_one(header, several.names)]) from None
    except SeveralColumns as several:
        across, remedies = setting("region_column", ACROSS), remedies_in(several.message)
        remedies.insert(2, across)  # before any sum of the columns
        advice = Message("cases.if_columns_are_places", remedy=across)
        raise Question(joined([several.message, advice]), remedies) from None
    if table.population is None:
        raise WabahError(Message("cases.file_without_population", file=path, remedy=_POPULATION))
    name = arguments.name or next(reversed(options.where.values()), path.stem)
    settings = _given(options) | _guessed(table) | _suited(table, is_panel=False)
    return NewEntry("regions", name, settings, [*what_was_read(table), *_summary([table])])


def _guessed(table: "CaseTable") -> dict[str, str]:
    """What the table does not show is asked at a terminal, and else stands in the config."""
    doubts = [finding.message for finding in table.findings if finding.check == "week_calendar"]
    if doubts and at_terminal():
        raise WabahError(doubts[0])
    return table.guessed


def _sum_or_one(header: str, names: Iterable[str]) -> list[Message]:
    return [setting("sum_over", header), *(use_rows(header, name) for name in names)]


def _panel(path: Path, arguments: Namespace, options: "TableOptions", column: str) -> NewEntry:
    from wabah.cases.reader import read_panel, totals_among
    from wabah.cases.vocabulary.parts import names_sum

    populations = panel_populations(arguments)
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
        only_sums = WabahError(Message("cases.only_sums_named", header=column, file=path))
        raise failures[0] if failures else only_sums
    if unknown := [name for name, table in tables.items() if table.population is None]:
        sentences = [
            Message("cases.lack_population", file=path, count=len(unknown), regions=len(tables)),
            Message("cases.give_populations", name=unknown[0], remedy=_POPULATION),
        ]
        others = [] if populations else [_POPULATION, *_sum_or_one(column, tables)]
        raise Question(joined(sentences), [setting("populations", "N", unknown[0]), *others])
    own = {"region_column": column, "exclude": sums, "populations": _whole(populations)}
    settings = _given(options) | _guessed(next(iter(tables.values())))
    settings |= {key: value for key, value in own.items() if value}
    settings |= _suited(max(tables.values(), key=lambda table: len(table.frame)), is_panel=True)
    warnings = [Message("cases.region_left_out", problem=failure) for failure in failures]
    if options.population and tables.keys() - populations.keys():
        size, remedy = options.population, setting("sum_over", column)
        warnings.append(Message("cases.same_population", population=size, remedy=remedy))
    description = [
        *what_was_read(*tables.values()),
        tr("regions: {count}, under '{header}'", count=len(tables), header=column),
        *_summary(list(tables.values())),
        *(worded(Message("findings.warning", problem=warning)) for warning in warnings),
    ]
    return NewEntry("panels", arguments.name or path.stem, settings, description)


def _given(options: "TableOptions") -> dict[str, Any]:
    return _whole(options.model_dump(exclude_defaults=True))


def _whole(values: dict[str, Any]) -> dict[str, Any]:
    return {k: int(v) if isinstance(v, float) and v.is_integer() else v for k, v in values.items()}


def _suited(table: "CaseTable", is_panel: bool) -> dict[str, Any]:
    from wabah.fitting.defaults import suited_fit

    days = int(table.frame["day"].iloc[-1] + table.period.days)
    suited = suited_fit(table.period, list(table.frame), days)
    if not is_panel:
        return suited
    # One model for each of many regions. A panel's usual window is too short to show a season.
    window = {} if table.period == DAY else {"fit_days": suited.get("fit_days", days)}
    return {"models": suited["models"][-1:], **window}


def _summary(tables: list["CaseTable"]) -> list[str]:
    frame = max((table.frame for table in tables), key=len)
    when = frame["date"].dt.date if "date" in frame else frame["day"]
    first, last = when.iloc[[0, -1]]
    lines = [tr("rows: {count}, from {first} to {last}", count=len(frame), first=first, last=last)]
    for series in (series for series in TOTALS if series in frame):
        total = sum(t.frame[series].dropna().iloc[-1] for t in tables if series in t.frame)
        lines.append(tr("last total of {series}: {total:.0f}", series=series, total=total))
    findings = [finding for table in tables for finding in table.findings]
    lines += [worded(finding.line) for finding in findings[:_MOST_FINDINGS_SHOWN]]
    if len(findings) > _MOST_FINDINGS_SHOWN:
        lines.append(tr("The report will list all {count} warnings.", count=len(findings)))
    return lines


def place_in_project(table: Path, project: Path, name: str) -> Path:
    """Where the table is, or where its copy goes. It keeps its name, which may state the year."""
    if table.resolve().is_relative_to(project.resolve()):
        return table.resolve().relative_to(project.resolve())
    for place in (_CASES / table.name, _CASES / folder_name(name) / table.name):
        if not (project / place).exists() or (project / place).read_bytes() == table.read_bytes():
            return place
    raise WabahError(Message("cases.place_taken", place=project / place, table=table))


def keep_copy(table: Path, place: Path) -> None:
    """Brings a table from elsewhere into the project, so that the project stands by itself."""
    if not place.exists():
        write_atomically(place, table.read_bytes())
        # A list of patients may be private. Its owner can always add rows to the copy.
        with suppress(OSError):
            place.chmod(place.stat().st_mode & (table.stat().st_mode | 0o600))
        print(tr("Copied the table to {file}. Put new rows into that copy.", file=place))
