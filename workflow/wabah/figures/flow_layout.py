"""Where the boxes, arrows and labels of a flow diagram go. A point is x + iy, in inches."""

from collections.abc import Sequence
from itertools import combinations, product

import numpy as np

Link = tuple[str, str]

_MOST_COLUMNS_ACROSS = 5
_BENDS = (0, 0.2, -0.2, 0.35, -0.35, 0.55, -0.55)
_ALONG = np.linspace(0, 1, 80)
_STUB_INCHES = 0.36


def box_centres(
    groups: Sequence[Sequence[str]], links: Sequence[Link], width: float
) -> dict[str, complex]:
    """Left to right in the order of the flows, or downwards if that takes many columns."""
    cells: dict[str, complex] = {}
    for group in groups:
        inside = [link for link in links if link[0] in group]
        found = _with_rows(_columns(group, inside), inside)
        below = max((cell.imag + 1.15 for cell in cells.values()), default=0)
        shift = below - min(cell.imag for cell in found.values())
        cells |= {name: cell + 1j * shift for name, cell in found.items()}
    columns, rows = max(c.real for c in cells.values()), max(c.imag for c in cells.values())
    if columns < _MOST_COLUMNS_ACROSS:
        step = min(2.0, (width - 1.9) / max(columns, 1))
        return {n: complex(step * (c.real - columns / 2), -1.3 * c.imag) for n, c in cells.items()}
    step = min(2.0, (width - 2) / max(rows, 1))
    return {n: complex(step * (c.imag - rows / 2), -1.0 * c.real) for n, c in cells.items()}


def _columns(names: Sequence[str], links: Sequence[Link]) -> dict[str, int]:
    """The longest way to each box, leaving out the links that lead back."""
    order: list[str] = []
    seen: set[str] = set()

    def visit(name: str) -> None:
        if name not in seen:
            seen.add(name)
            for target in sorted((b for a, b in links if a == name), key=names.index):
                visit(target)
            order.insert(0, name)

    for name in names:
        visit(name)
    columns: dict[str, int] = {}
    for name in order:
        before = [columns[a] + 1 for a, b in links if b == name and a in columns]
        columns[name] = max(before, default=0)
    return {name: columns[name] for name in names}


def _with_rows(columns: dict[str, int], links: Sequence[Link]) -> dict[str, complex]:
    """Moves one box at a time for as long as that untangles the links."""
    names = list(columns)
    cells = {
        name: complex(column, [columns[other] for other in names[:index]].count(column))
        for index, (name, column) in enumerate(columns.items())
    }

    def moved(name: str, shift: float) -> dict[str, complex]:
        goal = cells[name] + 1j * shift
        swapped = {other: cells[name] for other in names if cells[other] == goal}
        return cells | swapped | {name: goal}

    while True:
        moves = [moved(*move) for move in product(names[::-1], (1, -1, 0.5, -0.5, 2, -2))]
        best = min([cells, *moves], key=lambda trial: round(_tangle(trial, links), 6))
        if best is cells:
            return cells
        cells = best


def _tangle(cells: dict[str, complex], links: Sequence[Link]) -> float:
    lines = [(cells[a], cells[b]) for a, b in links]
    cost = 100.0 * sum(abs(a - b) < 1 for a, b in combinations(cells.values(), 2))
    for (start, end), (source, target) in zip(lines, links, strict=True):
        cost += abs(end - start) + 0.3 * (start.imag != end.imag)
        if (target, source) not in links and end.real < start.real:
            continue  # A way back is drawn as an arc.
        for cell in cells.values():
            place = (cell - start) / (end - start)
            cost += 3 * (0 < place.real < 1 and abs(place.imag * (end - start)) < 0.35)

    def parts(line: tuple[complex, complex], ends: tuple[complex, complex]) -> bool:
        first, second = (((end - line[0]) / (line[1] - line[0])).imag for end in ends)
        return first * second < -1e-9

    return cost + 2 * sum(parts(a, b) and parts(b, a) for a, b in combinations(lines, 2))


