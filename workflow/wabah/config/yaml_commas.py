"""Inside { } and [ ], YAML cuts 0,5 at the comma. This puts it together again."""

import re
from itertools import pairwise
from typing import Any

import yaml

from wabah.config.typed_numbers import typed_number
from wabah.errors import WabahError
from wabah.messages import Message

Node = yaml.Node
TYPED = "!typed"
"""The tag of an unquoted value: a number if it reads as one, and otherwise text."""

_ONE_NUMBER = re.compile(r"-?(\d+/)?\d+(\.\d{3})*,\d+([eE][-+]?\d+|/\d+)?|\d+(,\d{3})+")
_LEADING_ZERO = re.compile(r",0\d")
"""No whole number is typed as 05."""
_NO_PAIR = re.compile(r",0\d|[./eE]")
_SHARE = re.compile("-?0,")
_TWO_CODES = re.compile(r"[1-9]\d,\d{2}|\d{4},\d{4}")


def is_plain(node: Node) -> bool:
    return isinstance(node, yaml.ScalarNode) and node.style is None


def is_empty(node: Node) -> bool:
    return is_plain(node) and node.value == ""


def mend_mapping(node: yaml.MappingNode) -> None:
    """What follows such a comma has become a key without a value."""
    entries: list[tuple[Node, Node]] = []
    for key, value in node.value:
        last = entries[-1][1] if entries and is_empty(value) else None
        if last and _cut_in_digits(last, key):
            entries[-1] = entries[-1][0], _joined([last, key])
        else:
            entries.append((key, value))
    node.value = entries


def mend_list(node: yaml.SequenceNode) -> Message | None:
    """Returns a warning if the list has a second reading, and refuses it if that is as likely.

    [1,2,3] is three numbers.
    """
    if items := _parted_by_semicolons(node):
        node.value = items
        return None
    apart, runs = node.value, _runs(node.value)
    together = list(map(_joined, runs))
    cut = [item.value for item, run in zip(together, runs, strict=True) if len(run) > 1]
    joins, is_sure = _reading(cut, [str(run[0].value) for run in runs if len(run) == 1])
    is_possible, is_likely = _second_reading(cut, apart) if joins else (False, False)
    if is_likely:
        message = Message("config.two_lists", apart=_shown(apart), together=_shown(together))
        raise WabahError(message)
    node.value, other = (together, apart) if joins else (apart, together)
    if is_sure and not is_possible:
        return None
    return Message("config.list_read_as", taken=_shown(node.value), other=_shown(other))


def _reading(cut: list[str], others: list[str]) -> tuple[bool, bool]:
    """Whether texts such as 0,5 are one number each, and whether that is beyond doubt."""
    if not cut or not all(map(_ONE_NUMBER.fullmatch, cut)):
        return False, True
    if any(map(_LEADING_ZERO.search, cut)):
        return True, True
    has_share = any(map(_SHARE.match, cut))
    if len(cut) + len(others) == 1:
        return False, not has_share
    # Other commas have a space, so these are decimal marks, unless the spacing is careless.
    are_codes = not others and all(map(_TWO_CODES.fullmatch, cut))
    if not are_codes and all(re.fullmatch(r"[-\d]*[./][\d.]+", text) for text in others):
        return True, True
    return has_share, False


def _second_reading(cut: list[str], items: list[Node]) -> tuple[bool, bool]:
    """Whether the numbers make sense apart too, and whether that is as likely.

    Days and codes differ from each other, and mostly rise. So [2,5, 1,5] has one reading.
    """
    numbers: list[Any] = [typed_number(item.value) if is_plain(item) else None for item in items]
    if any(map(_NO_PAIR.search, cut)) or None in numbers or len(set(numbers)) < len(numbers):
        return False, False
    steps = {later - earlier for earlier, later in pairwise(numbers)}
    if any(map(_SHARE.match, cut)):
        # 0,5 is mostly a half, but not in [0,30, 60,90].
        return min(steps) > 0, len(numbers) > 3 and len(steps) == 1
    return True, min(steps) > 0


def _shown(items: list[Node]) -> str:
    texts = (item.value.replace(",", ".") if is_plain(item) else "..." for item in items)
    return f"[{', '.join(texts)}]"


def _parted_by_semicolons(node: yaml.SequenceNode) -> list[Node]:
    """[0,5; 0,3], as lists of decimals are written in Indonesia."""
    if not all(map(is_plain, node.value)) or not any(";" in item.value for item in node.value):
        return []
    texts = [text.strip() for text in _joined(node.value).value.split(";")]
    if not all(re.fullmatch(r"[-+]?\d[\d.,/eE+-]*", text) for text in texts):
        return []
    return [yaml.ScalarNode(TYPED, text, node.start_mark, node.end_mark) for text in texts]


def _runs(items: list[Node]) -> list[list[Node]]:
    """The items, in groups that only a comma between two digits parts."""
    runs: list[list[Node]] = []
    for item in items:
        if runs and _cut_in_digits(runs[-1][-1], item):
            runs[-1].append(item)
        else:
            runs.append([item])
    return runs


def _cut_in_digits(left: Node, right: Node) -> bool:
    if not (is_plain(left) and is_plain(right)):
        return False
    touch = left.end_mark.index + 1 == right.start_mark.index
    return bool(touch and left.value[-1:].isdecimal() and right.value[:1].isdecimal())


def _joined(run: list[Node]) -> Node:
    if len(run) == 1:
        return run[0]
    text = ",".join(item.value for item in run)
    return yaml.ScalarNode(TYPED, text, run[0].start_mark, run[-1].end_mark)
