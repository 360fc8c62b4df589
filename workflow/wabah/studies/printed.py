"""A number as a paper prints it: its digits say how exact it is."""

import re
from dataclasses import dataclass
from decimal import Decimal

from wabah.config.typed_numbers import plain_numbers

_NUMBER = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,2})?")
_ROUNDING = 1e-12


@dataclass(frozen=True)
class PrintedNumber:
    value: float
    relation: str
    """`<`, `>`, or empty for an equality."""
    unit: float
    """What the last printed digit is worth; 0 for a lone digit, which is meant exactly."""

    @classmethod
    def parse(cls, text: str) -> "PrintedNumber":
        signed = text.strip().replace("−", "-")
        relation = signed[0] if signed.startswith(("<", ">")) else ""
        digits = plain_numbers(signed.removeprefix(relation)).strip()
        if not _NUMBER.fullmatch(digits):
            raise ValueError(
                f"'{text}' is no number. Write it with a decimal point and no thousands mark, as "
                "in 1418.33, 3.94e6 or '< 1'. For a formula, add 'check: formula'."
            )
        exact = len(digits.lstrip("+-")) == 1
        unit = 0.0 if exact else 10.0 ** int(Decimal(digits).as_tuple().exponent)
        return cls(float(digits), relation, unit)

    def matches(self, value: float, tolerance: float | None = None) -> bool:
        """Without a tolerance: whether `value`, rounded or cut off, gives the printed digits."""
        if self.relation:
            return value < self.value if self.relation == "<" else value > self.value
        slack = _ROUNDING * (abs(self.value) or self.unit or 1)
        gap = abs(value - self.value)
        if tolerance is not None:
            return gap <= tolerance + slack
        cut_off = value * self.value >= 0 and abs(value) > abs(self.value)
        return gap <= self.unit / 2 + slack or (cut_off and gap < self.unit - slack)
