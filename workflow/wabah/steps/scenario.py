"""Compares the variants of one scenario."""

from wabah.errors import WabahError
from wabah.figures.scenarios import scenario_figure
from wabah.fitting.estimates import named_values
from wabah.fitting.trajectory import paths
from wabah.language.translation import Translator
from wabah.models.model import Model
from wabah.scenarios.comparison import FittedStart, compare
from wabah.scenarios.options import ScenarioOptions
from wabah.steps.context import Context
from wabah.steps.drawings import write_figure
from wabah.steps.fit import stored_fit
from wabah.steps.frames import write_frame, write_part
from wabah.steps.model import stored_model
from wabah.steps.regions import regions_with


def run(context: Context) -> None:
    name, tr = context.settings["name"], Translator(context.settings["language"])
    options, model = ScenarioOptions(**context.settings["scenario"]), stored_model(context)
    start = None if options.region is None else _fitted_start(context, model, options.model)
    comparison = compare(model, options, start)
    write_part(context, "scenarios", context.job.folder, comparison.table.assign(scenario=name))
    write_frame(context, context.own("paths.csv"), comparison.paths)
    # Tables are English in every build; the report takes its notes from here.
    worded = comparison if tr.language == "en" else compare(model, options, start, tr)
    wording = {
        "time_unit": comparison.time_unit,
        "illustrative": comparison.illustrative,
        "rows": worded.table[["note"]].to_dict("records"),
    }
    context.write_json(context.own("wording.json"), wording)
    write_figure(context, context.own("scenario"), scenario_figure(comparison, tr, name))


def _fitted_start(context: Context, model: Model, model_name: str) -> FittedStart:
    regions = regions_with(context, model_name, "fit.json")
    fit = stored_fit(context, regions[0], model_name) if regions else None
    if fit is None or fit.status == "failed":
        raise WabahError(f"its region has no fit of {model_name} to start from. Mend that first.")
    last = regions[0].read(context, "training.csv").iloc[-1]
    states = paths(model, fit, int(last["day"]))[:, -1, : len(model.compartments)]
    best, *draws = (
        (named_values(model, constants), state)
        for constants, state in zip(fit.constants, states, strict=True)
    )
    unknown = frozenset(e.parameter for e in fit.estimates if e.status == "unidentifiable")
    day = last["date"].date() if "date" in last else None
    return FittedStart(*best, day, unknown, draws, poor_fit=fit.status == "poor_fit")
