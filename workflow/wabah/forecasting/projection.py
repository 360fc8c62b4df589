"""Runs a fitted model on from the latest data."""

import numpy as np

from wabah.forecasting.targets import ACTIVE, SOURCES
from wabah.forecasting.transmission import Fit
from wabah.models.model import DAYS_IN
from wabah.models.solver import Solver, solver_for

_TREND_KEPT = 0.5
_FEEDBACK = 0.3


def project_constant(fit: Fit, weeks: int) -> np.ndarray:
    """(target, week): the fitted curve, continued, as the studies forecast."""
    solver, day = solver_for(fit.model), 1 / DAYS_IN[fit.model.time_unit]
    state = fit.run.path[-1, : len(fit.model.compartments)]
    path = solver.rk4(state, fit.run.constants[-1], np.arange(weeks + 1) * 7 * day, day)
    return _targets(fit, path)


def project_varying(fit: Fit, weeks: int, levels: np.ndarray) -> np.ndarray:
    """(target, week), from a state anchored on the targets' latest `levels`."""
    model, run = fit.model, fit.run
    solver, day = solver_for(model), 1 / DAYS_IN[model.time_unit]
    size = len(model.compartments)
    constants = run.constants[-1].copy()
    contact = np.log(run.constants[:, Solver.CONTACT])
    trend = (contact[-1] - contact[-14]) / 13
    infected = [solver.column[name] for name in model.infected]
    rows = [run.path[-1].copy()]
    log_contact = contact[-1]
    for step in range(2 * weeks):
        log_contact += 3.5 * trend * _TREND_KEPT ** (step / 2 + 0.5)
        growth = np.log((rows[-1][infected].sum() + 1) / (rows[0][infected].sum() + 1))
        constants[Solver.CONTACT] = np.exp(log_contact - _FEEDBACK * max(growth, 0))
        path = solver.rk4(rows[-1][:size], constants, [0, 3.5 * day], day)
        row = rows[-1] + path[1] - path[0]
        rows.append(row)
    forecast = _targets(fit, np.array(rows[::2]))
    if "active" in model.observe:
        fitted = run.path[-1, solver.column["active"]]
        forecast[ACTIVE] = (forecast[ACTIVE] + 1) * (levels[ACTIVE] + 1) / (fitted + 1) - 1
    return forecast


def _targets(fit: Fit, weekly_path: np.ndarray) -> np.ndarray:
    forecast = np.full((len(SOURCES), len(weekly_path) - 1), np.nan)
    for target, series in enumerate(SOURCES):
        if series in fit.model.observe:
            values = weekly_path[:, solver_for(fit.model).column[series]]
            forecast[target] = values[1:] if target == ACTIVE else np.diff(values)
    return forecast
