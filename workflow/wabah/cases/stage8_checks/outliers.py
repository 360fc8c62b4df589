"""Finds the counts that are out of line with those before them.

Growth, decline, weekends and noise are ordinary as far as the series has shown them, and a change
is ordinary once later rows keep it up.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from wabah.cases.stage7_series.incomplete import INCOMPLETE
from wabah.cases.trends import Counts
from wabah.tables.periods import MONTH, YEAR
from wabah.tables.series import CASES

LONGEST_PERIODS = 4
"""Nothing can stand in for more weeks or months than these."""
_FAR = 4.0
"""The least factor by which a count is out of line."""
_SURELY_FAR = 8.0
_EXTREMELY_FAR = 20.0
"""For a year's count, a jump that the next rows keep up, and one that is no backlog."""
_HALVED = 0.65
"""What is left of the period before, at most, in a count that may be half reported."""
_SCATTERS = 5
"""In a rough series, the factor is this many of its usual changes, on the log scale."""
_OFFSET = 5.0
"""Added to counts before they are compared, so that small ones make no large ratio."""
_LEAST_JUMP, _LEAST_SHORTFALL, _MANY, _LEAST_SHARE = 30, 20, 50, 0.1


@dataclass(frozen=True)
class Doubt:
    series: str
    check: str
    first: int
    last: int
    """Positions among the rows."""
    observed: float
    usual: float
    """Both are sums over these rows."""
    kept: bool = False
    """The rows may be right, and nothing later speaks against them."""
    also: tuple[str, ...] = ()
    """Other series that share the flaw."""

    @property
    def rows(self) -> slice:
        return slice(self.first, self.last + 1)

    @property
    def named(self) -> int:
        return self.last if self.check == "backlog" else self.first


