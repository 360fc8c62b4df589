"""R(t), the effective reproduction number, from time-varying fits to overlapping windows.

Each fit follows one series, new cases if it can. How long people stay infectious is settled first,
once for the whole table: by its recoveries if they are reliable, and else by the model file.
"""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import lru_cache

import numpy as np
import pandas as pd
from scipy.special import ndtri

from wabah.analysis.thresholds.reproduction import next_generation
from wabah.cases.observations import Observations
from wabah.cases.stage8_checks.anomalies import leading_series
from wabah.config.table import RepairPolicy
from wabah.fitting.curves import CONTACT
from wabah.fitting.result import effective_r
from wabah.forecasting.frequency import day_zero, frequency_of, ordinals
from wabah.forecasting.snapshots import snapshots_at, usable_series
from wabah.forecasting.targets import TimeSeries, series_in
from wabah.forecasting.transmission.fit import ParameterPrior, WindowFit, fit_window
from wabah.forecasting.transmission.recoveries import reliable_weeks
from wabah.forecasting.transmission.window import Window, window_of
from wabah.forecasting.tuning import tuned
from wabah.messages import Message
from wabah.models.counting import counting_cases
from wabah.models.model import DAYS_IN, Model
from wabah.tables.series import ACTIVE, CASES, DEATHS, RECOVERED

_WINDOW_PERIODS = 8
_STRIDE_PERIODS = 4
_SHOWING_INFECTIONS = (CASES, ACTIVE, DEATHS)
"""Best first."""
_FEWEST_CASES = 10
"""A window with fewer tells nothing that the priors did not."""
_TUNED = tuned("window")
_NUDGE = 1e-5

_WindowAt = Callable[[Mapping[str, TimeSeries], int], Window]


def reproduction_over_time(table: Observations, model: Model, policy: RepairPolicy) -> pd.DataFrame:
    """R(t) and its 95 % interval, on the dated rows that tell it: none, if they are too few.

    Each row blends the windows that hold it, so it also draws on later reports. A row in doubt
    gets no estimate.
    """
    model.require_ordinary(Message("forecast.work"))
    if not (table.dated and len(table.frame) and model.observe):
        return pd.DataFrame(columns=["day", "date", "value", "lower", "upper"])
    dates, leading = ordinals(table.frame), leading_series(table.columns())
    doubted = np.zeros(len(dates), bool)
    for name, first, last, _ in next(snapshots_at(table, dates[-1:], policy)).doubts:
        doubted |= (name == leading) & (first <= dates) & (dates <= last)
    # The newest rows in doubt would pull the estimates before them too.
    end = np.flatnonzero(~doubted).max(initial=0) + 1
    sound = table.as_of(table.frame["day"].iloc[end - 1])
    (known,) = snapshots_at(table, dates[end - 1 : end], policy)
    rows = sound.frame[["day", "date"]].reset_index(drop=True)
    estimates = _blended(sound, series_in(sound) | known.series, _with_cases(model))
    rows[["value", "lower", "upper"]] = estimates
    return rows[np.isfinite(estimates).all(axis=1) & ~doubted[:end]].reset_index(drop=True)


def _blended(table: Observations, known: dict[str, TimeSeries], model: Model) -> np.ndarray:
    """(row, 3): the estimate and its interval, or NaN."""
    series, frequency = _with_summed_cases(known), frequency_of(table.period)
    dates, zero = ordinals(table.frame), day_zero(table.frame)

    def window_at(chosen: Mapping[str, TimeSeries], end: int) -> Window:
        usable = usable_series(chosen, end, frequency)
        return window_of(usable, end, _WINDOW_PERIODS, frequency, zero)

    values = model.values(population=table.population)
    usual = ParameterPrior(values, _TUNED.file_sd, _days_infected(model, values))
    steady = reliable_weeks(series, usual.days)
    prior = _prior_from_recoveries(series, steady, window_at, table.population, model) or usual
    days, sums, weights = dates - zero, np.zeros((len(dates), 2)), np.zeros(len(dates))
    informative = np.zeros(len(dates), bool)
    span = (dates[-1] - dates[0]) / frequency.period.days
    periods = np.arange(0, span, _STRIDE_PERIODS, dtype=int)
    last_rows = dates.searchsorted(frequency.shift(dates[-1], -periods), side="right") - 1
    for end in dates[np.unique(np.maximum(last_rows, 0))]:
        window = _infections_in(series, steady, end, window_at, model)
        if window and (fit := fit_window(model, table.population, window, True, prior)):
            first, last = window.days[[0, -1]]
            inside = np.flatnonzero((first < days) & (days <= last))
            weight = np.minimum(days[inside] - first, last + 1 - days[inside]) ** 2.0
            sums[inside] += weight[:, None] * _log_reproduction(fit, days[inside] - first)
            weights[inside] += weight
            # A quiet window still joins the blend, or the waves on either side would speak for it.
            informative[inside] |= fit.objective.points[0].value.sum() >= _FEWEST_CASES
    with np.errstate(all="ignore"):
        centre, error = (sums / np.where(informative, weights, np.nan)[:, None]).T
        return np.exp(centre[:, None] + ndtri(0.975) * error[:, None] * [0, -1, 1])


