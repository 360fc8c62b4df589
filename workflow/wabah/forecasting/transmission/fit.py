"""Poses the fit of any model to a window, with transmission constant or changing over time.

The unknowns are the free parameters, the infected on the first day, and the log of a factor on
all new infections: one value, or a random walk through the window's knots. Weak priors keep every
fit well posed.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from wabah.fitting.curves import CONTACT, Curve
from wabah.fitting.initial_state import InitialData
from wabah.fitting.loss import log_residuals
from wabah.fitting.objective import HOPELESS, Objective, Prior
from wabah.fitting.parameter_space import ParameterSpace
from wabah.fitting.points import Points
from wabah.forecasting.transmission.window import Window, spans
from wabah.forecasting.tuning import tuned
from wabah.models.model import DAYS_IN, Model
from wabah.models.simulate import Paths, simulate
from wabah.models.solvers.ordinary import RK4
from wabah.tables.series import ACTIVE, CASES

_TUNED = tuned("window")
_VAGUE = 1.0
"""The prior standard deviation of the log of whatever has no better prior."""
_DAYS_ILL = 10.0
"""Only a first guess of how many days' cases are ill at once."""
_MOST_IMMUNE = 0.9
_STEEPEST_START = 5.0
_TOLERANCE = 1e-3


@dataclass(frozen=True)
class ParameterPrior:
    """What is believed of the parameters, for a fit to reports that may not tell them."""

    values: Mapping[str, float]
    sd: float
    """The prior standard deviation of each free parameter's log."""
    days: float
    """How long an infection lasts at `values`."""


@dataclass(frozen=True)
class WindowFit:
    objective: Objective
    point: np.ndarray
    misfit: float
    """The loss for each degree of freedom; above 1, the fit misses by more than the noise."""

    def run(self, points: np.ndarray) -> tuple[Paths, dict[str, np.ndarray]]:
        """A run through the window for each point; and its values and contact, as (run, day)."""
        space = self.objective.space
        values = named(space.model, space.expand(points)[1])
        return Paths(space.model, space.days, self.objective.paths(points)), values


def named(model: Model, constants: np.ndarray) -> dict[str, np.ndarray]:
    """The solver's constants, which lie along the last axis."""
    return dict(zip([*model.parameters, "N", CONTACT], np.moveaxis(constants, -1, 0), strict=True))


def infected_in(paths: Paths) -> np.ndarray:
    return np.sum([paths[name] for name in paths.model.infected], axis=0)


def run_days(
    model: Model, values: Mapping[str, np.ndarray], starts: np.ndarray, days: np.ndarray
) -> Paths:
    """By the fits' own step of a day. `values` includes the contact."""
    day = 1 / DAYS_IN[model.time_unit]
    return simulate(model, values, starts, days * day, RK4(day), values[CONTACT])


@np.errstate(all="ignore")
def fit_window(
    model: Model,
    population: float,
    window: Window,
    varying: bool,
    informed: ParameterPrior | None = None,
) -> WindowFit | None:
    """None if the model observes nothing in the window, or cannot be integrated.

    `informed` replaces the weak priors around the model file's values.
    """
    observed = [name for name in window.points if name in model.observe]
    if not observed:
        return None
    rates = [
        Curve(item.name, lower=item.lower, upper=item.upper)
        for item in model.parameters.values()
        if not item.fixed and item.needs in (None, *observed)
    ]
    contact = Curve(CONTACT, "lines", tuple(window.knots)) if varying else Curve(CONTACT)
    space = ParameterSpace(
        model, _initial_data(window, population), window.days, curves=[*rates, contact]
    )
    centre, knots = space.guess.copy(), space.places[CONTACT]
    if informed:
        for rate in rates:
            centre[space.places[rate.name]] = rate.log(informed.values[rate.name])
    centre[knots] = np.log(_steady_contact(space, centre))
    prior = Prior(_prior_matrix(space, informed.sd if informed else _VAGUE), centre)
    weights = 1 / np.concatenate([window.errors[name] for name in observed])
    points = [window.points[name] for name in observed]
    objective, start = Objective(points, space, log_residuals, 1.0, weights, prior), centre.copy()
    if informed:
        start[knots] += _following_reports(points[0], contact, window.days, informed.days)
    found = objective.minimise(start, tolerance=_TOLERANCE)
    fit = WindowFit(objective, found.point, found.loss / len(weights))
    return fit if found.loss < HOPELESS else None


def _initial_data(window: Window, population: float) -> InitialData:
    points = window.points
    first = points.get(ACTIVE) or points.get(CASES) or next(iter(points.values()))
    ill = first.value[0]
    if first.since is not None:
        ill = _DAYS_ILL * (first.value[:2].sum() + 1) / spans(first)[:2].sum()
    # Over many years, a table may count more cases than there are people.
    totals = {CASES: min(window.past_cases, _MOST_IMMUNE * population)}
    return InitialData(population, totals, min(ill, 0.05 * population))


def _steady_contact(space: ParameterSpace, point: np.ndarray) -> float:
    """The factor at which the infected hold steady: a safe start for any model file."""
    model, (starts, constants) = space.model, space.expand(point[None])
    values = named(model, constants[:, :1]) | {CONTACT: np.array([[0.0], [1.0]])}
    runs = run_days(model, values, starts, space.days[0] + np.array([0, 0.1]))
    without, usual = np.diff(infected_in(runs))[:, 0]
    factor = without / (without - usual)
    return float(factor) if 0 < factor < np.inf else 1.0


def _following_reports(
    points: Points, contact: Curve, days: np.ndarray, days_infected: float
) -> np.ndarray:
    """Log R at each knot, roughly, from the growth of one series.

    From a flat start, a steep wave ends in a false minimum in which everyone has been infected.
    """
    lengths, basis = spans(points), contact.basis(days[1:] - 0.5)
    levels = np.interp(days, points.day - (lengths - 1) / 2, np.log((points.value + 1) / lengths))
    growth = basis @ np.diff(levels) / basis.sum(axis=1)
    return np.log(np.clip(1 + np.nan_to_num(growth * days_infected), 0.5, _STEEPEST_START))


def _prior_matrix(space: ParameterSpace, sd: float) -> np.ndarray:
    """Turns departures from the prior's centre into residuals."""
    each = np.eye(len(space.names))
    sizes, knots = each[space.sizes], each[space.places[CONTACT]]
    return np.vstack(
        [
            sizes[:1] / (3 * _VAGUE),
            # Later infected compartments are of about the size of the first.
            (sizes[1:] - sizes[:1]) / _VAGUE,
            each[space.sizes.stop : space.places[CONTACT].start] / sd,
            knots[:1] / _VAGUE,
            np.diff(knots, axis=0) / _TUNED.random_walk_sd,
        ]
    )
