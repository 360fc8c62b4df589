"""R(t), the effective reproduction number, from time-varying fits to overlapping windows."""

from collections.abc import Mapping

import numpy as np
from scipy.special import ndtri

from wabah.analysis.reproduction import next_generation
from wabah.forecasting.history import usable_series
from wabah.forecasting.targets import Reports
from wabah.forecasting.transmission import Fit, fit_window
from wabah.forecasting.window import window_of
from wabah.models.model import Model
from wabah.models.solver import Solver

_WINDOW_DAYS = 56
_STRIDE_DAYS = 28
_FEWEST_CASES = 10
"""A window with fewer new cases tells nothing that the priors did not."""
_NUDGE = 1e-5


def reproduction_by_day(
    reports: Mapping[str, Reports], days: np.ndarray, population: float, model: Model
) -> np.ndarray:
    """(day, 3): the estimate and its 95 % interval; NaN where the reports do not tell.

    Each day blends the windows that hold it, so it also draws on later reports.
    """
    sums, weights = np.zeros((len(days), 2)), np.zeros(len(days))
    for end in _window_ends(days):
        window = window_of(usable_series(reports, end), end, _WINDOW_DAYS)
        cases = window.counts.get("confirmed")
        if cases and cases.observed.sum() < _FEWEST_CASES:
            continue
        if fit := fit_window(model, population, window, varying=True):
            inside = np.flatnonzero((end - window.length < days) & (days <= end))
            place = days[inside] - (end - window.length) - 1
            weight = np.minimum(place + 1, window.length - place) ** 2.0
            sums[inside] += weight[:, None] * _log_reproduction(fit)[place]
            weights[inside] += weight
    with np.errstate(all="ignore"):
        centre, error = (sums / weights[:, None]).T
        return np.exp(centre[:, None] + ndtri(0.975) * error[:, None] * [0, -1, 1])


def _window_ends(days: np.ndarray) -> np.ndarray:
    wanted = np.arange(days[-1], days[0], -_STRIDE_DAYS) if len(days) else days
    return np.unique(days[np.searchsorted(days, wanted, side="right") - 1])


def _log_reproduction(fit: Fit) -> np.ndarray:
    """(day, 2): log R and its standard error, by the delta method."""
    model, run = fit.model, fit.run
    size = len(model.compartments)

    def log_r(constants: np.ndarray, path: np.ndarray) -> np.ndarray:
        values = dict(zip([*model.parameters, "N"], constants[0], strict=False))
        unscaled = next_generation(model).effective(values, path[1:, :size])
        return np.log(unscaled * constants[:, Solver.CONTACT])

    with np.errstate(all="ignore"):
        centre = log_r(run.constants, run.path)
        nudged = [
            log_r(run.constants + _NUDGE * constants, run.path + _NUDGE * path)
            for constants, path in zip(run.constant_slopes, run.slopes, strict=True)
        ]
        slopes = (np.array(nudged) - centre) / _NUDGE
        return np.stack([centre, np.sqrt((slopes * (fit.covariance() @ slopes)).sum(axis=0))], 1)
