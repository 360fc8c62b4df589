"""Decides which column holds which series, and whether as a running total or as counts."""

from collections.abc import Collection

from wabah.cases.stage3_layout.picking import first_few, position_of
from wabah.cases.stage6_columns.active_column import choose_active
from wabah.cases.stage6_columns.candidates import ILL_NOW, Candidates, candidates_by_role
from wabah.cases.stage6_columns.evidence import Evidence
from wabah.cases.stage6_columns.kinds import Verdict, settle_kinds, shows_total, spans_days
from wabah.cases.stage6_columns.questions import flag_columns, no_counts, require_all_cases
from wabah.cases.vocabulary.headers import CALENDAR_ROLES, NO_COUNT, Kind, meaning_of
from wabah.config.remedies import setting
from wabah.config.table import TableOptions
from wabah.errors import WabahError
from wabah.messages import Message, joined
from wabah.tables.series import ACTIVE, CASES, COUNTS, TOTALS, count_of


def choose_columns(
    evidence: Evidence, options: TableOptions, taken: Collection[int], notes: list[Message]
) -> dict[str, int]:
    """The position of the column for each of COUNTS that the table has, and for `population`."""
    grid = evidence.grid
    given = {role: h for role, h in options.columns.items() if role not in CALENDAR_ROLES}
    if options.wide_series == grid.headers[-1] and options.wide_series not in given.values():
        given.setdefault(options.wide_series, options.wide_series)
    chosen = {role: position_of(h, grid, f"columns.{role}") for role, h in given.items() if h}
    for role, at in chosen.items():
        if not evidence.has_numbers(at):
            message = Message("cases.named_column_without_numbers", header=grid.headers[at])
            raise WabahError(message.at(key=f"columns.{role}"))
    taken = {*taken, *flag_columns(evidence, chosen, notes)}
    candidates = candidates_by_role(evidence, chosen, taken, notes)
    open_columns: dict[int, str] = {}
    for series in TOTALS:
        if not given.get(count_of(series)) and given.get(series) != "":
            found = _choose_named(series, candidates[series], chosen, evidence, options)
            open_columns |= dict.fromkeys(found, series)
    _choose_by_kind(open_columns, chosen, evidence, options, notes)
    for series in TOTALS:
        counted = series not in chosen and count_of(series) in chosen
        if counted and not {series, count_of(series)} & given.keys():
            _choose_total_by_rises(series, chosen, evidence, taken, notes)
    if ACTIVE not in given:
        choose_active({role: candidates[role] for role in ILL_NOW}, chosen, evidence, notes)
    if "population" not in given and (people := candidates["population"]):
        at = next(iter(people))
        steady = evidence.trend(at)
        if people[at].sure or steady.rises + steady.falls == 0:
            chosen["population"] = at
    if not chosen.keys() & COUNTS:
        raise no_counts(evidence, taken)
    if not given.keys() & {CASES, count_of(CASES)} and not grid.lists_patients:
        require_all_cases(chosen, evidence, taken)
    used = {*chosen.values(), *taken}
    sources = {part for at in used for part in grid.headers[at].strip("[]").split(" + ")}
    unused = [h for at, h in enumerate(grid.headers) if h and at not in used and h not in sources]
    if unused and not grid.lists_patients:
        notes.append(Message("cases.not_used", headers=first_few(unused, 12)))
    return {role: chosen[role] for role in (*COUNTS, "population") if role in chosen}


