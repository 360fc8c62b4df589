"""The highest value of a curve, and the times of its turns."""

import numpy as np

from wabah.runs.peaks import turns
from wabah.studies.checks.row import CheckResult, ClaimRow


def maximum(row: ClaimRow) -> CheckResult:
    times, curve = _curve(row)
    heights = [height for _, height in turns(times, curve)]
    return CheckResult(float(np.max([curve.max(), *heights])))


def peak(row: ClaimRow) -> CheckResult:
    return _turn(row, *_curve(row))


def trough(row: ClaimRow) -> CheckResult:
    times, curve = _curve(row)
    return _turn(row, times, -curve)


def _curve(row: ClaimRow) -> tuple[np.ndarray, np.ndarray]:
    times = row.run.curve_times()
    return times, row.run.along(row.of_states(), row.run.simulate(times), times)


def _turn(row: ClaimRow, times: np.ndarray, curve: np.ndarray) -> CheckResult:
    found, number = turns(times, curve), row.claim.number
    if len(found) < (number or 1):
        note = row.tr(
            "The curve has no such turn up to time {end}.", end=row.tr.number(times[-1], 6)
        )
        return CheckResult(agrees=False, note=note)
    return CheckResult((found[number - 1] if number else max(found, key=lambda turn: turn[1]))[0])
