"""Reads numbers as people type them: 0,1 and 1/14 and 6.493.603 and 25 %."""

import math
import re
from typing import Self

from wabah.messages import Message

_LONGEST = 400
_SPACES = " \u00a0\u202f\u2009"
_EXPONENT = r"(?:[eE][-+]?[0-9]+)?"
_POINTED = re.compile(rf"(?:[0-9][0-9_]*\.?[0-9_]*|\.[0-9][0-9_]*){_EXPONENT}")
_WITH_COMMA = re.compile(rf"[0-9]+,[0-9]+{_EXPONENT}")
_GROUPED = re.compile(
    rf"([1-9][0-9]{{0,2}}([.,{_SPACES}])[0-9]{{3}}(?:\2[0-9]{{3}})*)(?:(?!\2)[.,]([0-9]+))?"
)
_ONE_GROUP = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_IN_FORMULA = re.compile(r"(?<![\w.])[0-9]+(?:[.,_][0-9]+)+|\w*\(|\)")
_ONE_ARGUMENT = ("", "exp", "log", "sqrt", "sin", "cos", "tan", "tanh", "abs")


class TwoReadings(ValueError):
    """The mark in 13.686 or 1,250 may group thousands, or begin the decimals."""


def two_readings(text: str) -> Message:
    whole, decimal = re.sub("[.,]", "", text), text.replace(",", ".")
    short = decimal.rstrip("0").rstrip(".")
    clear = decimal + "0" if short == decimal else short
    return Message("config.two_numbers", text=text, whole=whole, short=short, clear=clear)


class TypedNumber:
    """A number from a file that remembers its text, for a field that wants a code or a count."""

    text: str

    def typed_as(self, text: str) -> Self:
        self.text = text
        return self

    def __str__(self) -> str:
        return self.text


class _TypedInt(TypedNumber, int): ...


class _TypedFloat(TypedNumber, float): ...


def typed_number(text: str) -> TypedNumber | None:
    try:
        number = read_number(text)
    except ValueError:
        return None
    return (_TypedInt(number) if isinstance(number, int) else _TypedFloat(number)).typed_as(text)


def read_number(text: str) -> float:
    """A number, a percentage, a product or one fraction. In 1.250 the point begins the decimals."""
    plain = text.strip().replace("−", "-")
    try:
        if len(plain) > _LONGEST:
            raise ValueError
        if re.fullmatch("0x[0-9a-fA-F]+|0b[01]+", plain):
            return int(plain, 0)
        if plain.endswith("%"):
            return _single(plain[:-1]) / 100
        above, slash, below = plain.partition("/")
        if not slash:
            return _product(above)
        # 1/2*3 has no agreed meaning, so a product below the line needs its brackets.
        return _product(above) / (_product if below.strip().startswith("(") else _power)(below)
    except TwoReadings:
        raise
    except (ValueError, ArithmeticError):
        raise ValueError(Message("config.not_a_number", text=text)) from None


def thousands_reading(text: str) -> int | None:
    """What 13.686 or 13,686 is if its mark groups thousands; None for any other form."""
    return int(re.sub("[.,]", "", text)) if _ONE_GROUP.fullmatch(text) else None


def plain_numbers(formula: str) -> str:
    """The formula with decimal points and no thousands marks. Raises `TwoReadings` for 1,250.

    In min(1,5) the comma parts the arguments. In min(0,5*I, K) only that with a space does.
    """
    if whole := _with_point(formula.strip()):
        return whole
    parts_arguments = [False]

    def rewritten(token: re.Match[str]) -> str:
        text = token.group()
        if text.endswith("("):
            takes_several = text[:-1] not in _ONE_ARGUMENT
            parts_arguments.append(takes_several and not _has_spaced_comma(formula[token.end() :]))
        elif text == ")":
            del parts_arguments[max(len(parts_arguments) - 1, 1) :]
        elif not (parts_arguments[-1] and "," in text):
            return _with_point(text) or text
        return text

    return _IN_FORMULA.sub(rewritten, formula)


def _has_spaced_comma(arguments: str) -> bool:
    depth = 0
    for mark in re.findall(r"[()]|,\s", arguments):
        depth += {"(": 1, ")": -1}.get(mark, 0)
        if depth < 0 or (depth == 0 and mark[0] == ","):
            return depth == 0
    return False


def _product(text: str) -> float:
    text = text.strip()
    inside = text[1:-1] if text.startswith("(") and text.endswith(")") else text
    return math.prod(map(_power, re.split("[*x×]", inside.replace("**", "^"))))


def _power(text: str) -> float:
    base, caret, exponent = text.partition("^")
    return float(_single(base)) ** int(exponent.strip("() ")) if caret else _single(base)


def _single(text: str) -> float:
    digits = _with_point(text.strip())
    if digits is None:
        raise ValueError
    return int(digits) if digits.lstrip("+-").isdecimal() else float(digits)


def _with_point(text: str) -> str | None:
    """The same digits as Python writes them; None if the text is not one number."""
    sign, size = (text[0], text[1:]) if text.startswith(("+", "-")) else ("", text)
    if len(size) > _LONGEST:
        return None
    if _POINTED.fullmatch(size):
        return sign + size.replace("_", "")
    if _WITH_COMMA.fullmatch(size):
        if thousands_reading(size):
            raise TwoReadings(two_readings(text))
        return sign + size.replace(",", ".")
    if grouped := _GROUPED.fullmatch(size):
        whole, mark, decimals = grouped.groups()
        return sign + whole.replace(mark, "") + (f".{decimals}" if decimals else "")
    return None