def _choose_named(
    series: str,
    found: Candidates,
    chosen: dict[str, int],
    evidence: Evidence,
    options: TableOptions,
) -> list[int]:
    """Takes the columns whose kind is known, and gives those of which it is still open."""
    counts, is_given = count_of(series), series in chosen
    for kind, role in (("total", series), ("daily", counts)):
        named = [at for at, meaning in found.items() if meaning.kind == kind]
        if named and role not in chosen and (not is_given or len(named) == 1):
            chosen[role] = evidence.only_one(role, named)
    unnamed = [at for at, meaning in found.items() if meaning.kind is None]
    if series in chosen:
        total = evidence.values(chosen[series])
        for at in unnamed:
            if evidence.is_rise_of(evidence.values(at), total):
                chosen.setdefault(counts, at)
        if not _may_be_counts(chosen[series], is_given, evidence, options):
            return []
        if counts not in chosen:
            return [chosen.pop(series)]
        is_total = evidence.is_rise_of(evidence.values(chosen[counts]), total)
        if is_total or (not options.counts and shows_total([evidence.series(chosen[series])])):
            return []
        if not is_given:
            del chosen[series]  # such as new and old cases together
        return [chosen.pop(series)] if is_given and options.counts == "daily" else []
    if counts not in chosen:
        return unnamed
    totals = [at for at in unnamed if _is_total_beside(at, chosen[counts], evidence)]
    if totals:
        chosen[series] = evidence.only_one(series, totals)
    return []


def _may_be_counts(at: int, is_given: bool, evidence: Evidence, options: TableOptions) -> bool:
    """Whether a column that is named for a total, by its header or by the user, may be none."""
    meaning = evidence.grid.meanings.get(at)
    if meaning and meaning.kind == "total" and not meaning.merely_total:
        return False
    return spans_days(evidence) or (is_given and options.counts == "daily")


def _is_total_beside(at: int, counts: int, evidence: Evidence) -> bool:
    if spans_days(evidence):
        return evidence.is_rise_of(evidence.values(counts), evidence.values(at))
    return evidence.trend(at).like_total


def _choose_by_kind(
    open_columns: dict[int, str],
    chosen: dict[str, int],
    evidence: Evidence,
    options: TableOptions,
    notes: list[Message],
) -> None:
    company: set[Kind] = {"total" for series in TOTALS if series in chosen}
    company |= {"daily" for series in TOTALS if count_of(series) in chosen}
    by_role: dict[str, list[int]] = {}
    by_verdict: dict[Verdict, list[str]] = {}
    for at, verdict in settle_kinds(open_columns, company, evidence, options).items():
        series = open_columns[at]
        by_role.setdefault(series if verdict.kind == "total" else count_of(series), []).append(at)
        by_verdict.setdefault(verdict, []).append(f"'{evidence.grid.headers[at]}'")
    chosen |= {role: evidence.only_one(role, columns) for role, columns in by_role.items()}
    notes.extend(
        _kind_note(", ".join(headers), verdict, evidence, options)
        for verdict, headers in by_verdict.items()
    )


def _kind_note(
    headers: str, verdict: Verdict, evidence: Evidence, options: TableOptions
) -> Message:
    note = Message("cases.taken_for_daily_count", headers=headers, reason=verdict.reason)
    if verdict.kind == "total":
        note = Message("cases.taken_for_total", headers=headers, reason=verdict.reason)
    elif spans_days(evidence):
        note = Message("cases.taken_for_period_count", headers=headers, reason=verdict.reason)
    remedy = setting("counts", "daily" if verdict.kind == "total" else "total")
    return note if options.counts else joined([note, Message("cases.if_not", remedy=remedy)])


def _choose_total_by_rises(
    series: str,
    chosen: dict[str, int],
    evidence: Evidence,
    taken: Collection[int],
    notes: list[Message],
) -> None:
    """A column headed just "Kumulatif" knows the cases from before the table's first row."""
    daily = chosen[count_of(series)]
    moves = evidence.trend(daily)
    for at, header in enumerate(evidence.grid.headers if moves.rises + moves.falls > 1 else ()):
        words = evidence.grid.read_as.get(header, header)
        meaning = meaning_of(words) or (
            meaning_of(f"{words} {series}") if words == header else None
        )
        if at in (*taken, *chosen.values()) or not meaning or meaning.role != series:
            continue
        is_row_number = header and NO_COUNT.search(header)
        if not is_row_number and evidence.is_rise_of(evidence.values(daily), evidence.values(at)):
            chosen[series] = at
            counts = evidence.grid.headers[daily]
            notes.append(Message("cases.rises_by", header=header, daily=counts, series=series))
            return
