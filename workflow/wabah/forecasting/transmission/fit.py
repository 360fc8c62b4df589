"""Poses the fit of any model to a window, with transmission constant or changing over time.

The unknowns are the free parameters, the infected on the first day, and the log of a factor on
all new infections: one value, or a random walk through the window's knots. Weak priors keep every
fit well posed.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from wabah.fitting.curves import CONTACT, Curve
from wabah.fitting.loss import log_residuals
from wabah.fitting.points import Points
from wabah.fitting.problem import HOPELESS, Prior, Problem
from wabah.fitting.unknowns import Opening, Unknowns
from wabah.forecasting.transmission.window import Window, spans
from wabah.models.model import DAYS_IN, Model
from wabah.models.simulate import Paths, simulate
from wabah.models.solvers.ordinary import RK4
from wabah.tables.series import ACTIVE, CASES

_DRIFT = 0.2
"""The prior standard deviation of the change in log transmission from knot to knot."""
_VAGUE = 1.0
"""That of the log of whatever else is unknown."""
_DAYS_ILL = 10.0
"""Only a first guess of how many days' cases are ill at once."""
_MOST_IMMUNE = 0.9
_STEEPEST_START = 5.0
_TOLERANCE = 1e-3


@dataclass(frozen=True)
class Illness:
    """What is believed of the parameters, for a fit to reports that may not tell them."""

    values: Mapping[str, float]
    doubt: float
    """The prior standard deviation of each free parameter's log."""
    days: float
    """How long an infection lasts at `values`."""


@dataclass(frozen=True)
class WindowFit:
    problem: Problem
    point: np.ndarray
    misfit: float
    """The loss for each degree of freedom; above 1, the fit misses by more than chance."""

    def run(self, points: np.ndarray) -> tuple[Paths, dict[str, np.ndarray]]:
        """A run through the window for each point; and its values and contact, as (run, day)."""
        unknowns = self.problem.unknowns
        values = named(unknowns.model, unknowns.expand(points)[1])
        return Paths(unknowns.model, unknowns.days, self.problem.paths(points)), values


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
    model: Model, population: float, window: Window, varying: bool, illness: Illness | None = None
) -> WindowFit | None:
    """None if the model observes nothing in the window, or cannot be integrated.

    `illness` replaces the weak priors around the model file's values.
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
    unknowns = Unknowns(model, _opening(window, population), window.days, curves=[*rates, contact])
    centre, knots = unknowns.guess.copy(), unknowns.places[CONTACT]
    if illness:
        for rate in rates:
            centre[unknowns.places[rate.name]] = rate.log(illness.values[rate.name])
    centre[knots] = np.log(_steady_contact(unknowns, centre))
    prior = Prior(_prior_matrix(unknowns, illness.doubt if illness else _VAGUE), centre)
    weights = 1 / np.concatenate([window.errors[name] for name in observed])
    points = [window.points[name] for name in observed]
    problem, start = Problem(points, unknowns, log_residuals, 1.0, weights, prior), centre.copy()
    if illness:
        start[knots] += _following_reports(points[0], contact, window.days, illness.days)
    found = problem.minimise(start, tolerance=_TOLERANCE)
    fit = WindowFit(problem, found.point, found.loss / len(weights))
    return fit if found.loss < HOPELESS else None


def _opening(window: Window, population: float) -> Opening:
    points = window.points
    first = points.get(ACTIVE) or points.get(CASES) or next(iter(points.values()))
    ill = first.value[0]
    if first.since is not None:
        ill = _DAYS_ILL * (first.value[:2].sum() + 1) / spans(first)[:2].sum()
    # Over many years, a table may count more cases than there are people.
    totals = {CASES: min(window.past_cases, _MOST_IMMUNE * population)}
    return Opening(population, totals, min(ill, 0.05 * population))


def _steady_contact(unknowns: Unknowns, point: np.ndarray) -> float:
    """The factor at which the infected hold steady: a safe start for any model file."""
    model, (starts, constants) = unknowns.model, unknowns.expand(point[None])
    values = named(model, constants[:, :1]) | {CONTACT: np.array([[0.0], [1.0]])}
    runs = run_days(model, values, starts, unknowns.days[0] + np.array([0, 0.1]))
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


def _prior_matrix(unknowns: Unknowns, doubt: float) -> np.ndarray:
    """Turns departures from the prior's centre into residuals."""
    each = np.eye(len(unknowns.names))
    sizes, knots = each[unknowns.sizes], each[unknowns.places[CONTACT]]
    return np.vstack(
        [
            sizes[:1] / (3 * _VAGUE),
            # Later infected compartments are of about the size of the first.
            (sizes[1:] - sizes[:1]) / _VAGUE,
            each[unknowns.sizes.stop : unknowns.places[CONTACT].start] / doubt,
            knots[:1] / _VAGUE,
            np.diff(knots, axis=0) / _DRIFT,
        ]
    )
