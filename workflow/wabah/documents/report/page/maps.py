"""Shades a panel's regions by their trend, and by their forecast for each 100,000 people."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from wabah.documents.report.answers import Answer
from wabah.documents.report.page.geojson import Outline, outline

MOST_POINTS = 150_000
"""Of all maps together. A point takes about five bytes."""
_SHADES = 5
_PEOPLE = 100_000
_DIGIT_WIDTH = 0.7
_STEPS = sorted(product(range(-14, 15), repeat=2), key=lambda step: math.hypot(*step))
_AROUND = np.array([step for step in _STEPS if not 0 < math.hypot(*step) < 2])
"""Steps from a region's middle, nearest first, in heights of a number."""


@dataclass(frozen=True)
class MapNumber:
    """The number by which a printed map names a region."""

    text: str
    place: tuple[int, int]
    middle: tuple[int, int]
    """Of its region. A line leads there, if that is not its place."""


@dataclass(frozen=True)
class Numbering:
    regions: list[str]
    """In the order of their numbers."""
    height: int
    numbers: list[MapNumber]


def numbering(outline: Outline) -> Numbering:
    """Places the numbers so that none hides another, or a small region. Large regions go first."""
    shapes = sorted((s for s in outline.shapes if s.region), key=lambda shape: -shape.size)
    regions = sorted({s.region for s in shapes if s.region}, key=str.casefold)
    height = 50 if len(regions) < 50 else 24
    box = height * np.array([_DIGIT_WIDTH * len(str(len(regions))) + 0.3, 1])
    corner = np.array([outline.width, outline.height]) - box / 2
    taken = np.array([s.middle for s in shapes if s.size < 1.5 * height]).reshape(-1, 2)
    numbers = []
    for shape in shapes:
        places = np.round(shape.middle + height * _AROUND).astype(int)
        near = taken[(np.abs(taken - shape.middle) < 20 * height).all(axis=1)]
        is_free = (np.abs(places[:, None] - near) >= box).any(axis=2).all(axis=1)
        is_free &= ((box / 2 <= places) & (places <= corner)).all(axis=1)
        # With no room anywhere, this is the middle.
        x, y = places[is_free.argmax()].tolist()
        taken = np.vstack([taken, (x, y)])
        numbers.append(MapNumber(str(regions.index(shape.region or "") + 1), (x, y), shape.middle))
    return Numbering(regions, height, numbers)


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
