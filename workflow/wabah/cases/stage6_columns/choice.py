"""Decides which column holds which series, and whether as a running total or as counts."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from wabah.cases.stage3_layout.picking import first_few, position_of
from wabah.cases.stage6_columns.active_column import choose_active
from wabah.cases.stage6_columns.evidence import ColumnEvidence
from wabah.cases.stage6_columns.kinds import KindChoice, settle_kinds, shows_total, spans_days
from wabah.cases.stage6_columns.questions import flag_columns, no_counts, require_all_cases
from wabah.cases.vocabulary.headers import (
    CALENDAR_ROLES,
    IN_CARE,
    INFECTED,
    NO_COUNT,
    Kind,
    Meaning,
    diseases_in,
    meaning_of,
)
from wabah.config.remedies import setting
from wabah.errors import WabahError
from wabah.messages import Message, joined
from wabah.tables.series import ACTIVE, CASES, COUNTS, NEW_CASES, TOTALS, count_of

Candidates = dict[int, Meaning]
ILL_NOW = (ACTIVE, IN_CARE, INFECTED)
_OFFERED_ROLES = (*TOTALS, *ILL_NOW, "population")


def choose_columns(evidence: ColumnEvidence, taken: Collection[int]) -> dict[str, int]:
    """The position of the column for each of COUNTS that the table has, and for `population`."""
    grid = evidence.grid
    given = {role: h for role, h in evidence.options.columns.items() if role not in CALENDAR_ROLES}
    if (wide := evidence.options.wide_series) == grid.headers[-1] and wide not in given.values():
        given.setdefault(wide, wide)
    chosen = {role: position_of(h, grid, f"columns.{role}") for role, h in given.items() if h}
    for role, at in chosen.items():
        if not evidence.has_numbers(at):
            message = Message("cases.named_column_without_numbers", header=grid.headers[at])
            raise WabahError(message.at(key=f"columns.{role}"))
    taken = {*taken, *flag_columns(evidence, chosen)}
    candidates = candidates_by_role(evidence, chosen, taken)
    open_columns: dict[int, str] = {}
    for series in TOTALS:
        if not given.get(count_of(series)) and given.get(series) != "":
            found = _choose_named(series, candidates[series], chosen, evidence)
            open_columns |= dict.fromkeys(found, series)
    _choose_by_kind(open_columns, chosen, evidence)
    for series in TOTALS:
        counted = series not in chosen and count_of(series) in chosen
        if counted and not {series, count_of(series)} & given.keys():
            _choose_total_by_rises(series, chosen, evidence, taken)
    if ACTIVE not in given:
        choose_active({role: candidates[role] for role in ILL_NOW}, chosen, evidence)
    if "population" not in given and (people := candidates["population"]):
        at = next(iter(people))
        steady = evidence.trend(at)
        if people[at].sure or steady.rises + steady.falls == 0:
            chosen["population"] = at
    if not chosen.keys() & COUNTS:
        raise no_counts(evidence, taken)
    if not given.keys() & {CASES, NEW_CASES} and not grid.lists_patients:
        require_all_cases(chosen, evidence, taken)
    used = {*chosen.values(), *taken}
    sources = {part for at in used for part in grid.headers[at].strip("[]").split(" + ")}
    unused = [h for at, h in enumerate(grid.headers) if h and at not in used and h not in sources]
    if unused and not grid.lists_patients:
        evidence.note(Message("cases.not_used", headers=first_few(unused, 12)))
    if summed := [s for s in TOTALS if s not in chosen and count_of(s) in chosen]:
        evidence.note(Message("cases.totals_summed", series=summed))
    return {role: chosen[role] for role in (*COUNTS, "population") if role in chosen}


def _choose_named(
    series: str, found: Candidates, chosen: dict[str, int], evidence: ColumnEvidence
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
        if not _may_be_counts(chosen[series], is_given, evidence):
            return []
        if counts not in chosen:
            return [chosen.pop(series)]
        is_total = evidence.is_rise_of(evidence.values(chosen[counts]), total)
        if is_total or (
            not evidence.options.counts and shows_total([evidence.series(chosen[series])])
        ):
            return []
        if not is_given:
            del chosen[series]  # such as new and old cases together
        return [chosen.pop(series)] if is_given and evidence.options.counts == "daily" else []
    if counts not in chosen:
        return unnamed
    totals = [at for at in unnamed if _is_total_beside(at, chosen[counts], evidence)]
    if totals:
        chosen[series] = evidence.only_one(series, totals)
    return []


def _may_be_counts(at: int, is_given: bool, evidence: ColumnEvidence) -> bool:
    """Whether a column that is named for a total, by its header or by the user, may be none."""
    meaning = evidence.grid.meanings.get(at)
    if meaning and meaning.kind == "total" and not meaning.merely_total:
        return False
    return spans_days(evidence) or (is_given and evidence.options.counts == "daily")


def _is_total_beside(at: int, counts: int, evidence: ColumnEvidence) -> bool:
    if spans_days(evidence):
        return evidence.is_rise_of(evidence.values(counts), evidence.values(at))
    return evidence.trend(at).like_total


def _choose_by_kind(
    open_columns: dict[int, str], chosen: dict[str, int], evidence: ColumnEvidence
) -> None:
    stated: set[Kind] = {"total" for series in TOTALS if series in chosen}
    stated |= {"daily" for series in TOTALS if count_of(series) in chosen}
    by_role: dict[str, list[int]] = {}
    by_verdict: dict[KindChoice, list[str]] = {}
    for at, verdict in settle_kinds(open_columns, stated, evidence).items():
        series = open_columns[at]
        by_role.setdefault(series if verdict.kind == "total" else count_of(series), []).append(at)
        by_verdict.setdefault(verdict, []).append(f"'{evidence.grid.headers[at]}'")
    chosen |= {role: evidence.only_one(role, columns) for role, columns in by_role.items()}
    for verdict, headers in by_verdict.items():
        evidence.note(_kind_note(", ".join(headers), verdict, evidence))


def _kind_note(headers: str, verdict: KindChoice, evidence: ColumnEvidence) -> Message:
    note = Message("cases.taken_for_daily_count", headers=headers, reason=verdict.reason)
    if verdict.kind == "total":
        note = Message("cases.taken_for_total", headers=headers, reason=verdict.reason)
    elif spans_days(evidence):
        note = Message("cases.taken_for_period_count", headers=headers, reason=verdict.reason)
    remedy = setting("counts", "daily" if verdict.kind == "total" else "total")
    advice = Message("cases.if_not", remedy=remedy)
    return note if evidence.options.counts else joined([note, advice])


def _choose_total_by_rises(
    series: str, chosen: dict[str, int], evidence: ColumnEvidence, taken: Collection[int]
) -> None:
    """A column headed just "Kumulatif" knows the cases from before the table's first row."""
    daily = chosen[count_of(series)]
    moves = evidence.trend(daily)
    for at, header in enumerate(evidence.grid.headers if moves.rises + moves.falls > 1 else ()):
        words = evidence.grid.read_as.get(header, header)
        meaning = meaning_of(words) or (words == header and meaning_of(f"{words} {series}"))
        if at in (*taken, *chosen.values()) or not meaning or meaning.role != series:
            continue
        is_row_number = header and NO_COUNT.search(header)
        if not is_row_number and evidence.is_rise_of(evidence.values(daily), evidence.values(at)):
            chosen[series] = at
            counts = evidence.grid.headers[daily]
            evidence.note(Message("cases.rises_by", header=header, daily=counts, series=series))
            return