class Layout:
    """Puts each new arrow or label where it covers least of what is already there."""

    def __init__(self, centres: dict[str, complex], box: complex, width: float) -> None:
        self.centres, self.box, self.width = centres, box, width
        self._areas = [(centre, box) for centre in centres.values()]
        self._line_points = np.zeros(0, complex)

    def link(self, source: str, target: str, two_way: bool) -> np.ndarray:
        start, end = self.centres[source], self.centres[target]

        def curve(bend: float) -> np.ndarray:
            bulge = 2j * bend * (end - start) * _ALONG * (1 - _ALONG)
            return self._outside(start + (end - start) * _ALONG + bulge, start, end)

        bends = _BENDS[1:] if two_way else _BENDS
        return self._add(min(map(curve, bends), key=lambda c: self._cover(c) + 3 * _length(c)))

    def stub(self, name: str, inwards: bool, label: complex) -> tuple[np.ndarray, complex]:
        """A short arrow into or out of a box, and the centre of its label."""
        centre, choices = self.centres[name], []
        ways = (-1, 1j, -1 + 1j, -1j) if inwards else (-1j, 1j, 1, -1)
        for rank, way in enumerate(dict.fromkeys((*ways, 1 - 1j, -1 - 1j, 1 + 1j, -1 + 1j))):
            unit = way / abs(way)
            line = centre + unit * (_reach(self.box, unit) + _STUB_INCHES * _ALONG[::4] + 0.02)
            place = line[-1] + unit * (_reach(label, unit) + 0.04)
            choices.append((self._cover(line) + self._clash(place, label) + rank / 4, line, place))
        _, line, place = min(choices, key=lambda choice: choice[0])
        self._areas.append((place, label))
        return self._add(line[::-1] if inwards else line), place

    def label(self, line: np.ndarray, size: complex, must: bool) -> complex | None:
        """The centre of a label beside `line`; None if there is no free place, unless it `must`."""
        choices = []
        for share, side in product((0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8), (1j, -1j)):
            index = int(share * (len(line) - 1))
            heading = line[index + 1] - line[index]
            normal = side * heading / abs(heading) * (1 if heading.real >= 0 else -1)
            gap = (abs(normal.real) * size.real + abs(normal.imag) * size.imag) / 2 + 0.035
            place = line[index] + normal * gap
            # A label that is as near to something else could be taken to belong to that.
            others = np.setdiff1d(self._line_points, line)
            ambiguity = int(_within(others, place, size + 0.2 + 0.2j).any())
            ambiguity += self._overlaps(place, size + 0.12 + 0.12j)
            choices.append((self._clash(place, size), ambiguity, place))
        clash, _, place = min(choices, key=lambda choice: choice[:2])
        if clash and not must:
            return None
        self._areas.append((place, size))
        return complex(place)

    def heights(self) -> tuple[float, float]:
        edges = [c.imag + side * size.imag / 2 for c, size in self._areas for side in (-1, 1)]
        return min(*edges, *self._line_points.imag), max(*edges, *self._line_points.imag)

    def _add(self, line: np.ndarray) -> np.ndarray:
        self._line_points = np.append(self._line_points, line)
        return line

    def _outside(self, line: np.ndarray, *centres: complex) -> np.ndarray:
        return line[~np.any([_within(line, c, self.box + 0.03 + 0.03j) for c in centres], axis=0)]

    def _cover(self, line: np.ndarray) -> float:
        inner = line[len(line) // 5 : -len(line) // 5]
        boxes = sum(_within(inner, c, size + 0.1 + 0.1j).sum() for c, size in self._areas)
        close = (np.abs(line[:, None] - self._line_points) < 0.07).any(axis=1).sum()
        return float(10 * (boxes + (np.abs(line.real) > self.width / 2).sum()) + close)

    def _overlaps(self, place: complex, size: complex) -> int:
        centres, sizes = np.array(self._areas).T
        return int(_within(centres, place, size + sizes).sum())

    def _clash(self, place: complex, size: complex) -> float:
        areas = self._overlaps(place, size)
        off_page = abs(place.real) + size.real / 2 > self.width / 2
        return float(
            30 * (areas + off_page) + _within(self._line_points, place, size + 0.02 + 0.02j).sum()
        )


def _within(points: np.ndarray, centre: complex, size: complex | np.ndarray) -> np.ndarray:
    offsets = points - centre
    return (np.abs(offsets.real) < size.real / 2) & (np.abs(offsets.imag) < size.imag / 2)


def _reach(size: complex, unit: complex) -> float:
    """From the centre of a rectangle to its edge."""
    return 0.5 / max(abs(unit.real) / size.real, abs(unit.imag) / size.imag)


def _length(line: np.ndarray) -> float:
    return float(np.abs(np.diff(line)).sum())
