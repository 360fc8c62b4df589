"""A panel's regions on the shapes of a GeoJSON file."""

import json
import math
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from wabah.errors import WabahError
from wabah.messages import Message

_GRID = 2000
_TALLEST = 1.1
_KINDS_OF_PLACE = re.compile(
    r"\b(provinsi|propinsi|prov|kabupaten|kab|kecamatan|kec|kelurahan|desa|puskesmas|dki|di|"
    r"daerah (istimewa|khusus ibukota)|province|regency|district|county|state|of)\b"
)

Polygon = list[np.ndarray]


@dataclass(frozen=True)
class Shape:
    name: str
    region: str | None
    path: str
    """In SVG's notation."""
    middle: tuple[int, int]
    """A point inside it, for a label."""
    size: int
    """The shorter side of the box around its largest part."""


@dataclass(frozen=True)
class Outline:
    width: int
    height: int
    shapes: list[Shape]
    regions_without_shape: list[str]
    shapes_without_region: list[str]


def outline(geojson: bytes, regions: Sequence[str], most_points: int) -> Outline:
    """The property that matches the most regions names the shapes."""
    properties, rings = _read(geojson)
    keys = dict.fromkeys(key for feature in properties for key in feature)
    columns = [[_as_name(feature.get(key)) for feature in properties] for key in keys]
    names, matched = max(
        ((names, _matches(names, regions)) for names in columns or [[""] * len(rings)]),
        key=lambda pair: (len(pair[1]), len({name for name in pair[0] if name[:1].isalpha()})),
    )
    placed = _projected(rings)
    width, height = np.max([ring.max(axis=0) for shape in placed for ring in shape], axis=0)
    # Coarser and coarser, until the page can hold it.
    cell = 2
    thin = _thinned(placed, cell)
    while sum(len(r) for shape in thin for r in shape) > most_points + 4 * len(thin):
        thin = _thinned(placed, cell := 2 * cell)
    found = set(matched.values())
    return Outline(
        math.ceil(width) + cell,
        math.ceil(height) + cell,
        [
            Shape(n, matched.get(n), _path(shape), _middle(shape), _size(shape))
            for n, shape in zip(names, thin, strict=True)
        ],
        [region for region in regions if region not in found],
        [name for name in dict.fromkeys(names) if name and name not in matched],
    )


def _read(geojson: bytes) -> tuple[list[dict[str, Any]], list[Polygon]]:
    try:
        try:
            content = json.loads(geojson, object_hook=_compact)
        except UnicodeDecodeError:
            content = json.loads(geojson.decode("cp1252", "replace"), object_hook=_compact)
        features = [content] if content["type"] == "Feature" else content["features"]
        shapes = [
            ({"(id)": feature.get("id"), **(feature.get("properties") or {})}, rings)
            for feature in features
            if (rings := list(_rings(feature.get("geometry") or {})))
        ]
    except (ValueError, TypeError, LookupError, AttributeError, RecursionError):
        shapes = []
    if not shapes:
        raise WabahError(Message("report.no_polygons"))
    return [properties for properties, _ in shapes], [rings for _, rings in shapes]


def _compact(item: dict[str, Any]) -> dict[str, Any]:
    """Points become arrays while the file is read: as lists they would take ten times the room."""
    if item.get("type") in ("Polygon", "MultiPolygon") and "coordinates" in item:
        polygons = [item["coordinates"]] if item["type"] == "Polygon" else item["coordinates"]
        rings = (ring for polygon in polygons for ring in polygon if len(ring) > 2)
        return {"rings": [np.array([point[:2] for point in ring], float) for ring in rings]}
    return item


def _rings(geometry: dict[str, Any]) -> Iterator[np.ndarray]:
    yield from (r for r in geometry.get("rings", ()) if r.shape[1] == 2 and np.isfinite(r).all())
    for part in geometry.get("geometries", ()):
        yield from _rings(part)