class PeriodCounts:
    """A count for every period. A row after a gap is spread over it."""

    def __init__(self, counts: Counts, series: str, rates: np.ndarray, rows: np.ndarray) -> None:
        self.series, self.rows, self.period = series, rows, counts["period"][0]
        self.reported, self.rates = rates, np.maximum(rates, 0.0)
        self.lacking = counts[INCOMPLETE][rows] if INCOMPLETE in counts else np.zeros(len(rows))
        self.daily = self.period == 1
        self.cycle = 7 if self.daily else 1
        self.opening = 10 if self.daily else 2
        """The periods that have too few before them, and are set against those after them."""

    def doubts(self) -> Iterator[Doubt]:
        """In order. What is expected replaces a count that is set aside, for judging the next."""
        done, incomplete = 0, self.lacking >= _LEAST_SHARE
        if slip := self._opening_slip():
            done = int(self.rows.searchsorted(slip.last, "right"))
            self.rates[self.rows == slip.first] = slip.usual
            yield slip
        high, low = self._candidates()
        for start in np.flatnonzero(incomplete | (self.reported < 0) | high | low).tolist():
            if start < done:
                continue
            end = int(self.rows.searchsorted(self.rows[start], "right"))
            if incomplete[start]:
                end = start + _run(incomplete[start:])
                lasted = end < len(self.rates) and end - start > LONGEST_PERIODS * self.cycle
                doubt = self._doubt("incomplete_period", start, end, kept=lasted)
            elif self.reported[start] < 0:
                doubt = self._doubt("negative", start, end)
                if doubt.usual - doubt.observed < _OFFSET:
                    continue
            elif found := self._jump(start, end) if high[start] else self._shortfall(start):
                doubt = found
            else:
                continue
            done = int(self.rows.searchsorted(doubt.last, "right"))
            if not doubt.kept or doubt.check == "backlog":
                self.rates[start:done] = self.expected(start, done - start)
            yield doubt
        if done <= len(self.rates) - self.cycle and self._is_halved():
            yield self._doubt("collapse", len(self.rates) - self.cycle, len(self.rates))
        elif (copies := self._copies()) and done <= len(self.rates) - copies:
            yield self._doubt("copied", len(self.rates) - copies, len(self.rates), kept=True)

    def expected(self, start: int, length: int, cautious: bool = False) -> np.ndarray:
        """The last three counts' median, weekday by weekday. `cautious` lets a decline go on."""
        cycles = min(start // self.cycle, 3)
        if not cycles:
            return np.full(length, self.rates[:start].sum() / max(start, 1))
        past = self.rates[start - cycles * self.cycle : start].reshape(cycles, self.cycle)
        usual, ahead = np.median(past, axis=0), np.arange(length)
        decline = min(
            (past[-1].sum() + _OFFSET) / (past[0].sum() + _OFFSET),
            (past[-1, -3:].sum() + _OFFSET) / (usual[-3:].sum() + _OFFSET),
            # Until three weeks show the trend, the last days have to.
            (past[-1, -1] + 1) / (past[-1].max() + 1) if cycles < 3 else 1,
            1,
        )
        if cautious and not self.daily and decline < 0.5:
            usual = np.minimum(usual, past[-1])  # the median lags far behind a steep fall
        return usual[ahead % self.cycle] * decline ** (cautious * (1 + ahead // self.cycle / 2))

    def _candidates(self) -> tuple[np.ndarray, np.ndarray]:
        """The few periods that are worth a closer look."""
        rates, place = self.rates, np.arange(len(self.rates))
        before = np.append(0, rates[:-1])
        judged = place >= self.opening
        high = judged & (rates >= _LEAST_JUMP) & (rates > _FAR * (before + _OFFSET))
        usual = rates[np.maximum(place - self.cycle * np.arange(1, 3)[:, None], 0)].max(axis=0)
        low = judged & (_FAR * rates < usual) & (usual >= 10 / self.cycle)
        if self.period > MONTH.days:
            # One year can hold a whole epidemic, and the next hardly a case.
            newest = place == len(rates) - 1
            high &= newest & (rates > _EXTREMELY_FAR * (before.max() + _OFFSET))
            low &= newest & (rates == 0) & (before >= _MANY)
        if self.daily:
            # Days without reports that lie far back change no answer.
            low &= place > place[rates > 0].max(initial=0) - 7 * LONGEST_PERIODS
        return high, low

    def _doubt(self, check: str, start: int, end: int, kept: bool = False) -> Doubt:
        first, last = self.rows[[start, end - 1]].tolist()
        observed, usual = self.reported[start:end].sum(), self.expected(start, end - start).sum()
        if start and not self.daily:
            usual = self.rates[start - 1] * (end - start)
        return Doubt(self.series, check, first, last, float(observed), float(usual), bool(kept))

    def _opening_slip(self) -> Doubt | None:
        """A first count far above a level that holds after it, unlike the end of an epidemic."""
        start = int(self.rates[: self.opening].argmax())
        end, rate = self.opening + 4 * self.cycle, self.rates[start]
        if len(self.rates) < end or self.period > MONTH.days:
            return None
        others = np.delete(self.rates[:end], start)
        highest = others.max() + _OFFSET
        latest = others[-self.cycle :].max() + _OFFSET
        if rate <= _SURELY_FAR * highest or highest > _FAR * latest:
            return None
        row, usual = int(self.rows[start]), float(np.median(others))
        return Doubt(self.series, "spike", row, row, float(rate), usual) if usual else None

    def _sums_before(self, end: int, most: int) -> np.ndarray:
        """Of whole weeks or months, oldest first."""
        cycles = min(end // self.cycle, most)
        return self.rates[end - cycles * self.cycle : end].reshape(cycles, self.cycle).sum(axis=1)

    def _is_halved(self) -> bool:
        """Whether the newest week or month falls far more than a steady series has ever moved."""
        sums = self._sums_before(len(self.rates), 10)
        if len(sums) < 6 or self.period > MONTH.days or self.series != CASES:
            return False
        changes, lacking = np.abs(np.diff(np.log(sums + _OFFSET))), sums[-2] - sums[-1]
        return bool(
            sums[-1] < _HALVED * sums[-2]
            and sums[-2] > _HALVED * sums.max()
            and lacking > max(_LEAST_SHORTFALL, 4 * np.sqrt(sums[-2]))
            and changes[-1] > 2.5 * changes[:-1].max()
            and not self._is_seasonal(len(self.rates) - 1)
        )

    def _copies(self) -> int:
        """How many of the newest counts repeat the one before, if chance cannot explain them."""
        copies = _run(self.reported[::-1] == self.reported[-1]) - 1
        start = len(self.rates) - copies
        before = self.reported[max(start - 10, 0) : start]
        # A row after a gap, or a week's count spread over its days, repeats too.
        reports = len(set(self.rows[start - 1 :]))
        if reports <= max(3, self.cycle) or len(before) < 6 or before[-1] < _LEAST_JUMP:
            return 0
        is_rough = np.diff(before).all() and np.median(np.abs(np.diff(before, 2))) > 2 * _OFFSET
        return copies if is_rough else 0

    def _ends_a_surge(self, start: int) -> bool:
        """Whether the counts are back at the level from which they leapt a short while ago."""
        sums = self._sums_before(start, LONGEST_PERIODS + 2) + _OFFSET
        own = self.rates[start : start + self.cycle].mean() * self.cycle
        # A leap within a week shows in full only in the week after.
        after = np.maximum(sums, np.append(sums[1:], 0) * self.daily)[1:]
        levels = sums[:-1][after > _FAR * sums[:-1]]
        return bool(own and (np.abs(np.log(levels / (own + _OFFSET))) < np.log(2)).any())

    def _jump(self, start: int, end: int) -> Doubt | None:
        reach, rate = 2 * self.cycle, self.rates[start]
        past = self.rates[max(start - 2 * reach, 0) : start] + _OFFSET
        highest = past[-reach:].max()
        bound = highest * max(highest / past[: max(len(past) - reach, 1)].max(), 1) ** 0.5
        later = self.rates[end : end + self.cycle]
        # The highest of a fortnight's days holds much of their scatter already.
        factor = min(self._factor(start, end, self.cycle), _SURELY_FAR)
        if rate <= factor * bound or self._is_seasonal(start):
            return None
        if (_FAR * later >= rate).any():
            return self._plateau(start, bound)
        # A weekend's zeros do not show that the jump is over.
        is_over = len(later) >= min(self.cycle, 3) or later.any()
        return self._doubt("spike", start, end, kept=not is_over or later.max() > 2 * bound)

    def _plateau(self, start: int, bound: float) -> Doubt | None:
        """A leap to a flat level, as when one slip is repeated. An outbreak would go on rising."""
        high = self.rates[start:][: _run(self.rates[start:] > _FAR * bound)]
        is_brief = 1 < len(high) <= LONGEST_PERIODS * self.cycle
        if is_brief and high.min() > max(_EXTREMELY_FAR * bound, high.max() / 2):
            return self._doubt("spike", start, start + len(high), kept=True)
        return None

    def _shortfall(self, start: int) -> Doubt | None:
        rest = self.rates[start:]
        usual = self.expected(start, len(rest), cautious=True)
        length = _run(_FAR * rest <= usual)
        # Judged by its opening, or any quiet spell would in the end add up to a doubt.
        opening = slice(min(length, 2 * self.cycle))
        observed, due, end = rest[opening].sum(), usual[opening].sum(), start + length
        is_long = length > LONGEST_PERIODS * self.cycle
        if due - observed < (_MANY if is_long else _LEAST_SHORTFALL):
            return None
        if due + 1 <= self._factor(start, end, length) * (observed + 1) or self._is_seasonal(start):
            return None
        if not self.daily and due - observed < 2 * _MANY and self._is_like_others(start, end):
            return None
        if self._ends_a_surge(start):
            return None
        if length > 2 * self.cycle and rest[:length].any():
            # A low level that lasts is believed, but not at once after a sheer drop.
            is_sheer = _SURELY_FAR * rest[: self.cycle].sum() < usual[: self.cycle].sum()
            if is_long or length < len(rest) or not is_sheer:
                return None
            return self._doubt("collapse", start, end, kept=observed > 0)
        if length < len(rest):
            if is_long or _FAR * due < usual[: self.cycle].sum():
                return None
            resumed = int(self.rows.searchsorted(self.rows[end], "right"))
            surplus = (rest - self.expected(start, len(rest)))[length : resumed - start].sum()
            if (due - observed) / 2 < surplus < _EXTREMELY_FAR * due:
                return self._doubt("backlog", start, resumed, kept=True)
        return self._doubt("collapse" if observed else "frozen", start, end)

    def _factor(self, start: int, end: int, days: int) -> float:
        """By the changes on either side. The scatter of single days evens out over `days`."""
        reach = 28 if self.daily else 12
        sides = self.rates[max(start - reach, 0) : start], self.rates[end : end + reach]
        logs = [np.log(side + _OFFSET) for side in sides]
        changes = np.concatenate([side[self.cycle :] - side[: -self.cycle] for side in logs])
        usual = np.median(np.abs(changes))
        return max(_FAR, float(np.exp(_SCATTERS * usual / np.sqrt(min(days, self.cycle)))))

    def _is_like_others(self, start: int, end: int) -> bool:
        """Whether other periods nearby are about as low, or too few to tell. For modest counts."""
        others = np.append(self.rates[max(start - 5, 0) : start], self.rates[end : end + 5])
        lowest, own = others.min() + _OFFSET, self.rates[start] + _OFFSET
        return bool(lowest < 2.5 * own or (start < 5 and self.rates[start]))

    def _is_seasonal(self, start: int) -> bool:
        """Whether this time last year saw at least half of the same change, on the log scale.

        A count that was set aside is no precedent, unless the year before had the same.
        """
        year, reach = round(YEAR.days / self.period), int(self.period < MONTH.days)
        if self.daily or year == 1:
            return False
        change = np.diff(np.log(self.reported[start - 1 : start + 1].clip(0) + _OFFSET))[0]

        def saw(rates: np.ndarray, years: int) -> bool:
            if (first := start - years * year - reach - 1) < 0:
                return False
            earlier = np.diff(np.log(rates[first : first + 2 * reach + 2].clip(0) + _OFFSET))
            return bool((earlier * change > change**2 / 2).any())

        return saw(self.rates, 1) or (saw(self.reported, 1) and saw(self.reported, 2))


def _run(marks: np.ndarray) -> int:
    """How many are marked, from the first on."""
    return int(np.logical_and.accumulate(marks).sum())