def candidates_by_role(
    evidence: ColumnEvidence, given: dict[str, int], taken: Collection[int]
) -> dict[str, Candidates]:
    meanings = _recognised(evidence, {*taken, *given.values()})
    meanings = _of_one_disease(meanings, given, evidence.grid.headers)
    named = [evidence.grid.meanings[at] for at in given.values() if at in evidence.grid.meanings]
    meanings = _of_one_place(meanings, named, bool(given))
    place = {meaning.qualifier for meaning in named}
    by_role = {}
    for role in _OFFERED_ROLES:
        found = {at: meaning for at, meaning in meanings.items() if meaning.role == role}
        sure = {at: meaning for at, meaning in found.items() if meaning.sure}
        sure = {at: m for at, m in found.items() if m.qualifier and m.qualifier in place} or sure
        # Headers with unknown words count only alone: several are parts of a whole, or regions.
        alone = len({meaning.kind for meaning in found.values()}) == len(found)
        by_role[role] = found if alone and not sure and role not in given else sure
    return by_role


def _recognised(evidence: ColumnEvidence, taken: Collection[int]) -> Candidates:
    meanings = {}
    for at, meaning in evidence.grid.meanings.items():
        if at not in taken and meaning.role in _OFFERED_ROLES:
            if evidence.has_numbers(at):
                meanings[at] = meaning
            elif meaning.sure:
                evidence.note(Message("cases.no_numbers", header=evidence.grid.headers[at]))
    # Without an I beside it, or as a fraction beside whole numbers, R is the reproduction number.
    fractions = {
        at for at, m in meanings.items() if m.letter and (evidence.values(at) % 1 > 0).any()
    }
    if infected := {at for at, meaning in meanings.items() if meaning.role == INFECTED}:
        candidates = () if infected & fractions else fractions
        rates = {at for at in candidates if np.nanmax(evidence.values(at)) < 20}
        return {at: meaning for at, meaning in meanings.items() if at not in rates}
    return {at: m for at, m in meanings.items() if not m.letter or m.role == "population"}


def _of_one_disease(meanings: Candidates, given: dict[str, int], headers: list[str]) -> Candidates:
    """Without the columns of other diseases than that of the cases."""
    cases = [at for at, meaning in meanings.items() if meaning.role == CASES]
    own = diseases_in(" ".join(headers[at] for at in given.values() or cases))
    diseases = {at: diseases_in(headers[at]) for at in meanings}
    return {at: m for at, m in meanings.items() if not own or own & (diseases[at] or own)}


def _of_one_place(meanings: Candidates, named: list[Meaning], is_given: bool) -> Candidates:
    """Where a series stands once for each of several places, the others' columns are left out."""
    every = [*named, *meanings.values()]
    places = {
        one.qualifier
        for one in every
        for other in every
        if (one.role, one.kind) == (other.role, other.kind) and one.qualifier != other.qualifier
    }
    stated = {m.qualifier for m in every if m.names_place}
    if stated and len({m.qualifier for m in every} - {frozenset()}) > 1:
        places |= stated
    places.discard(frozenset())
    if not places:
        return meanings
    cases = [m for m in every if m.role == CASES]
    if named or is_given or any(not m.qualifier for m in cases):
        own = {meaning.qualifier for meaning in named}
    elif len({m.qualifier for m in cases}) > 1:
        # None has a better claim for being understood: "Kasus Kota" beside "Kasus Luar Kota".
        rivals = {at: replace(m, sure=False) for at, m in meanings.items() if m.role == CASES}
        return meanings if all(m.sure for m in cases) else rivals
    else:
        own = {m.qualifier for m in cases}
    return {at: m for at, m in meanings.items() if m.qualifier not in places - own}