def _as_name(value: Any) -> str:
    return str(value).strip() if isinstance(value, str | int | float) else ""


def _words(name: str) -> str:
    letters = (c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W_]+", "".join(letters).casefold()))


def _matches(names: list[str], regions: Sequence[str]) -> dict[str, str]:
    """Ever looser spellings are tried, but only where just one name on each side has that one."""
    spellings: list[Callable[[str], str]] = [
        str,
        lambda name: _words(name).replace(" ", ""),
        lambda name: _KINDS_OF_PLACE.sub("", _words(name)).replace(" ", ""),
    ]
    matched: dict[str, str] = {}
    for spelled in spellings:
        taken, shapes = set(matched.values()), defaultdict(list)
        for name in dict.fromkeys(names).keys() - matched.keys():
            shapes[spelled(name)].append(name)
        waiting = {region: spelled(region) for region in regions if region not in taken}
        counts = Counter(waiting.values())
        for region, key in waiting.items():
            if key and counts[key] == len(shapes[key]) == 1:
                matched[shapes[key][0]] = region
    return matched


def _projected(shapes: list[Polygon]) -> list[Polygon]:
    """Onto the grid, with north up. Coordinates that are no degrees are taken as projected."""
    points = np.concatenate([ring for shape in shapes for ring in shape])
    scale, wraps = np.array([1.0, -1.0]), False
    if (np.abs(points) <= (360, 90)).all():
        scale[0] = max(math.cos(math.radians(np.median(points[:, 1]))), 0.2)
        # A country may lie across the date line.
        wraps = np.ptp(points[:, 0] % 360) < np.ptp(points[:, 0]) - 90

    def flat(ring: np.ndarray) -> np.ndarray:
        return (np.column_stack([ring[:, 0] % 360, ring[:, 1]]) if wraps else ring) * scale

    corner, (width, height) = flat(points).min(axis=0), np.ptp(flat(points), axis=0)
    zoom = _GRID / (max(width, height / _TALLEST) or 1)
    return [[(flat(ring) - corner) * zoom for ring in shape] for shape in shapes]


def _thinned(shapes: list[Polygon], cell: int) -> list[Polygon]:
    """Points snap to a grid, so that neighbours still meet. A tiny region stays as one cell."""
    thin = []
    for shape in shapes:
        rings = [(np.round(ring / cell) * cell).astype(int) for ring in shape]
        moved = (ring[(ring != np.roll(ring, 1, axis=0)).any(axis=1)] for ring in rings)
        square = rings[0][0] + cell * np.array([[0, 0], [1, 0], [1, 1], [0, 1]])
        thin.append([ring for ring in moved if len(ring) > 2] or [square])
    return thin


def _middle(rings: Polygon) -> tuple[int, int]:
    """Of the widest stretch of land across the largest ring. A centroid may lie at sea."""
    largest = max(rings, key=lambda ring: np.ptp(ring, axis=0).prod())
    height = (largest[:, 1].min() + largest[:, 1].max()) // 2 + 0.5
    start, end = np.concatenate(rings), np.concatenate([np.roll(r, 1, axis=0) for r in rings])
    cut = (start[:, 1] < height) != (end[:, 1] < height)
    (x, y), (across, down) = start[cut].T, (end - start)[cut].T
    stretches = np.sort(x + across * (height - y) / down).reshape(-1, 2)
    widest = max(stretches, key=np.ptp, default=largest[:, 0])
    return int(widest.mean()), int(height)


def _size(rings: Polygon) -> int:
    return int(max(np.ptp(ring, axis=0).min() for ring in rings))


def _path(rings: Polygon) -> str:
    steps = (" ".join(map(str, np.diff(ring, axis=0).ravel().tolist())) for ring in rings)
    parts = (f"M{ring[0, 0]} {ring[0, 1]}l{rest}z" for ring, rest in zip(rings, steps, strict=True))
    return "".join(parts).replace(" -", "-")
