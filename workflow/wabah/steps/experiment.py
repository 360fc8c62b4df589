"""What the steps of scenarios, studies, control, sensitivity and simulations share.

They compute, and know no language. `draw_experiment` words and draws what they store.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from wabah.cases.observations import Observations
from wabah.config.experiments import ExperimentOptions
from wabah.errors import WabahError, suggest
from wabah.fitting.result import Fit
from wabah.messages import Message, joined
from wabah.models.model import Model
from wabah.runs.from_fit import end_of_fit
from wabah.runs.initial_conditions import InitialConditions
from wabah.steps.context import Context
from wabah.steps.fit import stored_fit
from wabah.steps.regions import all_regions, region_of


def region_fit(context: Context, options: ExperimentOptions) -> tuple[Fit, Observations]:
    """The fit of the region that the options name, and the data that it was fitted to."""
    known = [region.name for region in all_regions(context)] if options.panel else []
    if options.panel and options.region not in known:
        remedy = suggest(str(options.region), known)
        raise WabahError(Message("experiment.unknown_region", region=options.region, remedy=remedy))
    if context.named("fit.json"):
        region = region_of(context)
        if (fit := stored_fit(context, region, options.model)).status != "failed":
            return fit, region.observations(context, "training.csv")
    raise WabahError(Message("experiment.no_fit", model=options.model))


def fitted_start(
    context: Context, model: Model, options: ExperimentOptions
) -> InitialConditions | None:
    return None if options.region is None else end_of_fit(model, *region_fit(context, options))


def report_texts(
    name: str,
    options: ExperimentOptions,
    start: InitialConditions,
    captions: Mapping[str, Message],
    labels: Mapping[str, Message],
    remarks: Sequence[Message],
) -> dict[str, Any]:
    """For a folder that the report shows as it stands. `labels` are for the codes in its table."""
    origin = Message("experiment.from_values", model=options.model)
    if options.region:
        origin = Message("experiment.from_fit", model=options.model, region=options.region)
    return {
        "title": name,
        "description": joined([origin, options.source.rstrip()]),
        "illustrative": start.illustrative,
        "figures": captions,
        "labels": labels,
        "remarks": remarks,
    }
