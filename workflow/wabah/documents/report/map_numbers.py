"""Where the regions' numbers stand on a printed map, so that none hides another."""

import math
from dataclasses import dataclass
from itertools import product

import numpy as np

from wabah.documents.report.geojson import Outline

_DIGIT_WIDTH = 0.7
_STEPS = sorted(product(range(-14, 15), repeat=2), key=lambda step: math.hypot(*step))
_AROUND = np.array([step for step in _STEPS if not 0 < math.hypot(*step) < 2])
"""Steps from a region's middle, nearest first, in heights of a number."""


@dataclass(frozen=True)
class Number:
    text: str
    place: tuple[int, int]
    middle: tuple[int, int]
    """Of its region. A line leads there, if that is not its place."""


@dataclass(frozen=True)
class Numbering:
    regions: list[str]
    """In the order of their numbers."""
    height: int
    numbers: list[Number]


def numbering(outline: Outline) -> Numbering:
    """Large regions choose first. A number that would hide its region stands beside it."""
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
        numbers.append(Number(str(regions.index(shape.region or "") + 1), (x, y), shape.middle))
    return Numbering(regions, height, numbers)
