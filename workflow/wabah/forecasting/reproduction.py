"""R(t), the effective reproduction number, from time-varying fits to overlapping windows.

Each fit follows one series, new cases if it can. How long people stay infectious is settled first,
once for the whole table: by its recoveries if they are believable, and else by the model file.
"""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache

import numpy as np
import sympy
from scipy.special import ndtri

from wabah.analysis.reproduction import next_generation
from wabah.forecasting.history import usable_series
from wabah.forecasting.recoveries import believable_weeks
from wabah.forecasting.targets import Reports
from wabah.forecasting.transmission import Fit, Illness, fit_window
from wabah.forecasting.window import Window, window_of
from wabah.models.model import DAYS_IN, Model
from wabah.models.solver import Solver

_WINDOW_DAYS = 56
_STRIDE_DAYS = 28
_SIGNS_OF_INFECTION = ("confirmed", "active", "deaths")
"""Best first."""
_FEWEST_CASES = 10
"""A window with fewer tells nothing that the priors did not."""
_DOUBT_OF_TABLE, _DOUBT_OF_FILE = 0.1, 0.35
"""The standard deviation of a parameter's log, by where its value comes from."""
_NUDGE = 1e-5


def reproduction_by_day(
    reports: Mapping[str, Reports], days: np.ndarray, population: float, model: Model
) -> np.ndarray:
    """(day, 3): the estimate and its 95 % interval; NaN where the reports do not tell.

    Each day blends the windows that hold it, so it also draws on later reports.
    """
    model, reports = _counting_cases(model), _with_confirmed(reports)
    values = model.values(population=population)
    usual = Illness(values, _DOUBT_OF_FILE, _days_infected(model, values))
    steady = believable_weeks(reports, usual.days)
    illness = _illness_in(reports, steady, population, model) or usual
    sums, weights, told = np.zeros((len(days), 2)), np.zeros(len(days)), np.zeros(len(days), bool)
    for end in _window_ends(days):
        window = _infections_in(reports, steady, end, model)
        if window and (fit := fit_window(model, population, window, True, illness)):
            inside = np.flatnonzero((end - window.length < days) & (days <= end))
            place = days[inside] - (end - window.length) - 1
            weight = np.minimum(place + 1, window.length - place) ** 2.0
            sums[inside] += weight[:, None] * _log_reproduction(fit)[place]
            weights[inside] += weight
            # A quiet window still joins the blend, or the waves on either side would speak for it.
            told[inside] |= next(iter(window.counts.values())).observed.sum() >= _FEWEST_CASES
    with np.errstate(all="ignore"):
        centre, error = (sums / np.where(told, weights, np.nan)[:, None]).T
        return np.exp(centre[:, None] + ndtri(0.975) * error[:, None] * [0, -1, 1])


@lru_cache(maxsize=64)
def _counting_cases(model: Model) -> Model:
    """Where `observe` leaves `confirmed` out, it is taken to count the infections of people."""
    if not model.observe or "confirmed" in model.observe:
        return model
    flows = [
        replace(flow, name=flow.name or "(infection)")
        if flow.is_infection and flow.target in model.people
        else flow
        for flow in model.flows
    ]
    names = [f.name for f in flows if f.name and f.is_infection and f.target in model.people]
    counters = {sympy.Symbol(f"cases({name})", real=True): name for name in names}
    return replace(
        model,
        flows=tuple(flows),
        counters={**model.counters, **counters},
        observe={**model.observe, "confirmed": sympy.Add(*counters)},
    )


def _with_confirmed(reports: Mapping[str, Reports]) -> Mapping[str, Reports]:
    """The ill, the recovered and the dead add up to the cases, however late recoveries are."""
    if len(reports["confirmed"].days) or not len(reports["recovered"].days):
        return reports
    days, parts = reports["active"].days, [reports["active"], reports["recovered"]]
    parts += [reports["deaths"]] if len(reports["deaths"].days) else []
    total = np.sum([part.on(days, bridge=False)[0] for part in parts], axis=0)
    return {**reports, "confirmed": Reports(days[np.isfinite(total)], total[np.isfinite(total)])}


def _illness_in(
    reports: Mapping[str, Reports], steady: Reports, population: float, model: Model
) -> Illness | None:
    """From a fit to every series, in the window that holds most of the `steady` weeks."""
    if not len(steady.days):
        return None
    ages = steady.days[:, None] - steady.days
    end = steady.days[np.argmax(((ages >= 0) & (ages < _WINDOW_DAYS)) @ np.log1p(steady.values))]
    window = window_of(usable_series(reports, end), end, _WINDOW_DAYS)
    closing = {"active", "recovered"} & window.counts.keys() & model.observe.keys()
    if not closing or not (fit := fit_window(model, population, window, varying=True)):
        return None
    values = dict(zip([*model.parameters, "N"], fit.run.constants[0], strict=False))
    return Illness(values, _DOUBT_OF_TABLE, _days_infected(model, values))


def _days_infected(model: Model, values: Mapping[str, float]) -> float:
    """How long an infection lasts at these values; infinite if it never ends."""
    everyone = np.full(len(model.compartments), values["N"])
    _, transitions, generation = next_generation(model).matrices(values, everyone)[:, 0]
    if not np.isfinite(generation).all():
        return np.inf
    return float(np.linalg.inv(transitions).sum(axis=0).max() * DAYS_IN[model.time_unit])


def _infections_in(
    reports: Mapping[str, Reports], steady: Reports, end: int, model: Model
) -> Window | None:
    """The series that best shows infections, and then the active cases of the `steady` weeks."""
    for series in filter(model.observe.__contains__, _SIGNS_OF_INFECTION):
        chosen = {series: reports[series]}
        chosen.setdefault("active", steady)
        window = window_of(usable_series(chosen, end), end, _WINDOW_DAYS)
        if series in window.counts:
            return window
    return None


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
