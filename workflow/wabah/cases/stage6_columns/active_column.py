"""Decides which column, if any, holds the people who are ill now."""

import re

import numpy as np

from wabah.cases.stage6_columns.balance import holds_everyone_ever_ill
from wabah.cases.stage6_columns.evidence import Evidence
from wabah.cases.vocabulary.headers import IN_CARE, INFECTED, Meaning, folded
from wabah.config.table import mapping
from wabah.errors import WabahError
from wabah.tables.series import (
    ACTIVE,
    ACTIVE_BALANCE,
    CASES,
    COUNTS,
    RECOVERED,
    TOTALS,
    count_of,
)


def choose_active(
    candidates: dict[str, dict[int, Meaning]],
    chosen: dict[str, int],
    evidence: Evidence,
    notes: list[str],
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
            notes.append(f"'{headers[at]}' was not taken for active: {reason}.")
            continue
        series = ACTIVE
        if role == INFECTED and not chosen.keys() & {CASES, count_of(CASES)}:
            series = _meaning_of_infected(at, chosen, evidence, notes)
        chosen[series] = at
        return


def _why_not_active(at: int, role: str, chosen: dict[str, int], evidence: Evidence) -> str | None:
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
            return "it is the daily change in active cases"
        if role != ACTIVE and len(rows) > 2:
            return "it does not follow confirmed less recovered and deaths"
    isolated = any(re.search("isolat|isolas|isoman", folded(h)) for h in evidence.grid.headers)
    return "it leaves out those in isolation" if role == IN_CARE and isolated else None


def _meaning_of_infected(
    at: int, chosen: dict[str, int], evidence: Evidence, notes: list[str]
) -> str:
    """People write INFECTED for those ill now, for all who ever were, and for the new cases."""
    header = evidence.grid.headers[at]
    if chosen.keys() & COUNTS and not chosen.keys() & TOTALS and evidence.trend(at).like_daily:
        notes.append(
            f"'{header}' was taken for a daily count, as the other columns are. If it is the "
            f"people ill now, set {mapping('columns', (ACTIVE, header))}."
        )
        return count_of(CASES)
    rows = max(evidence.parts, key=len)
    counts = {name: evidence.values(column)[rows] for name, column in chosen.items()}
    counts |= {"day": evidence.days[rows], ACTIVE: evidence.values(at)[rows]}
    if holds_everyone_ever_ill(counts):
        notes.append(
            f"'{header}' is a running total, not the people ill now: it keeps rising although "
            "most of them have recovered. It was taken for confirmed."
        )
        return CASES
    new = mapping("columns", (count_of(CASES), header))
    # EpiEstim and its kin head the new cases `I`, beside `dates`.
    if not chosen and (_is_jagged(counts[ACTIVE]) or {"dates", "I"} <= set(evidence.grid.headers)):
        raise WabahError(
            f"'{header}' may be each period's new cases, or the people ill now. For new cases, set "
            f"{new}. For the people ill now, set {mapping('columns', (ACTIVE, header))}."
        )
    note = f"'{header}' was taken for the people ill now."
    if evidence.trend(at).like_total:
        note += f" If it counts all cases so far, set {mapping('columns', (CASES, header))}."
    notes.append(f"{note} If it counts each period's new cases, set {new}.")
    return ACTIVE


def _is_jagged(values: np.ndarray) -> bool:
    """Most who are ill today were ill yesterday, so their number does not leap up and down."""
    known = values[~np.isnan(values)]
    steps = np.diff(known)
    turns = np.count_nonzero(np.diff(np.sign(steps[steps != 0])))
    return bool(turns >= max(3, len(steps) / 3) and np.abs(steps).sum() > 0.25 * known.sum())
