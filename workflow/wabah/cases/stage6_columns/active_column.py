"""Decides which column, if any, holds the people who are ill now."""

import re

import numpy as np

from wabah.cases.stage6_columns.evidence import ColumnEvidence
from wabah.cases.trends import holds_everyone_ever_ill
from wabah.cases.vocabulary.headers import IN_CARE, INFECTED, Meaning, folded
from wabah.config.remedies import use_column
from wabah.errors import WabahError
from wabah.messages import Message, joined
from wabah.tables.series import (
    ACTIVE,
    ACTIVE_BALANCE,
    CASES,
    COUNTS,
    NEW_CASES,
    RECOVERED,
    TOTALS,
    count_of,
)


def choose_active(
    candidates: dict[str, dict[int, Meaning]], chosen: dict[str, int], evidence: ColumnEvidence
) -> None:
    headers = evidence.grid.headers
    for role, found in candidates.items():
        levels = [at for at, meaning in found.items() if meaning.kind == "total"]
        levels = levels or [at for at, meaning in found.items() if meaning.kind is None]
        # "Kasus Aktif Harian" is each day's level, but "New Active Cases" is its change.
        levels = levels or [at for at in found if re.search("harian|daily", folded(headers[at]))]
        if not levels:
            continue
        at = evidence.only_one(ACTIVE, levels)
        if reason := _why_not_active(at, role, chosen, evidence):
            evidence.note(Message("cases.not_active", header=headers[at], reason=reason))
            continue
        series = ACTIVE
        if role == INFECTED and not chosen.keys() & {CASES, NEW_CASES}:
            series = _meaning_of_infected(at, chosen, evidence)
        chosen[series] = at
        return


def _why_not_active(
    at: int, role: str, chosen: dict[str, int], evidence: ColumnEvidence
) -> Message | None:
    values = evidence.values(at)
    if all(chosen.keys() & {name, count_of(name)} for name in (CASES, RECOVERED)):
        change = np.zeros(len(values))
        for series, sign in ACTIVE_BALANCE.items():
            for rows in evidence.parts if chosen.keys() & {series, count_of(series)} else ():
                own = evidence.values(chosen.get(series, chosen.get(count_of(series), 0)))[rows]
                change[rows] += sign * (np.diff(own, prepend=np.nan) if series in chosen else own)
        if evidence.is_rise_of(change, values):
            return None
        rows = np.concatenate(evidence.parts)
        if np.mean(values[rows] == change[rows]) > 0.5:
            return Message("cases.is_change_in_active")
        if role != ACTIVE and len(rows) > 2:
            return Message("cases.does_not_balance")
    isolated = any(re.search("isolat|isolas|isoman", folded(h)) for h in evidence.grid.headers)
    return Message("cases.lacks_isolation") if role == IN_CARE and isolated else None


def _meaning_of_infected(at: int, chosen: dict[str, int], evidence: ColumnEvidence) -> str:
    """People write INFECTED for those ill now, for all who ever were, and for the new cases."""
    header = evidence.grid.headers[at]
    as_new, as_active = use_column(NEW_CASES, header), use_column(ACTIVE, header)
    if chosen.keys() & COUNTS and not chosen.keys() & TOTALS and evidence.trend(at).like_daily:
        evidence.note(Message("cases.infected_is_daily", header=header, remedy=as_active))
        return NEW_CASES
    rows = max(evidence.parts, key=len)
    counts = {name: evidence.values(column)[rows] for name, column in chosen.items()}
    counts |= {"day": evidence.days[rows], ACTIVE: evidence.values(at)[rows]}
    if holds_everyone_ever_ill(counts):
        evidence.note(Message("cases.infected_is_total", header=header))
        return CASES
    # EpiEstim and its kin head the new cases `I`, beside `dates`.
    if not chosen and (_is_jagged(counts[ACTIVE]) or {"dates", "I"} <= set(evidence.grid.headers)):
        raise WabahError(Message("cases.new_or_ill", header=header, new=as_new, active=as_active))
    sentences = [Message("cases.infected_is_active", header=header)]
    if evidence.trend(at).like_total:
        sentences.append(Message("cases.if_all_cases", remedy=use_column(CASES, header)))
    evidence.note(joined([*sentences, Message("cases.if_new_cases", remedy=as_new)]))
    return ACTIVE


def _is_jagged(values: np.ndarray) -> bool:
    """Most who are ill today were ill yesterday, so their number does not leap up and down."""
    known = values[~np.isnan(values)]
    steps = np.diff(known)
    turns = np.count_nonzero(np.diff(np.sign(steps[steps != 0])))
    return bool(turns >= max(3, len(steps) / 3) and np.abs(steps).sum() > 0.25 * known.sum())
