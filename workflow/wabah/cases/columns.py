"""Decides which column holds which series, and whether as a running total or a daily count."""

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
                remedy = f"Choose with {mapping('columns', role, one)}"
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
            f"with {mapping('columns', 'confirmed', 'HEADER')}; the series are "
            f"{', '.join(SERIES)}, and new_confirmed and so on for daily counts."
        )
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
    for series, positions in unsettled.items():
        daily, found = f"new_{series}", dict[str, list[int]]()
        for at in positions:
            header, trend, kind = evidence.grid.headers[at], trends[at], kinds[at]
            if series in chosen:
                if _is_rise_of(at, chosen[series], evidence):
                    chosen.setdefault(daily, at)
                continue
            if daily in chosen:
                if trend.like_total:
                    found.setdefault(series, []).append(at)
                continue
            if options.counts:
                kind, reason = options.counts, "`counts` says so"
            elif kind:
                reason = "its values rise and fall" if kind == "daily" else "its values keep rising"
            elif company == {"daily"} or (company == {"total"} and trend.rises >= 2 * trend.falls):
                kind, reason = next(iter(company)), "so are the other columns"  # type: ignore[assignment]
            elif trend.like_total:
                kind, reason = "total", "its values keep rising"
            else:
                raise WabahError(
                    f"neither the header nor the values of '{header}' show whether it is a daily "
                    f"count or a running total. Set {setting('counts', 'daily')} or "
                    f"{setting('counts', 'total')}, or {mapping('columns', daily, header)}."
                )
            found.setdefault(daily if kind == "daily" else series, []).append(at)
            what = "a daily count" if kind == "daily" else "a running total"
            notes.append(f"'{header}' was taken for {what}: {reason}.")
        chosen |= {role: evidence.only_one(role, columns) for role, columns in found.items()}


def _plain_kind(trend: Trend) -> Kind | None:
    if trend.like_daily:
        return "daily"
    return "total" if trend.like_total and trend.steps >= 7 + 5 * trend.falls else None


def _is_rise_of(daily: int, total: int, evidence: Evidence) -> bool:
    agree = [
        np.diff(evidence.values(total)[rows]) == evidence.values(daily)[rows][1:]
        for rows in evidence.regions
    ]
    return 2 * sum(map(np.sum, agree)) > sum(map(len, agree))


def _choose_active(
    candidates: dict[str, dict[int, Meaning]],
    chosen: dict[str, int],
    evidence: Evidence,
    notes: list[str],
) -> None:
    headers = evidence.grid.headers
    has_cases = bool(chosen.keys() & {"confirmed", "new_confirmed"})
    for role, found in candidates.items():
        levels = [at for at, meaning in found.items() if meaning.kind == "total"]
        levels = levels or [at for at, meaning in found.items() if meaning.kind is None]
        if role == "active":
            # With no other column, "Kasus Aktif Harian" is each day's level, unless it is negative.
            levels = levels or [
                at
                for at in found
                if "harian" in folded(headers[at]) or "daily" in folded(headers[at])
                if not (evidence.values(at) < 0).any()
            ]
        if not levels:
            continue
        at = evidence.only_one("active", levels)
        if role == "in care" and any("isol" in h or "isoman" in h for h in map(folded, headers)):
            notes.append(f"'{headers[at]}' leaves out those in isolation, so it is not `active`.")
            continue
        if role == "infected" and not has_cases:
            if any(name.startswith("new_") for name in chosen) and not chosen.keys() & TOTALS:
                chosen["new_confirmed"] = at
                notes.append(f"'{headers[at]}' was taken for a daily count, as the others are.")
                return
            rows = max(evidence.regions, key=len)
            counts = {name: evidence.values(column)[rows] for name, column in chosen.items()}
            counts |= {"day": evidence.days[rows], "active": evidence.values(at)[rows]}
            if holds_everyone_ever_ill(counts):
                chosen["confirmed"] = at
                notes.append(
                    f"'{headers[at]}' is a running total, not the people ill now: it keeps rising "
                    "although most of them have recovered. It was taken for confirmed."
                )
                return
        chosen["active"] = at
        return
