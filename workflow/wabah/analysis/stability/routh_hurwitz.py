"""The Routh-Hurwitz table, in exact arithmetic."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Context
from fractions import Fraction
from itertools import pairwise
from typing import Literal

Stability = Literal["stable", "unstable", "neutral"]
_HIGHEST_EXACT_DEGREE = 24
"""Beyond it the fractions grow to many thousands of digits."""


@dataclass(frozen=True)
class RouthRow:
    power: int
    entries: tuple[Fraction, ...]
    repair: Literal["zero row", "leading zero"] | None = None
    """What stood here at first, if the row had to be replaced."""


@dataclass(frozen=True)
class RouthTable:
    rows: tuple[RouthRow, ...]
    right: int
    """How many roots have a positive real part."""
    on_axis: int
    """How many have a real part of zero."""

    @property
    def stability(self) -> Stability:
        return "unstable" if self.right else "neutral" if self.on_axis else "stable"


def routh_table(coefficients: Sequence[Fraction | int]) -> RouthTable:
    """`coefficients` run from the highest power, which must not be zero.

    A zero row is replaced by the derivative of the row above. A row with k leading zeros gets
    (-1)^k times itself, shifted k places left, added to it (Benidir and Picinbono 1990). The
    textbook's small epsilon is not used: it miscounts when roots also lie on the imaginary axis.
    """
    numbers = tuple(map(Fraction, coefficients))
    degree = len(numbers) - 1
    rows = [RouthRow(degree, numbers[::2])]
    for power in range(degree - 1, -1, -1):
        above, width = rows[-1].entries, power // 2 + 1
        if len(rows) == 1:
            entries = numbers[1::2]
        else:
            top, padded = rows[-2].entries, (*above, Fraction(0))
            entries = tuple(top[i + 1] - top[0] / above[0] * padded[i + 1] for i in range(width))
        if degree > _HIGHEST_EXACT_DEGREE:
            entries = tuple(rounded(entry, 150) for entry in entries)
        if not any(entries):
            slope = tuple(above[i] * (power + 1 - 2 * i) for i in range(width))
            rows.append(RouthRow(power, slope, "zero row"))
        elif shift := next(index for index, entry in enumerate(entries) if entry):
            moved = (*entries[shift:], *[0] * shift)
            mended = tuple(a + (-1) ** shift * b for a, b in zip(entries, moved, strict=True))
            rows.append(RouthRow(power, mended, "leading zero"))
        else:
            rows.append(RouthRow(power, entries))
    # The row above the first zero row holds the roots that mirror each other in the origin.
    mirrored = next((rows[i - 1 :] for i, row in enumerate(rows) if row.repair == "zero row"), [])
    on_axis = mirrored[0].power - 2 * _sign_changes(mirrored) if mirrored else 0
    return RouthTable(tuple(rows), _sign_changes(rows), on_axis)


def rounded(number: Fraction, digits: int) -> Fraction:
    return Fraction(Context(prec=digits).divide(number.numerator, number.denominator))


def _sign_changes(rows: Sequence[RouthRow]) -> int:
    return sum((a.entries[0] > 0) != (b.entries[0] > 0) for a, b in pairwise(rows))
