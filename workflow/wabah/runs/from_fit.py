"""Initial conditions from a region's fit: on its last day, or on its first to replay it."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from wabah.cases.observations import Observations
from wabah.config.experiments import ExperimentOptions
from wabah.config.limits import RESULT_VALUES
from wabah.fitting.future_rates import values_on
from wabah.fitting.points import dates_of, period_ends
from wabah.fitting.result import Fit
from wabah.models.model import DAYS_IN, Model, Parameter
from wabah.runs.initial_conditions import InitialConditions, Replay
from wabah.tables.series import TOTALS


def end_of_fit(model: Model, fit: Fit, training: Observations) -> InitialConditions:
    """The fitted values and state on the last training day, with their draws."""
    best, *draws = (fit.values(model, run) for run in range(len(fit.ends)))
    return InitialConditions(
        values=best,
        state=fit.ends[0],
        time=fit.last_day / DAYS_IN[model.time_unit],
        date=training.frame["date"].iloc[-1].date() if training.dated else None,
        period=training.period,
        drawn_values={key: np.array([draw[key] for draw in draws]) for key in best if draws},
        drawn_states=fit.ends[1:] if draws else None,
        undetermined=frozenset(e.parameter for e in fit.estimates if e.status == "unidentifiable"),
        held_rates=tuple(item.curve.name for item in fit.curves),
        poor_fit=fit.status == "poor_fit",
    )


def replay_of_fit(
    model: Model, fit: Fit, training: Observations, options: ExperimentOptions
) -> InitialConditions:
    """The fitted state on day 0. The rates that vary take their fitted values in each period."""
    end, unit = end_of_fit(model, fit, training), DAYS_IN[model.time_unit]
    start = replace(
        end,
        state=fit.starts[0],
        drawn_states=None if end.drawn_states is None else fit.starts[1:],
        time=0.0,
        date=dates_of(training, np.zeros(1, int))[0].item().date() if training.dated else None,
        held_rates=(),
    )
    beyond = max(unit * (start.duration(model, options) or 0) - fit.last_day, 0)
    RESULT_VALUES.check(len(fit.starts) * beyond / training.period.days)
    days = period_ends(training, int(beyond / training.period.days) + 2)
    values = values_on(model, fit, (days[1:] + days[:-1]) / 2)
    first_reports = {
        series: (when[0] / unit, counts[0])
        for series, (when, counts) in training.reports().items()
        if series in TOTALS
    }
    rates = {name: values[name] for name in (*end.held_rates, *fit.followers)}
    return replace(start, replay=Replay(np.round(days / unit, 10), rates, first_reports))


def with_bounds_of_fit(model: Model, fitted: Mapping[str, Parameter]) -> Model:
    """With bounds that also hold every value which the region's settings allowed its fit."""
    wider = {
        name: replace(
            own, lower=min(own.lower, fitted[name].lower), upper=max(own.upper, fitted[name].upper)
        )
        for name, own in model.parameters.items()
    }
    return replace(model, parameters=wider)
