"""Reads a header that has a column for each period, in one line or in several merged ones."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from wabah.cases.vocabulary.date_cells import MONTHS, YEAR_FORM, are_seasons, date_cell, season_in
from wabah.cases.vocabulary.headers import CALENDAR_ROLES, folded, meaning_of, names_series
from wabah.cases.vocabulary.numbers import is_count, is_number
from wabah.cases.vocabulary.parts import SEX, WHOLE

_MOST_LINES = 4
_NUMBERED_HEADERS = {
    "week": r"(?:minggu|pekan|mgg?|week|wk|e?w|me?)[\s.-]*(?:ke[\s-]*)?(?:\d\d?|[iv]{1,3})",
    "quarter": r"(?:triwulan|tw|kuartal|quarter|q)[\s.-]*(?:[1-4]|[iv]{1,3})",
}


@dataclass(frozen=True)
class PeriodColumn:
    when: dict[str, str]  # such as {"year": "2021", "month": "Mei"}
    label: str = ""  # what else the header says: a series, a sex


def period_header(
    lines: list[list[str]], at: int
) -> tuple[int, int, list[str], dict[int, PeriodColumn]] | None:
    """If line `at` has the periods: the header's first and last line, names and periods."""
    periods = _periods_in(lines, at)
    if not periods or _is_headed(lines, at, list(periods)):
        return None
    start, first, last = min(periods), at, at
    while first and at - first < 2 and _continues_above(lines[first - 1], lines[first], start):
        first -= 1
    while last + 1 < len(lines) and last - first + 1 < _MOST_LINES:
        if not _continues_below(lines, last + 1, lines[first : last + 1], start):
            break
        last += 1
    width = max(map(len, lines[first : last + 1]))
    block = [[*cells, *[""] * (width - len(cells))] for cells in lines[first : last + 1]]
    columns = _columns(block, [_periods_in(lines, n) for n in range(first, last + 1)], start)
    usual = Counter(frozenset(column.when) for column in columns.values() if column.when)
    finest = max(usual, key=lambda units: (len(units), usual[units]))
    names = [_name_of(cells) for cells in zip(*block, strict=True)]
    return first, last, names, {n: c for n, c in columns.items() if c.when.keys() == finest}


def _name_of(cells: tuple[str, ...]) -> str:
    """A corner such as "Tahun" heads the periods beside it, if a name stands below it."""
    words = list(dict.fromkeys(filter(None, cells)))
    return " ".join([word for word in words[:-1] if not _unit_of(word)] + words[-1:])


def _columns(
    block: list[list[str]], periods: list[dict[int, PeriodColumn]], start: int
) -> dict[int, PeriodColumn]:
    """A merged cell reaches to the right, up to the next cell in its own line or a higher one."""
    columns = {}
    reaching = [PeriodColumn({})] * len(block)
    for at in range(start, len(block[0])):
        for line, cells in enumerate(block):
            if cells[at]:
                read = periods[line].get(at) or _year_or_label(cells[at])
                if read != reaching[line]:
                    reaching[line:] = [read, *[PeriodColumn({})] * (len(block) - line - 1)]
        if any(cells[at] for cells in block):
            when = {unit: text for cell in reaching for unit, text in cell.when.items()}
            columns[at] = PeriodColumn(when, " ".join(c.label for c in reaching if c.label))
    return columns


def _year_or_label(cell: str) -> PeriodColumn:
    period = _period_of(cell)
    if period and "year" in period.when:
        return period
    return PeriodColumn({}, "" if _unit_of(cell) else cell)


def _unit_of(cell: str) -> str:
    meaning = meaning_of(cell)
    return meaning.role if meaning and meaning.role in CALENDAR_ROLES else ""


def _period_of(cell: str) -> PeriodColumn | None:
    text = folded(cell).rstrip("*")
    if text in MONTHS:
        return PeriodColumn({"month": cell})
    if date_cell(cell).form:
        return PeriodColumn({"date": cell})
    for unit, form in _NUMBERED_HEADERS.items():
        if re.fullmatch(form, text):
            return PeriodColumn({unit: cell})
    # "Kasus 2021", "Mei L": a year or a month, and what is counted.
    when: dict[str, str] = {}
    rest = []
    for word in re.findall(r"\d+|[^\W\d]+|\+", re.sub(r"\.0$", "", text)):
        if re.fullmatch(YEAR_FORM, word) or word in MONTHS:
            unit = "month" if word in MONTHS else "year"
            if when.setdefault(unit, word) != word:
                return None
        elif not _unit_of(word) and word not in ("x", "th"):
            rest.append(word)
    label = " ".join(rest)
    is_known = meaning_of(label) or re.fullmatch(f"{SEX}|{WHOLE}|m|k|ir|cfr|", label)
    return PeriodColumn(when, label) if when and is_known and len(rest) < 7 else None


