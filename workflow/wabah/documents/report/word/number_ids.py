"""Lists many ids in few words."""

from collections.abc import Iterable

_MOST_CHOICES = 24

_Pattern = tuple[tuple[str, ...], ...]


def id_patterns(ids: Iterable[str]) -> list[str]:
    """Ids that differ in one part share a pattern: a.{b, c}.d. Very many choices become a star."""
    rows = dict.fromkeys(name.partition(":")[0] for name in ids)
    patterns: list[_Pattern] = [tuple((part,) for part in row.split(".")) for row in rows]
    for place in reversed(range(1, max(map(len, patterns), default=0))):
        merged: dict[_Pattern, tuple[str, ...]] = {}
        for pattern in patterns:
            rest = (
                (*pattern[:place], (), *pattern[place + 1 :]) if place < len(pattern) else pattern
            )
            merged[rest] = merged.get(rest, ()) + (pattern[place] if place < len(pattern) else ())
        patterns = [tuple(part or choices for part in rest) for rest, choices in merged.items()]
    return [".".join(map(_choices, pattern)) for pattern in patterns]


def _choices(parts: tuple[str, ...]) -> str:
    if len(parts) > _MOST_CHOICES:
        return "*"
    return parts[0] if len(parts) == 1 else "{" + ", ".join(parts) + "}"
