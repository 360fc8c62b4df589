"""Prediction intervals: the band of a curve, widened by the noise of the counts around it."""

import numpy as np
from scipy.special import ndtri

from wabah.cases.observations import Observations
from wabah.fitting.loss import Noise, estimate_noise, points_worth_one
from wabah.fitting.points import Points, active_repeats_totals, count_points
from wabah.fitting.result import Fit
from wabah.tables.series import ACTIVE, ACTIVE_BALANCE, TOTALS, count_of


def noise_variances(
    fit: Fit, training: Observations, curves: dict[str, np.ndarray], days: np.ndarray
) -> dict[str, np.ndarray]:
    """The variance of each series' reports around its curve on `days`, by the training residuals.

    Each total also gives that of its count in a period.
    """
    variances, carried = {}, {}
    for points in count_points(training, curves, repeats=True):
        curve, noise = curves[points.series], _noise(points, curves[points.series], days)
        if points.series in TOTALS:
            each = noise.variance(np.maximum(np.diff(curve, prepend=curve[0]), 0))
            # A total keeps the error of every count, and errors that come in runs add up faster.
            carried[points.series] = each.cumsum() * points_worth_one(noise.correlation, 20)
            variances[count_of(points.series)] = each
        else:
            variances[points.series] = noise.variance(np.maximum(curve, 0))
    if active_repeats_totals(training.reports(), curves):
        balance = np.sum([carried[name] for name in ACTIVE_BALANCE if name in carried], axis=0)
        if fit.method["series"].get(ACTIVE, {}).get("points", 0) > 1 or fit.status == "poor_fit":
            # Their own residuals tell how far the active cases have strayed so far.
            trained = days <= fit.last_day
            balance = variances[ACTIVE] + np.where(trained, 0, balance - balance[trained][-1])
        variances[ACTIVE] = balance
    return variances | carried


def _noise(points: Points, curve: np.ndarray, days: np.ndarray) -> Noise:
    return estimate_noise(points.value, points.read(curve, days), max(len(points.value) - 1, 1))


@np.errstate(all="ignore")
def prediction_interval(
    curve: np.ndarray, band: tuple[np.ndarray, np.ndarray], variance: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """On each side, the band's and the noise's distances add in quadrature, on a root scale.

    There a gamma distribution is close to normal (Wilson and Hilferty 1931).
    """
    mean = np.maximum(curve, 0) + 0.5
    root, spread = np.cbrt(mean), np.sqrt(variance) / mean / 3
    ends = []
    for sign, end in zip((-1, 1), band, strict=True):
        # Past a spread of 1 the approximation's upper end would fall again.
        noise = np.minimum(spread, 1) * ndtri(0.975) - sign * np.minimum(spread, 1) ** 2
        ends.append(root + sign * np.hypot(np.cbrt(end + 0.5) - root, root * noise))
    lower, upper = (np.maximum(end**3 - 0.5, 0) for end in ends)
    return np.minimum(lower, band[0]), np.maximum(upper, band[1])
