"""The start of a scenario, a control problem or a sensitivity analysis that names a region."""

from dataclasses import replace

import numpy as np

from wabah.config.experiments import ExperimentOptions
from wabah.config.limits import RESULT_VALUES
from wabah.errors import WabahError, suggest
from wabah.fitting.course import values_on
from wabah.fitting.days import dates_of, period_ends
from wabah.models.model import DAYS_IN, Model
from wabah.runs.initial_conditions import InitialConditions, Replay
from wabah.steps.context import Context
from wabah.steps.fit import stored_fit
from wabah.steps.regions import all_regions, region_of
from wabah.tables.periods import PERIODS
from wabah.tables.series import TOTALS


def fitted_start(
    context: Context, model: Model, options: ExperimentOptions
) -> InitialConditions | None:
    if options.region is None:
        return None
    name = options.model
    known = [region.name for region in all_regions(context)] if options.panel else []
    if options.panel and options.region not in known:
        raise WabahError(
            f"the panel has no usable region '{options.region}'. {suggest(options.region, known)}"
        )
    fit = stored_fit(context, region_of(context), name) if context.named("fit.json") else None
    if fit is None or fit.status == "failed":
        raise WabahError(f"its region has no fit of {name} to start from. Mend that first.")
    region = region_of(context)
    last = region.read(context, "training.csv").iloc[-1]
    best, *draws = (fit.values(model, run) for run in range(len(fit.ends)))
    return InitialConditions(
        values=best,
        state=fit.ends[0],
        time=fit.last_day / DAYS_IN[model.time_unit],
        date=last["date"].date() if "date" in last else None,
        period=PERIODS[region.period],
        drawn_values={key: np.array([draw[key] for draw in draws]) for key in best if draws},
        drawn_states=fit.ends[1:] if draws else None,
        undetermined=frozenset(e.parameter for e in fit.estimates if e.status == "unidentifiable"),
        held=tuple(item.curve.name for item in fit.curves),
        poor_fit=fit.status == "poor_fit",
    )


def replayed(
    context: Context, model: Model, options: ExperimentOptions, fitted: InitialConditions
) -> InitialConditions:
    """The same fit from its first day, with its rates on their fitted course."""
    region, unit = region_of(context), DAYS_IN[model.time_unit]
    fit, table = (
        stored_fit(context, region, options.model),
        region.observations(context, "training.csv"),
    )
    first_day = dates_of(table, np.zeros(1, int))[0].item().date() if table.dated else None
    start = replace(
        fitted,
        state=fit.starts[0],
        drawn_states=None if fitted.drawn_states is None else fit.starts[1:],
        time=0.0,
        date=first_day,
        held=(),
    )
    beyond = max(unit * (start.duration(model, options) or 0) - fit.last_day, 0)
    RESULT_VALUES.check(len(fit.starts) * beyond / table.period.days)
    days = period_ends(table, int(beyond / table.period.days) + 2)
    values = values_on(model, fit, (days[1:] + days[:-1]) / 2)
    first_reports = {
        series: (when[0] / unit, counts[0])
        for series, (when, counts) in table.reports().items()
        if series in TOTALS
    }
    rates = {name: values[name] for name in (*fitted.held, *fit.followers)}
    return replace(start, replay=Replay(np.round(days / unit, 10), rates, first_reports))
