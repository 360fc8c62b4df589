"""Decides which column holds which series, and whether as a running total or a daily count."""

from collections.abc import Collection

from wabah.cases.active_column import choose_active
from wabah.cases.evidence import Evidence
from wabah.cases.headers import Kind, Meaning, meaning_of
from wabah.cases.layout import position_of
from wabah.cases.options import COUNTS, SERIES, TOTALS, TableOptions, mapping, setting
from wabah.cases.trends import Trend
from wabah.errors import WabahError

_ILL_NOW = ("active", "in care", "infected")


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
    meanings = _recognised(evidence, {*taken, *chosen.values()}, notes)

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
        choose_active({role: candidates(role) for role in _ILL_NOW}, chosen, evidence, notes)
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
    passed_over = [header for at, header in enumerate(grid.headers) if header and at not in used]
    if passed_over:
        notes.append(f"Not used: {', '.join(passed_over[:12])}{', ...' * (len(passed_over) > 12)}.")
    return {role: chosen[role] for role in (*COUNTS, "population") if role in chosen}


def _recognised(evidence: Evidence, taken: Collection[int], notes: list[str]) -> dict[int, Meaning]:
    meanings = {}
    for at, header in enumerate(evidence.grid.headers):
        meaning = None if at in taken else meaning_of(header)
        if meaning and meaning.role in (*TOTALS, *_ILL_NOW, "population"):
            if evidence.has_numbers(at):
                meanings[at] = meaning
            elif meaning.sure:
                notes.append(f"'{header}' holds no numbers, and was not used.")
    if any(meaning.role == "infected" for meaning in meanings.values()):
        return meanings
    # Without an I beside it, R is as likely to be the reproduction number.
    return {at: m for at, m in meanings.items() if not m.letter or m.role == "population"}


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
    named = [role for role in chosen if role.removeprefix("new_") in TOTALS]
    company = company or {"total" if role in TOTALS else "daily" for role in named}
    decided: dict[tuple[Kind | None, str], list[str]] = {}
    for series, positions in unsettled.items():
        daily, found = f"new_{series}", dict[str, list[int]]()
        for at in positions:
            header, trend, kind = evidence.grid.headers[at], trends[at], kinds[at]
            if series in chosen:
                if evidence.is_rise_of(evidence.values(at), evidence.values(chosen[series])):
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
        meaning = meaning_of(header) or meaning_of(f"{header} {series}")
        if at in (*taken, *chosen.values()) or not meaning or meaning.role != series:
            continue
        if evidence.is_rise_of(evidence.values(daily), evidence.values(at)):
            chosen[series] = at
            notes.append(
                f"'{header}' rises by '{evidence.grid.headers[daily]}', so it is {series}."
            )
            return