@lru_cache(maxsize=64)
def _with_cases(model: Model) -> Model:
    """Where `observe` leaves the cases out, they are taken to be the infections of people."""
    if CASES in model.observe:
        return model
    counting = counting_cases(model)
    return replace(counting, observe={**model.observe, CASES: counting.observe[CASES]})


def _with_summed_cases(series: dict[str, TimeSeries]) -> dict[str, TimeSeries]:
    """The ill, the recovered and the dead add up to the cases, however late recoveries are."""
    if len(series[CASES].days) or not len(series[RECOVERED].days):
        return series
    ill, gone = series[ACTIVE], [series[name] for name in (RECOVERED, DEATHS)]
    total = ill.values + sum(part.on(ill.days)[0] for part in gone if len(part.days))
    return series | {CASES: replace(ill, values=total)[np.isfinite(total)]}


def _prior_from_recoveries(
    series: Mapping[str, TimeSeries],
    steady: TimeSeries,
    window_at: _WindowAt,
    population: float,
    model: Model,
) -> ParameterPrior | None:
    """From a fit to every series, in the window that holds most of the `steady` weeks."""
    if not len(steady.days):
        return None
    running = np.append(0, np.log1p(steady.values).cumsum())
    opens = steady.days.searchsorted(steady.days - 7 * _WINDOW_PERIODS, side="right")
    window = window_at(series, steady.days[np.argmax(running[1:] - running[opens])])
    closing = {ACTIVE, RECOVERED} & window.points.keys() & model.observe.keys()
    if not closing or not (fit := fit_window(model, population, window, varying=True)):
        return None
    values = {name: float(value[0, 0]) for name, value in fit.run(fit.point[None])[1].items()}
    return ParameterPrior(values, _TUNED.table_sd, _days_infected(model, values))


def _days_infected(model: Model, values: Mapping[str, float]) -> float:
    """How long an infection lasts at these values; infinite if it never ends."""
    everyone = np.full(len(model.compartments), values["N"])
    _, transitions, generation = next_generation(model).matrices(values, everyone)[:, 0]
    if not np.isfinite(generation).all():
        return np.inf
    return float(np.linalg.inv(transitions).sum(axis=0).max() * DAYS_IN[model.time_unit])


def _infections_in(
    series: Mapping[str, TimeSeries],
    steady: TimeSeries,
    end: int,
    window_at: _WindowAt,
    model: Model,
) -> Window | None:
    """The series that best shows infections, and then the active cases of the `steady` weeks."""
    for name in filter(model.observe.__contains__, _SHOWING_INFECTIONS):
        chosen = {name: series[name]}
        chosen.setdefault(ACTIVE, steady)
        if name in (window := window_at(chosen, end)).points:
            return window
    return None


@np.errstate(all="ignore")
def _log_reproduction(fit: WindowFit, places: np.ndarray) -> np.ndarray:
    """(place, 2): log R on these days of the window, and its standard error by the delta method."""
    count = len(fit.point)
    paths, values = fit.run(fit.point + _NUDGE * np.eye(count + 1, count, k=-1))
    values = {name: value[:, places - 1] for name, value in values.items()}
    unscaled = effective_r(paths.model, values, paths.states[:, places], paths.times[places])
    logs = np.log(unscaled * values[CONTACT])
    slopes = (logs[1:] - logs[0]) / _NUDGE
    # Widened where the fit misses the reports by more than their scatter explains.
    covariance = max(fit.misfit, 1) * fit.objective.covariance(fit.point)
    return np.stack([logs[0], np.sqrt((slopes * (covariance @ slopes)).sum(axis=0))], axis=1)
