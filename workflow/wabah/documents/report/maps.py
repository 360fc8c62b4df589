"""Shades a panel's regions by their trend, and by their forecast for each 100,000 people."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass

from wabah.documents.report.answers import Answer
from wabah.documents.report.geojson import Outline, outline
from wabah.documents.report.map_numbers import Numbering, numbering

MOST_POINTS = 150_000
"""Of all maps together. A point takes about five bytes."""
_SHADES = 5
_PEOPLE = 100_000


@dataclass(frozen=True)
class PanelMap:
    panel: str
    outline: Outline
    numbering: Numbering
    answers: dict[str, Answer]
    rates: dict[str, float]
    """The next period's forecast for each 100,000 people, by region."""
    limits: list[float]
    """Where one shade ends and the next begins."""

    def shade(self, rate: float) -> int:
        """From 0, the lightest, to 4."""
        return round((_SHADES - 1) * bisect_right(self.limits, rate) / (len(self.limits) or 1))


def panel_map(panel: str, geojson: bytes, answers: Sequence[Answer], most_points: int) -> PanelMap:
    members = {a.region["region"]: a for a in answers if a.region["panel"] == panel}
    rates = {
        name: _PEOPLE * float(answer.ahead["value"]) / float(answer.region["population"])
        for name, answer in members.items()
        if answer.ahead
    }
    # About as many regions have each shade, between round numbers.
    ranked = sorted(rates.values())
    fifths = (ranked[len(ranked) * k // _SHADES] for k in range(1, _SHADES) if ranked)
    rounded = {float(f"{rate:.2g}") for rate in fifths}
    limits = sorted(limit for limit in rounded if ranked[0] < limit <= ranked[-1])
    shapes = outline(geojson, list(members), most_points)
    return PanelMap(panel, shapes, numbering(shapes), members, rates, limits)
