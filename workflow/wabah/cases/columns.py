"""Decides which column holds which series, and whether as a running total or a daily count."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass

import numpy as np

from wabah.cases.flaws import holds_everyone_ever_ill
from wabah.cases.grid import Grid
from wabah.cases.headers import Kind, Meaning, folded, meaning_of
from wabah.cases.layout import position_of
from wabah.cases.options import COUNTS, SERIES, TOTALS, TableOptions, mapping, setting
from wabah.cases.trends import Trend, trend_of
from wabah.errors import WabahError

_ILL_NOW = ("active", "in care", "infected")


@dataclass(frozen=True)
class Evidence:
    """A table, the values of any of its columns, and each region's rows in order of date."""

    grid: Grid
    values: Callable[[int], np.ndarray]
    days: np.ndarray
    regions: list[np.ndarray]

    def trend(self, at: int) -> Trend:
        return trend_of(self.values(at)[rows] for rows in self.regions)

    def has_numbers(self, at: int) -> bool:
        return any(not np.isnan(self.values(at)[rows]).all() for rows in self.regions)

    def only_one(self, role: str, positions: list[int]) -> int:
        first = self.values(positions[0])
        for at in positions[1:]:
            if not np.array_equal(self.values(at), first, equal_nan=True):
                one, other = self.grid.headers[positions[0]], self.grid.headers[at]
                remedy = f"Choose with {mapping('columns', (role, one))}"
                raise WabahError(
                    f"the columns '{one}' and '{other}' could both hold {role}. "
                    f"{'Rename one' if one == other else remedy}."
                )
        return positions[0]


def choose_columns(
    evidence: Evidence, options: TableOptions, taken: Collection[int], notes: list[str]
) -> dict[str, int]:
    """The position of the column for each of COUNTS that the table has, and for `population`."""
    grid = evidence.grid
    given = {role: h for role, h in options.columns.items() if role not in ("date", "day")}
    if options.wide_series and grid.headers[-1] == options.wide_series:
        given.setdefault(options.wide_series, options.wide_series)
    chosen = {role: position_of(h, grid, f"columns.{role}") for role, h in given.items() if h}
    for role, at in chosen.items():
        if not evidence.has_numbers(at):
            raise WabahError(
                f"columns.{role}: the column '{grid.headers[at]}' holds no numbers. Name another."
            )
    meanings = {
        at: meaning
        for at, name in enumerate(grid.headers)
        if at not in (*taken, *chosen.values())
        and (meaning := meaning_of(name))
        and meaning.role in (*TOTALS, *_ILL_NOW, "population")
        and evidence.has_numbers(at)
    }

    if not any(meaning.role == "infected" for meaning in meanings.values()):
        # Without an I beside it, R is as likely to be the reproduction number.
        meanings = {at: m for at, m in meanings.items() if not m.letter or m.role == "population"}

    def candidates(role: str) -> dict[int, Meaning]:
        found = {at: meaning for at, meaning in meanings.items() if meaning.role == role}
        sure = {at: meaning for at, meaning in found.items() if meaning.sure}
        if sure or role in given:
            return sure
        # Headers with unknown words count only alone: several are parts of a whole, or regions.
        return found if len({meaning.kind for meaning in found.values()}) == len(found) else {}

    unsettled = {}
    for series in TOTALS:
        if given.get(f"new_{series}") or given.get(series) == "":
            continue
        found = candidates(series)
        for kind, role in (("total", series), ("daily", f"new_{series}")):
            named = [at for at, meaning in found.items() if meaning.kind == kind]
            if named and role not in given and (series not in given or len(named) == 1):
                chosen[role] = evidence.only_one(role, named)
        unsettled[series] = [at for at, meaning in found.items() if meaning.kind is None]
    _settle_by_values(unsettled, chosen, evidence, options, notes)
    for series in TOTALS:
        if (
            series not in chosen
            and f"new_{series}" in chosen
            and not {series, f"new_{series}"} & given.keys()
        ):
            _choose_total_by_rises(series, chosen, evidence, taken, notes)
    if "active" not in given:
        _choose_active({role: candidates(role) for role in _ILL_NOW}, chosen, evidence, notes)
    if "population" not in given and (found := candidates("population")):
        at = next(iter(found))
        steady = evidence.trend(at)
        if found[at].sure or steady.rises + steady.falls == 0:
            chosen["population"] = at
    if not chosen.keys() & COUNTS:
        raise WabahError(
            f"no column of counts was recognised among: {', '.join(grid.headers[:40])}. Name one "
            f"with {mapping('columns', ('confirmed', 'HEADER'))}; the series are "
            f"{', '.join(SERIES)}, and new_confirmed and so on for daily counts."
        )
    used = {*chosen.values(), *taken}
    passed_over = [grid.headers[at] for at in meanings if at not in used]
    if passed_over:
        notes.append(f"Not used: {', '.join(passed_over[:12])}{', ...' * (len(passed_over) > 12)}.")
    return {role: chosen[role] for role in (*COUNTS, "population") if role in chosen}