def _periods_in(lines: list[list[str]], at: int) -> dict[int, PeriodColumn]:
    """The periods of a header line; none if it is another kind of row."""
    cells = lines[at]
    filled = [n for n, cell in enumerate(cells) if cell]
    seasons = [n for n in filled if season_in(cells[n])]
    if len({cells[n] for n in seasons}) > 1 and are_seasons(cells[seasons[0] :]):
        return {n: PeriodColumn({"year": cells[n]}) for n in seasons}
    numeric = [n for n in filled if is_number(cells[n])]
    if len(numeric) > 2 and (unit := _counted_unit(lines, at, numeric)):
        return {n: PeriodColumn({unit: cells[n]}) for n in numeric}
    if not all(_period_of(cells[n]) for n in numeric):
        return {}
    periods = {n: period for n in filled if (period := _period_of(cells[n]))}
    units = Counter(frozenset(period.when) for period in periods.values())
    if len(periods) < 2 or 2 * len(periods) < sum(n >= min(periods) for n in filled):
        return {}
    usual = units.most_common(1)[0][0]
    if "date" in usual:  # among dates, "Agustus" and "2021" head sums
        periods = {n: period for n, period in periods.items() if "date" in period.when}
    if len({tuple(period.when.values()) for period in periods.values()}) < 2:
        return {}
    if numeric and not _in_even_steps([cells[n] for n in periods], usual):
        return {}
    if "date" in usual:
        # A mistyped date among them is reported, not taken for a column of names.
        slips = [n for n in filled if n > min(periods) and cells[n][0].isdigit()]
        periods |= {n: PeriodColumn({"date": cells[n]}) for n in slips if n not in periods}
    return periods


def _in_even_steps(cells: list[str], units: frozenset[str]) -> bool:
    """Counts can look like years or serial dates, but do not move in small, even steps."""
    if units == {"year"}:
        years = [int(year[0]) for cell in cells if (year := re.search(YEAR_FORM, cell))]
        steps = np.abs(np.diff(years))
        in_order = years in (sorted(years), sorted(years)[::-1]) and steps.max(initial=0) <= 5
        return len(years) == len(cells) and (in_order or bool(np.mean(steps <= 1) > 0.5))
    if units != {"date"} or len(cells) < 3:
        return False
    steps = np.diff([date_cell(cell).readings[0] for cell in dict.fromkeys(cells)])
    return bool(np.ptp(steps) <= 7 and 0 < abs(steps[0]) < 32)


def _counted_unit(lines: list[list[str]], at: int, numeric: list[int]) -> str:
    """For 1, 2, 3 after "Hari ke" or under "Minggu", the unit; and for 1 to 52, the week."""
    cells, first = lines[at], numeric[0]
    numbers = [int(cells[n]) if re.fullmatch(r"\d{1,4}", cells[n]) else -1 for n in numeric]
    steps = pairwise(numbers)
    if min(numbers) < 0 or not all(b == a + 1 or (b == 1 and a >= 4) for a, b in steps):
        return ""
    beside = meaning_of(cells[first - 1]) if first else None
    if beside and beside.sure and beside.role in ("day", "week", "month") and numbers[0] < 2:
        return beside.role
    for above in lines[max(at - 2, 0) : at] if first else ():
        spanning = [cell for cell in above[first : numeric[-1] + 1] if cell]
        words = re.findall(r"[^\W\d]+", " ".join(spanning[:1]))
        units = [unit for unit in map(_unit_of, words) if unit in ("day", "week", "month")]
        if units and len(set(spanning)) == 1:
            return units[0]
    if first and numbers == list(range(1, 13)):
        around = " ".join([*cells[:first], *(cell for above in lines[:at] for cell in above)])
        is_monthly = _unit_of(cells[first - 1]) == "year" or re.search("(?i)bulan|month", around)
        return "month" if is_monthly else ""
    return "week" if first and numbers[0] == 1 and max(numbers) in (52, 53) else ""


def _is_headed(lines: list[list[str]], at: int, positions: list[int]) -> bool:
    """Whether the line above names these columns one by one, so that this is a row of data."""
    names = [cell for n, cell in enumerate(lines[at - 1]) if n in positions and cell] if at else []
    return len(set(names)) == len(positions) and any(
        _unit_of(name) or names_series(name) or re.search("(?i)tgl|tanggal|date", name)
        for name in names
    )


def _continues_above(above: list[str], below: list[str], start: int) -> bool:
    if any(is_number(cell) and not re.fullmatch(YEAR_FORM, cell) for cell in above):
        return False
    if not "".join(above[start : start + 1]):
        return False
    # The names on the left are merged downward, whereas a title has names below it.
    merged = all(name in ("", top) for top, name in zip(above[:start], below, strict=False) if top)
    return merged or sum(map(bool, above)) > 2


def _continues_below(lines: list[list[str]], at: int, above: list[list[str]], start: int) -> bool:
    cells = lines[at]
    if _periods_in(lines, at):
        return True
    labels = [cell for cell in cells[start:] if cell]
    if any(is_number(cell) for cell in cells) or all(is_count(cell) for cell in labels):
        return False
    repeated = all(
        not cell or any(line[n : n + 1] == [cell] for line in above)
        for n, cell in enumerate(cells[:start])
    )
    worded = any(re.search(r"[^\W\d]", label) for label in labels)
    return worded and (repeated or any(map(names_series, labels)))
