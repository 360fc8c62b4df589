"""Asks where a choice of columns would drop counts, or take a mark for a count."""

from collections.abc import Collection

import numpy as np

from wabah.cases.stage3_layout.pivots import ACROSS
from wabah.cases.stage6_columns.evidence import ColumnEvidence
from wabah.cases.stage6_columns.kinds import spans_days
from wabah.cases.vocabulary.headers import (
    COUNT_ROLES,
    NO_COUNT,
    are_counted_apart,
    diseases_in,
    meaning_of,
    names_all_cases,
    names_number,
    names_rate,
    names_series,
    names_some_cases,
    names_unknown_group,
    names_value,
)
from wabah.config.remedies import (
    TableSetting,
    remedy_of,
    setting,
    use_column,
    use_columns,
    use_rows,
)
from wabah.errors import WabahError
from wabah.messages import Message, joined
from wabah.tables.series import ACTIVE, CASES, DEATHS, NEW_CASES, RECOVERED, SERIES, count_of

_MAY_NAME_CASES = (diseases_in, names_some_cases, names_unknown_group, names_number)


class SeveralColumns(WabahError):
    """None of the columns of numbers names a series. They may be places."""


def flag_columns(evidence: ColumnEvidence, given: dict[str, int]) -> list[int]:
    """Columns of 0 and 1 that say what a column such as "Value" counts, as "Fatalities" may."""
    grid = evidence.grid
    values = [at for at, h in enumerate(grid.headers) if names_number(h)]
    if len(values) != 1 or grid.lists_patients or not evidence.has_numbers(values[0]):
        return []
    rows = np.concatenate([region.rows for region in evidence.regions.values()])
    dates_repeat = sum(map(len, evidence.parts)) < 0.75 * len(rows)
    flags, value = [], grid.headers[values[0]]
    for at, header in enumerate(grid.headers[: None if dates_repeat else values[0]]):
        meaning = meaning_of(f"{header} cases")
        if not meaning or (meaning.role not in (DEATHS, RECOVERED) and meaning.kind != "total"):
            continue
        if at in (*given.values(), *values) or not _holds_marks(grid.distinct(at, 3)):
            continue
        marks = set(evidence.texts(at)[rows]) - {""}
        if len(marks) > 1 or (marks == {"1"} and meaning.role != CASES and not given):
            raise _which_rows(header, value, meaning.role, "0" in marks, dates_repeat)
        evidence.note(Message("cases.taken_for_mark", header=header, value=value))
        flags.append(at)
    return flags


def _holds_marks(cells: list[str]) -> bool:
    return bool(cells) and set(cells) <= {"0", "1"}


def _which_rows(flag: str, value: str, series: str, is_mixed: bool, splits: bool) -> WabahError:
    sentences = [Message("cases.may_be_mark", header=flag, value=value)]
    if is_mixed:
        sentences.append(Message("cases.rows_without_mark", remedy=use_rows(flag, "0")))
        sentences.append(Message("cases.rows_with_mark", remedy=use_rows(flag, "1")))
    else:
        sentences.append(Message("cases.if_so", remedy=use_column(series, value)))
    if series != CASES and not (is_mixed and splits):  # a count would not tell a date's rows apart
        both = use_columns({CASES: value, series: flag})
        sentences.append(Message("cases.if_both_count", remedy=both))
    return WabahError(joined(sentences))


def require_all_cases(
    chosen: dict[str, int], evidence: ColumnEvidence, taken: Collection[int]
) -> None:
    """For cases that the user has not named: no other column may have as good a claim."""
    grid = evidence.grid
    others = {
        header: at
        for at, header in enumerate(grid.headers[:200])
        if at not in (*taken, *chosen.values()) and grid.read_as.get(header) != ""
        if grid.role(at) == CASES or grid.role(at) not in COUNT_ROLES
        if any(names(header) for names in _MAY_NAME_CASES) and not names_rate(header)
        if evidence.has_numbers(at)
    }
    role = next((role for role in (CASES, NEW_CASES) if role in chosen), None)
    outcomes = {DEATHS, RECOVERED, count_of(DEATHS), count_of(RECOVERED)}
    if role:
        _require_one_disease(role, grid.headers[chosen[role]], list(others))
        _require_whole(role, chosen[role], others, evidence)
    elif others and ACTIVE not in chosen and chosen.keys() & outcomes:
        role = _role_for(others.values(), evidence)
        choices, remedy = _choices(role, list(others)), use_column(CASES, "")
        message = Message("cases.no_cases_column", choices=choices, remedy=remedy)
        parts = {header: at for header, at in others.items() if names_some_cases(header)}
        raise WabahError(joined([message, _offer_of_sum(parts, False, evidence)]))


