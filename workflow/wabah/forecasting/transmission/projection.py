"""Runs fitted models on from the end of their windows, week by week and all in one batch."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from wabah.fitting.curves import CONTACT
from wabah.forecasting.history.recent import FEW
from wabah.forecasting.targets import ILL, NEW_CASES, NEW_DEATHS, SOURCES
from wabah.forecasting.transmission.fit import WindowFit, infected_in, run_days
from wabah.models.model import Model
from wabah.models.simulate import Paths
from wabah.tables.series import ACTIVE, CASES

_TREND_DAYS = 14
_TREND_KEPT = 0.6
"""The share of the trend in transmission that is left after a week."""
_CAUTION, _RELAXATION = 0.5, 0.25
"""The powers of the number infected by which contact falls as it rises, and rises as it falls."""
_RESPONSE_DAYS = 4
_DEPLETION = 0.25
"""The fall in log contact for each peak week's worth of cases beyond today's rate."""
_DEATHS_ANCHOR = 0.75


@dataclass(frozen=True)
class WindowEnd:
    """What a projection needs of a fit, which is far larger."""

    day: int
    last_weeks: np.ndarray
    """(3, solver column): the model two weeks ago, a week ago, and today."""
    values: dict[str, float]
    trend: float
    """The daily change in log contact."""
    fitted_active: bool


def end_of(fit: WindowFit) -> WindowEnd:
    paths, values = fit.run(fit.point[None])
    contact = np.log(values[CONTACT][0, -_TREND_DAYS:])
    return WindowEnd(
        paths.times[-1],
        paths.rows[0, ::-7][2::-1].copy(),
        {name: value[0, -1] for name, value in values.items()},
        (contact[-1] - contact[0]) / max(len(contact) - 1, 1),
        any(points.series == ACTIVE for points in fit.problem.points),
    )


def project_constant(model: Model, ends: Sequence[WindowEnd], weeks: int) -> np.ndarray:
    """(fit, target, week): the fitted curve, continued, as the studies forecast."""
    past, values = _together(model, ends)
    days = ends[0].day + 7 * np.arange(weeks + 1)
    return _targets(run_days(model, values, past.states[:, -1], days))


def project_varying(
    model: Model,
    ends: Sequence[WindowEnd],
    weeks: int,
    levels: np.ndarray,
    peak: np.ndarray,
    unchecked: np.ndarray,
) -> np.ndarray:
    """The same, anchored on the reported `levels` (fit, target, past week). `peak` is of cases."""
    past = _targets(_together(model, ends)[0])
    forecast = _targets(_course(model, ends, 7 * weeks, past[:, NEW_CASES, -1], peak, unchecked))
    ratio = (levels[:, NEW_DEATHS, -2:].sum(axis=1) + FEW) / (past[:, NEW_DEATHS].sum(axis=1) + FEW)
    forecast[:, NEW_DEATHS] *= ratio[:, None] ** _DEATHS_ANCHOR
    reported, fitted, ill = levels[:, ILL, -1:], past[:, ILL, -1:], forecast[:, ILL]
    # Where the reported count is not the model's, only the model's change carries over.
    forecast[:, ILL] = np.where(
        [[end.fitted_active] for end in ends],
        (ill + 1) * (reported + 1) / (fitted + 1) - 1,
        ill + reported - fitted,
    )
    return forecast


def _together(model: Model, ends: Sequence[WindowEnd]) -> tuple[Paths, dict[str, np.ndarray]]:
    values = {name: np.array([[end.values[name]] for end in ends]) for name in ends[0].values}
    return Paths(model, np.array([-14, -7, 0]), np.array([end.last_weeks for end in ends])), values


def _course(
    model: Model,
    ends: Sequence[WindowEnd],
    days: int,
    weekly_cases: np.ndarray,
    peak: np.ndarray,
    unchecked: np.ndarray,
) -> Paths:
    """Weekly. Transmission keeps a fading trend, and answers to the epidemic's size."""
    past, values = _together(model, ends)
    fading = np.cumsum(_TREND_KEPT ** (np.arange(1, days + 1) / 7))
    contact = np.log(values[CONTACT]) + np.outer([end.trend for end in ends], fading)
    # Few infections are ever confirmed, so the susceptible within a wave's reach run out long
    # before the model's do. Earlier peaks tell the size of that pool.
    pool, used = (np.fmax(peak, weekly_cases) + 2 * FEW) / _DEPLETION, np.zeros(len(ends))
    # These would turn a first wave that has shown no sign of slowing.
    checked = 1 - unchecked
    course = Paths(model, np.arange(days + 1), past.rows[:, -1:].repeat(days + 1, axis=1))
    for today in range(days):
        felt, first = infected_in(course)[:, [max(today - _RESPONSE_DAYS, 0), 0]].T
        growth = np.log((felt + 1) / (first + 1))
        response = growth * np.where(growth > 0, _CAUTION, _RELAXATION)
        values[CONTACT] = np.exp(contact[:, today] - (response + used) * checked)[:, None]
        day = run_days(model, values, course.states[:, today], ends[0].day + today + np.arange(2))
        course.rows[:, today + 1] = course.rows[:, today] + day.rows[:, 1] - day.rows[:, 0]
        if CASES in model.observe:
            used += np.maximum(np.diff(day[CASES])[:, 0] - weekly_cases / 7, 0) / pool
    return Paths(model, course.times[::7], course.rows[:, ::7])


def _targets(weekly: Paths) -> np.ndarray:
    forecast = np.full((len(weekly.rows), len(SOURCES), len(weekly.times) - 1), np.nan)
    for target, name in enumerate(SOURCES):
        if name in weekly.model.observe:
            forecast[:, target] = weekly[name][:, 1:] if target == ILL else np.diff(weekly[name])
    return forecast
