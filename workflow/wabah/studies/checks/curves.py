"""The highest value of a curve, and the times of its turns."""

import numpy as np

from wabah.runs.peaks import turns
from wabah.studies.checks.row import Result, Row


def maximum(row: Row) -> Result:
    times, curve = _curve(row)
    heights = [height for _, height in turns(times, curve)]
    return Result(float(np.max([curve.max(), *heights])))


def peak(row: Row) -> Result:
    return _turn(row, *_curve(row))


def trough(row: Row) -> Result:
    times, curve = _curve(row)
    return _turn(row, times, -curve)


def _curve(row: Row) -> tuple[np.ndarray, np.ndarray]:
    times = row.run.curve_times()
    return times, row.run.along(row.of_states(), row.run.simulate(times), times)


def _turn(row: Row, times: np.ndarray, curve: np.ndarray) -> Result:
    found, number = turns(times, curve), row.claim.number
    if len(found) < (number or 1):
        note = row.tr(
            "The curve has no such turn up to time {end}.", end=row.tr.number(times[-1], 6)
        )
        return Result(agrees=False, note=note)
    return Result((found[number - 1] if number else max(found, key=lambda turn: turn[1]))[0])
