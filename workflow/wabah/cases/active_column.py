"""Decides which column, if any, holds the people who are ill now."""

import re

import numpy as np

from wabah.cases.evidence import Evidence
from wabah.cases.flaws import holds_everyone_ever_ill
from wabah.cases.headers import Meaning, folded
from wabah.cases.options import COUNTS, TOTALS, mapping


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
        at = evidence.only_one("active", levels)
        if reason := _why_not_active(at, role, chosen, evidence):
            notes.append(f"'{headers[at]}' was not taken for active: {reason}.")
            continue
        series = "active"
        if role == "infected" and not chosen.keys() & {"confirmed", "new_confirmed"}:
            series = _meaning_of_infected(at, chosen, evidence, notes)
        chosen[series] = at
        return


def _why_not_active(at: int, role: str, chosen: dict[str, int], evidence: Evidence) -> str | None:
    values = evidence.values(at)
    if all(chosen.keys() & {name, f"new_{name}"} for name in ("confirmed", "recovered")):
        change = np.zeros(len(values))
        for series, sign in (("confirmed", 1), ("recovered", -1), ("deaths", -1)):
            for rows in evidence.regions if chosen.keys() & {series, f"new_{series}"} else ():
                own = evidence.values(chosen.get(series, chosen.get(f"new_{series}", 0)))[rows]
                change[rows] += sign * (np.diff(own, prepend=np.nan) if series in chosen else own)
        if evidence.is_rise_of(change, values):
            return None
        rows = np.concatenate(evidence.regions)
        if np.mean(values[rows] == change[rows]) > 0.5:
            return "it is the daily change in active cases"
        if role != "active" and len(rows) > 2:
            return "it does not follow confirmed less recovered and deaths"
    isolated = any(re.search("isolat|isolas|isoman", folded(h)) for h in evidence.grid.headers)
    return "it leaves out those in isolation" if role == "in care" and isolated else None


def _meaning_of_infected(
    at: int, chosen: dict[str, int], evidence: Evidence, notes: list[str]
) -> str:
    """People write "infected" for those ill now, for all who ever were, and for the new cases."""
    header = evidence.grid.headers[at]
    if chosen.keys() & COUNTS and not chosen.keys() & TOTALS and evidence.trend(at).like_daily:
        notes.append(
            f"'{header}' was taken for a daily count, as the other columns are. If it is the "
            f"people ill now, set {mapping('columns', ('active', header))}."
        )
        return "new_confirmed"
    rows = max(evidence.regions, key=len)
    counts = {name: evidence.values(column)[rows] for name, column in chosen.items()}
    counts |= {"day": evidence.days[rows], "active": evidence.values(at)[rows]}
    if holds_everyone_ever_ill(counts):
        notes.append(
            f"'{header}' is a running total, not the people ill now: it keeps rising although "
            "most of them have recovered. It was taken for confirmed."
        )
        return "confirmed"
    notes.append(
        f"'{header}' was taken for the people ill now. If it counts all cases so far, set "
        f"{mapping('columns', ('confirmed', header))}."
    )
    return "active"
