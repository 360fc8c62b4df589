"""Runs a fitted model on from the latest data."""

import numpy as np

from wabah.forecasting.history import FEW
from wabah.forecasting.targets import ACTIVE, CASES, DEATHS, SOURCES
from wabah.forecasting.transmission import Fit
from wabah.models.model import DAYS_IN
from wabah.models.solver import Solver, solver_for

_TREND_DAYS = 14
_TREND_KEPT = 0.6
"""The share of the trend in transmission that is left after a week."""
_CAUTION, _RELAXATION = 0.5, 0.25
"""The powers of the number infected by which contact falls as it rises, and rises as it falls."""
_RESPONSE_DAYS = 4
_DEPLETION = 0.25
"""The fall in log contact for each peak week's worth of cases beyond today's rate."""
_DEATHS_ANCHOR = 0.75


def project_constant(fit: Fit, weeks: int) -> np.ndarray:
    """(target, week): the fitted curve, continued, as the studies forecast."""
    solver, day = solver_for(fit.model), 1 / DAYS_IN[fit.model.time_unit]
    state = fit.run.path[-1, : len(fit.model.compartments)]
    path = solver.rk4(state, fit.run.constants[-1], np.arange(weeks + 1) * 7 * day, day)
    return _targets(fit, path)


def project_varying(fit: Fit, weeks: int, levels: np.ndarray, peak_cases: float) -> np.ndarray:
    """(target, week), anchored on the reported `levels`, which are (target, past week)."""
    past = _targets(fit, fit.run.path[::-7][2::-1])
    forecast = _targets(fit, _course(fit, 7 * weeks, past[CASES, -1], peak_cases)[::7])
    if np.isfinite(levels[DEATHS, -1]):
        ratio = (levels[DEATHS, -2:].sum() + FEW) / (past[DEATHS].sum() + FEW)
        forecast[DEATHS] *= ratio**_DEATHS_ANCHOR
    reported, fitted = levels[ACTIVE, -1], past[ACTIVE, -1]
    if "active" in fit.window.counts:
        forecast[ACTIVE] = (forecast[ACTIVE] + 1) * (reported + 1) / (fitted + 1) - 1
    else:
        # The reported count is not the model's, so only the model's change carries over.
        forecast[ACTIVE] += reported - fitted
    return forecast


def _course(fit: Fit, days: int, weekly_cases: float, peak_cases: float) -> np.ndarray:
    """(day, column). Transmission keeps a fading trend, and answers to the epidemic's size."""
    model, run = fit.model, fit.run
    solver, day = solver_for(model), 1 / DAYS_IN[model.time_unit]
    infected = [solver.column[name] for name in model.infected]
    constants, fitted = (
        run.constants[-1].copy(),
        np.log(run.constants[-_TREND_DAYS:, Solver.CONTACT]),
    )
    trend = (fitted[-1] - fitted[0]) / max(len(fitted) - 1, 1)
    contact = fitted[-1] + trend * np.cumsum(_TREND_KEPT ** (np.arange(1, days + 1) / 7))
    # Few infections are ever confirmed, so the susceptible within a wave's reach run out long
    # before the model's do. Earlier peaks tell the size of that pool.
    pool, used = (np.fmax(peak_cases, weekly_cases) + 2 * FEW) / _DEPLETION, 0.0
    path = np.tile(run.path[-1], (days + 1, 1))
    for today in range(days):
        felt = path[max(today - _RESPONSE_DAYS, 0), infected].sum()
        growth = np.log((felt + 1) / (path[0, infected].sum() + 1))
        response = growth * (_CAUTION if growth > 0 else _RELAXATION)
        constants[Solver.CONTACT] = np.exp(contact[today] - response - used)
        start, end = solver.rk4(path[today, : len(model.compartments)], constants, [0, day], day)
        path[today + 1] = path[today] + end - start
        if "confirmed" in model.observe:
            new = (end - start)[solver.column["confirmed"]]
            used += max(new - weekly_cases / 7, 0) / pool
    return path


def _targets(fit: Fit, weekly_path: np.ndarray) -> np.ndarray:
    forecast = np.full((len(SOURCES), len(weekly_path) - 1), np.nan)
    for target, series in enumerate(SOURCES):
        if series in fit.model.observe:
            values = weekly_path[:, solver_for(fit.model).column[series]]
            forecast[target] = values[1:] if target == ACTIVE else np.diff(values)
    return forecast