def _settle_by_values(
    unsettled: dict[str, list[int]],
    chosen: dict[str, int],
    evidence: Evidence,
    options: TableOptions,
    notes: list[str],
) -> None:
    """Columns whose headers say neither daily nor total."""
    trends = {at: evidence.trend(at) for positions in unsettled.values() for at in positions}
    kinds = {at: _plain_kind(trend) for at, trend in trends.items()}
    alone = [s for s in TOTALS if not {s, f"new_{s}"} <= chosen.keys()]
    # A short or sparse column is taken to be of the same kind as its neighbours.
    company = {kinds[at] for s in alone for at in unsettled.get(s, ())} - {None}
    company = company or {"daily" if role.startswith("new_") else "total" for role in chosen}
    decided: dict[tuple[str, str], list[str]] = {}
    for series, positions in unsettled.items():
        daily, found = f"new_{series}", dict[str, list[int]]()
        for at in positions:
            header, trend, kind = evidence.grid.headers[at], trends[at], kinds[at]
            if series in chosen:
                if _is_rise_of(evidence.values(at), evidence.values(chosen[series]), evidence):
                    chosen.setdefault(daily, at)
                continue
            if daily in chosen:
                if trend.like_total:
                    found.setdefault(series, []).append(at)
                continue
            if options.counts:
                kind, reason = options.counts, "`counts` says so"
            elif kind:
                reason = "the values rise and fall" if kind == "daily" else "the values keep rising"
            elif company == {"daily"} or (company == {"total"} and trend.rises >= 2 * trend.falls):
                kind, reason = next(iter(company)), "the other columns are of that kind"
            elif trend.like_total:
                kind, reason = "total", "the values keep rising"
            elif header == series and trend.deep_falls < 3:
                kind, reason = "total", "that is what the name stands for"
            else:
                raise WabahError(
                    f"neither the header nor the values of '{header}' show whether it is a daily "
                    f"count or a running total. Set {setting('counts', 'daily')} or "
                    f"{setting('counts', 'total')}, or {mapping('columns', (daily, header))}."
                )
            found.setdefault(daily if kind == "daily" else series, []).append(at)
            decided.setdefault((kind, reason), []).append(f"'{header}'")
        chosen |= {role: evidence.only_one(role, columns) for role, columns in found.items()}
    for (settled, reason), headers in decided.items():
        what, other = (
            ("a daily count", "total") if settled == "daily" else ("a running total", "daily")
        )
        remedy = "" if options.counts else f" If not, set {setting('counts', other)}."
        notes.append(f"{', '.join(headers)}: taken for {what}, since {reason}.{remedy}")


def _plain_kind(trend: Trend) -> Kind | None:
    if trend.like_daily:
        return "daily"
    long_enough = trend.steps >= 7 + 5 * trend.falls and trend.rises >= 2
    return "total" if trend.like_total and long_enough else None


def _choose_total_by_rises(
    series: str,
    chosen: dict[str, int],
    evidence: Evidence,
    taken: Collection[int],
    notes: list[str],
) -> None:
    """A column headed just "Kumulatif" knows the cases from before the table's first row."""
    daily = chosen[f"new_{series}"]
    moves = evidence.trend(daily)
    for at, header in enumerate(evidence.grid.headers if moves.rises + moves.falls > 1 else ()):
        if at in (*taken, *chosen.values()) or meaning_of(header):
            continue
        if (meaning := meaning_of(f"{header} cases")) is None or not meaning.sure:
            continue
        if _is_rise_of(evidence.values(daily), evidence.values(at), evidence):
            chosen[series] = at
            notes.append(
                f"'{header}' rises by '{evidence.grid.headers[daily]}', so it is {series}."
            )
            return


def _is_rise_of(daily: np.ndarray, total: np.ndarray, evidence: Evidence) -> bool:
    agree = [np.diff(total[rows]) == daily[rows][1:] for rows in evidence.regions]
    return 2 * sum(map(np.sum, agree)) > sum(map(len, agree))


def _choose_active(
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
        if _is_rise_of(change, values, evidence):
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
