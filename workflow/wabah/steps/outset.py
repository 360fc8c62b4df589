"""The start of a scenario, a control problem or a sensitivity analysis that names a region."""

import numpy as np

from wabah.config.outset import OutsetOptions
from wabah.errors import WabahError
from wabah.models.model import DAYS_IN, Model
from wabah.runs.outset import Outset
from wabah.steps.context import Context
from wabah.steps.fit import stored_fit
from wabah.steps.regions import region_of
from wabah.tables.periods import PERIODS


def fitted_outset(context: Context, model: Model, options: OutsetOptions) -> Outset | None:
    if options.region is None:
        return None
    name = options.model
    fit = stored_fit(context, region_of(context), name) if context.named("fit.json") else None
    if fit is None or fit.status == "failed":
        raise WabahError(f"its region has no fit of {name} to start from. Mend that first.")
    region = region_of(context)
    last = region.read(context, "training.csv").iloc[-1]
    best, *draws = (fit.values(model, run) for run in range(len(fit.ends)))
    return Outset(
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