def _require_one_disease(role: str, own: str, others: list[str]) -> None:
    disease = diseases_in(own)
    rivals = [h for h in others if diseases_in(h) and not disease & diseases_in(h)]
    # It may be their sum, or name a disease that is not in the vocabulary.
    is_open = names_number(own) or bool((meaning := meaning_of(own)) and meaning.qualifier)
    if rivals and (disease or (is_open and _are_several_diseases(rivals))):
        raise _which_disease(role, [own, *rivals])


def _require_whole(role: str, at: int, others: dict[str, int], evidence: ColumnEvidence) -> None:
    own, meaning = evidence.grid.headers[at], evidence.grid.meanings.get(at)
    if names_all_cases(own):
        return
    parts = list(filter(names_some_cases, others))
    for header in filter(names_all_cases, parts):
        is_larger = np.nansum(evidence.values(others[header])) > np.nansum(evidence.values(at))
        is_alike = role == CASES or not evidence.trend(others[header]).like_total
        if is_larger and is_alike and diseases_in(header) == diseases_in(own):
            both = _choices(role, [header, own])
            raise WabahError(Message("cases.fewer_cases", header=own, other=header, choices=both))
    if " + " in own:
        unknown = filter(names_unknown_group, others)
        parts = [header for header in unknown if np.nansum(evidence.values(others[header]))]
    elif not meaning or not meaning.qualifier or meaning.names_place:
        parts = [header for header in others if are_counted_apart(own, header)]
    if parts:
        remedy, each = use_column(role, " + ".join([own, *parts])), _choices(role, [own, *parts])
        raise WabahError(Message("cases.only_some_cases", header=own, remedy=remedy, choices=each))


def no_counts(evidence: ColumnEvidence, taken: Collection[int]) -> WabahError:
    grid = evidence.grid
    numeric = {
        header: at
        for at, header in enumerate(grid.headers[:200])
        if at not in taken and header and evidence.has_numbers(at) and not NO_COUNT.search(header)
    }
    likely = [h for h in numeric if names_value(grid.read_as.get(h, h)) or names_series(h)]
    counts = [h for h in numeric if not names_rate(h) and grid.role(numeric[h]) != "population"]
    likely = likely or list(filter(names_number, numeric))
    if not likely and len(numeric) == 1:
        likely = counts
    diseases = [header for header in counts if diseases_in(header)]
    if _are_several_diseases(diseases):
        role = _role_for([numeric[header] for header in diseases], evidence)
        return _which_disease(role, diseases)
    # Only in a table by the day is a column that is named `confirmed` always a running total.
    role = CASES if spans_days(evidence) else _role_for([numeric[h] for h in likely[:1]], evidence)
    remedy = use_column(role, next(iter(likely), "HEADER"))
    sentences = [
        Message("cases.no_counts_column", headers=grid.headers[:40], remedy=remedy, series=SERIES),
        Message("cases.if_patients", remedy=setting("counts", "patients")),
    ]
    named = list(filter(names_some_cases, counts))
    parts = {header: numeric[header] for header in (named if len(named) > 1 else counts)}
    message = joined([*sentences, _offer_of_sum(parts, len(parts) == len(numeric), evidence)])
    return (SeveralColumns if len(numeric) > 1 and not likely else WabahError)(message)


def _offer_of_sum(parts: dict[str, int], are_all: bool, evidence: ColumnEvidence) -> Message | None:
    if len(parts) < 2 or any(names_value(h) or names_all_cases(h) for h in parts):
        return None
    role = _role_for(parts.values(), evidence)
    remedy = use_column(role, " + ".join(parts))
    if are_all and set(map(evidence.grid.role, parts.values())) <= {"", "region"}:
        remedy = remedy_of(TableSetting("sum_over", ACROSS), TableSetting("wide_series", role))
    return Message("cases.if_split", remedy=remedy)


def _role_for(columns: Collection[int], evidence: ColumnEvidence) -> str:
    return NEW_CASES if any(evidence.trend(at).like_daily for at in columns) else CASES


def _are_several_diseases(headers: list[str]) -> bool:
    return any(not diseases_in(headers[0]) & diseases_in(header) for header in headers)


def _which_disease(role: str, headers: list[str]) -> WabahError:
    return WabahError(Message("cases.disease_columns", choices=_choices(role, headers)))


def _choices(role: str, headers: list[str]) -> list[Message]:
    return [use_column(role, header) for header in headers]
