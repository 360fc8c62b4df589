"""Runs fitted models on from the end of their windows, week by week and all in one batch."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from wabah.fitting.curves import CONTACT
from wabah.fitting.extrapolation import Feedback, extrapolate
from wabah.forecasting.targets import SOURCES, Target
from wabah.forecasting.transmission.fit import WindowFit, run_days
from wabah.forecasting.tuning import PSEUDO_COUNT, tuned
from wabah.models.model import Model
from wabah.models.simulate import Paths
from wabah.tables.series import ACTIVE, CASES

_TUNED = tuned("projection")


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
    contact = np.log(values[CONTACT][0, -_TUNED.trend_days :])
    return WindowEnd(
        paths.times[-1],
        paths.rows[0, ::-7][2::-1].copy(),
        {name: value[0, -1] for name, value in values.items()},
        (contact[-1] - contact[0]) / max(len(contact) - 1, 1),
        any(points.series == ACTIVE for points in fit.objective.points),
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
    first_wave: np.ndarray,
) -> np.ndarray:
    """The same, anchored on the reported `levels` (fit, target, past week). `peak` is of cases."""
    past = _targets(_together(model, ends)[0])
    weekly_cases = past[:, Target.CASES, -1]
    forecast = _targets(_extrapolated(model, ends, 7 * weeks, weekly_cases, peak, first_wave))
    deaths = [weekly[:, Target.DEATHS, -2:].sum(axis=1) + PSEUDO_COUNT for weekly in (levels, past)]
    ratio = deaths[0] / deaths[1]
    forecast[:, Target.DEATHS] *= ratio[:, None] ** _TUNED.deaths_anchor
    reported, fitted = (weekly[:, Target.ACTIVE, -1:] for weekly in (levels, past))
    ill = forecast[:, Target.ACTIVE]
    # Where the reported count is not the model's, only the model's change carries over.
    forecast[:, Target.ACTIVE] = np.where(
        [[end.fitted_active] for end in ends],
        (ill + 1) * (reported + 1) / (fitted + 1) - 1,
        ill + reported - fitted,
    )
    return forecast


def _together(model: Model, ends: Sequence[WindowEnd]) -> tuple[Paths, dict[str, np.ndarray]]:
    values = {name: np.array([[end.values[name]] for end in ends]) for name in ends[0].values}
    return Paths(model, np.array([-14, -7, 0]), np.array([end.last_weeks for end in ends])), values


def _extrapolated(
    model: Model,
    ends: Sequence[WindowEnd],
    days: int,
    weekly_cases: np.ndarray,
    peak: np.ndarray,
    first_wave: np.ndarray,
) -> Paths:
    """Weekly. Transmission keeps a fading trend, and responds to the epidemic's size."""
    past, values = _together(model, ends)
    today, infected = past.rows[:, -1], [model.compartments.index(n) for n in model.infected]
    fading = np.cumsum(_TUNED.trend_kept ** (np.arange(1, days + 1) / 7))
    # Few infections are ever confirmed, so the susceptible within a wave's reach run out long
    # before the model's do. Earlier peaks tell the size of that pool.
    pool = (np.fmax(peak, weekly_cases) + 2 * PSEUDO_COUNT) / _TUNED.depletion
    used = np.zeros(len(ends))

    def growth(*states: np.ndarray) -> np.ndarray:
        later, earlier = (state.T[infected].sum(axis=0) + 1 for state in states)
        return np.log(later / earlier)

    def advance(day: int, logs: np.ndarray, state: np.ndarray) -> np.ndarray:
        start, span = state[:, : len(model.compartments)], ends[0].day + day + np.arange(2)
        run = run_days(model, values | {CONTACT: np.exp(logs.T)}, start, span)
        if CASES in model.observe:
            used[:] += np.maximum(np.diff(run[CASES])[:, 0] - weekly_cases / 7, 0) / pool
        return state + run.rows[:, 1] - run.rows[:, 0]

    to_rise, to_fall = _TUNED.response_to_rise, _TUNED.response_to_fall
    feedback = Feedback(
        trend=(np.log(values[CONTACT]) + np.outer([end.trend for end in ends], fading))[None],
        lags=(_TUNED.response_lag_days, _TUNED.response_lag_days),
        powers=-np.array([[to_rise - to_fall, to_fall]]),
        # A response would turn a first wave that has shown no sign of slowing.
        strength=1 - first_wave,
        growth=growth,
        past=[today],
    )
    _, states = extrapolate(lambda states: feedback(states, used), advance, today, days)
    return Paths(model, np.arange(0, days + 1, 7), states[:, ::7])


def _targets(weekly: Paths) -> np.ndarray:
    forecast = np.full((len(weekly.rows), len(SOURCES), len(weekly.times) - 1), np.nan)
    for target, name in enumerate(SOURCES):
        if name in weekly.model.observe:
            runs = weekly[name]
            forecast[:, target] = runs[:, 1:] if target == Target.ACTIVE else np.diff(runs)
    return forecast
