"""Compares the variants of one scenario."""

from dataclasses import replace

from wabah.config.fit import ModelSettings
from wabah.config.scenario import ScenarioOptions
from wabah.figures.scenarios import curves_figure, scenario_figure
from wabah.fitting.task import changed_parameters
from wabah.language.translation import Translator
from wabah.models.model import Model
from wabah.scenarios.comparison import compare
from wabah.steps.context import Context
from wabah.steps.drawings import write_figure
from wabah.steps.fitted_start import fitted_start, replayed
from wabah.steps.frames import write_frame, write_part
from wabah.steps.model import stored_model


def run(context: Context) -> None:
    name, tr = context.settings["name"], Translator(context.settings["language"])
    options, model = ScenarioOptions(**context.settings["scenario"]), stored_model(context)
    if fitted := fitted_start(context, model, options):
        model = _with_wider_bounds(context, model)
        fitted = replayed(context, model, options, fitted) if options.replay else fitted
    comparison = compare(model, options, fitted)
    write_part(context, "scenarios", context.job.folder, comparison.table.assign(scenario=name))
    write_frame(context, context.own("paths.csv"), comparison.paths)
    # Tables are English in every build; the report takes its notes from here.
    wording = {
        "time_unit": comparison.time_unit,
        "illustrative": comparison.start.illustrative,
        "rows": [{"note": note} for note in comparison.notes(tr)],
    }
    context.write_json(context.own("wording.json"), wording)
    write_figure(context, context.own("scenario"), scenario_figure(comparison, tr, name))
    if options.curves:
        write_frame(context, context.own("curves.csv"), comparison.curves, "paths")
        write_figure(context, context.own("curves"), curves_figure(comparison, tr, name))


def _with_wider_bounds(context: Context, model: Model) -> Model:
    """A value that the region's fit could take is open to its scenarios too."""
    record = context.upstream[context.job.inputs[context.input("fit.json")]]
    own = changed_parameters(
        model, ModelSettings(parameters=record.settings["parameters"]).parameters
    )
    wider = {
        name: replace(
            old, lower=min(old.lower, own[name].lower), upper=max(old.upper, own[name].upper)
        )
        for name, old in model.parameters.items()
    }
    return replace(model, parameters=wider)
