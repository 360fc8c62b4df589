"""The small chart with which a region's answer opens: its recent reports, and what comes next."""

import math
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date
from itertools import pairwise

from wabah.documents.report.answers import Answer
from wabah.documents.report.outputs import BuildOutputs
from wabah.provenance.results import Row
from wabah.scoring.ranking import JUDGED_SERIES
from wabah.tables.series import ACTIVE, CASES, DEATHS, SERIES, count_of

_WIDTH, _HEIGHT = 400, 100
_PERIODS_SHOWN = {"week": 12, "month": 24}
_MOST_POINTS = 100
_HEADROOM = 2.5

Point = tuple[float, float]


@dataclass(frozen=True)
class Chart:
    """Times are dates as ordinals, or day numbers if it is not `dated`."""

    column: str
    code: str
    """The target or the series that it shows, as that column names it."""
    dated: bool
    reports: list[Point]
    line: list[Point] = field(default_factory=list)
    band: list[Point] = field(default_factory=list)
    usual: list[Point] = field(default_factory=list)
    model: str = ""

    @property
    def ends(self) -> tuple[int, int]:
        times = [time for time, _ in (*self.reports, *self.line)]
        return int(min(times)), int(max(times))

    @property
    def top(self) -> float:
        """A round number. A wide interval may leave the frame, so that the data stay readable."""
        data = max(value for _, value in self.reports)
        others = max((value for _, value in (*self.line, *self.band, *self.usual)), default=0)
        highest = max(data, min(others, _HEADROOM * data), 1)
        unit = 10 ** math.floor(math.log10(highest))
        return next(unit * step for step in (1, 2, 3, 4, 5, 6, 8, 10) if unit * step >= highest)

    def points(self, points: Iterable[Point]) -> list[str]:
        """In SVG's notation."""
        (first, last), top = self.ends, self.top
        return [
            f"{_WIDTH * (time - first) / ((last - first) or 1):.0f} "
            f"{_HEIGHT * (1 - min(max(value / top, 0), 1)):.0f}"
            for time, value in points
            if first <= time <= last
        ]


def chart(build: BuildOutputs, answer: Answer) -> Chart | None:
    """The forecast; without one, the fit; without that, the reports alone."""
    folder = f"regions/{answer.region['folder']}"
    cases = build.read_rows(f"{folder}/cases.csv")
    found = _forecast(build, answer, cases) if answer.ahead else None
    if answer.fit and not found:
        model = answer.fit["model"]
        found = _fit(build.read_rows(f"{folder}/{model}/trajectory.csv"), model)
    for series in () if found else (*JUDGED_SERIES, *SERIES):
        if reports := _curve(cases, series):
            return Chart("series", series, bool(cases[0].get("date")), reports[-_MOST_POINTS:])
    return found


def _forecast(build: BuildOutputs, answer: Answer, cases: list[Row]) -> Chart | None:
    assert answer.ahead
    target, period = answer.ahead["target"], answer.forecast_period
    origin = date.fromisoformat(answer.ahead["reference_date"])
    ends = [period.shift(origin, -back) for back in range(_PERIODS_SHOWN[period.name], -1, -1)]
    if target == ACTIVE:
        reports = [point for point in _curve(cases, ACTIVE) if point[0] >= ends[0].toordinal()]
    else:
        reports = _counts(cases, DEATHS if target.endswith("death") else CASES, ends)
    if not reports:
        return None
    rows = [row | {"date": row["target_end_date"]} for row in answer.forecasts]
    rows = [row for row in rows if row["target"] == target]
    # The fan opens from the last report.
    last = [point for point in reports if point[0] == origin.toordinal()]
    usual = build.rows("channel", region=answer.region["region"], target=target)
    line, band = last + _curve(rows, "value"), last + _band(rows)
    return Chart("target", target, True, reports, line, band, _band(usual))


def _fit(trajectory: list[Row], model: str) -> Chart | None:
    for series in (*JUDGED_SERIES, *SERIES):
        rows = [row for row in trajectory if row["series"] == series][-_MOST_POINTS:]
        if reports := _curve(rows, "observed"):
            curves = reports, _curve(rows, "predicted"), _band(rows)
            return Chart("series", series, bool(rows[0]["date"]), *curves, model=model)
    return None


def _counts(cases: list[Row], total: str, ends: list[date]) -> list[Point]:
    """Of each period that lies between two of these days and was reported in full."""
    days, column, counts = [row["date"] for row in cases], count_of(total), []
    totals = {row["date"]: float(row[total]) for row in cases if row.get(total)}
    for before, end in pairwise(day.isoformat() for day in ends):
        cells = [r.get(column) for r in cases[bisect_right(days, before) : bisect_right(days, end)]]
        time = date.fromisoformat(end).toordinal()
        if cells and all(cells):
            counts.append((float(time), sum(float(cell or 0) for cell in cells)))
        elif column not in cases[0] and {before, end} <= totals.keys():
            counts.append((time, totals[end] - totals[before]))
    return counts


def _curve(rows: Sequence[Row], column: str) -> list[Point]:
    points = ((_time(row), float(row[column])) for row in rows if row.get(column))
    return [point for point in points if math.isfinite(point[1])]


def _band(rows: Sequence[Row]) -> list[Point]:
    return _curve(rows, "upper") + _curve(rows, "lower")[::-1]


def _time(row: Row) -> float:
    return date.fromisoformat(row["date"]).toordinal() if row.get("date") else float(row["day"])
