"""Compares the variants of one scenario."""

from wabah.config.fit import ModelSettings
from wabah.config.scenario import ScenarioOptions
from wabah.fitting.problem import changed_parameters
from wabah.runs.from_fit import end_of_fit, replay_of_fit, with_bounds_of_fit
from wabah.scenarios.comparison import compare
from wabah.steps.context import Context
from wabah.steps.experiment import region_fit
from wabah.steps.frames import write_frame, write_part
from wabah.steps.model import stored_model
from wabah.steps.stored_values import store_for_drawing


def run(context: Context) -> None:
    options, model = ScenarioOptions(**context.settings["scenario"]), stored_model(context)
    start = None
    if options.region is not None:
        fit, training = region_fit(context, options)
        record = context.upstream[context.job.inputs[context.input("fit.json")]]
        settings = ModelSettings(parameters=record.settings["parameters"])
        model = with_bounds_of_fit(model, changed_parameters(model, settings.parameters))
        start = (
            replay_of_fit(model, fit, training, options)
            if options.replay
            else end_of_fit(model, fit, training)
        )
    comparison = compare(model, options, start)
    rows = comparison.table.assign(scenario=context.settings["name"])
    write_part(context, "scenarios", context.job.folder, rows)
    write_frame(context, context.own("paths.csv"), comparison.paths)
    if options.curves:
        write_frame(context, context.own("curves.csv"), comparison.curves, "paths")
    texts = {
        "time_unit": model.time_unit,
        "illustrative": comparison.start.illustrative,
        "rows": [{"note": note} for note in rows["note"]],
    }
    store_for_drawing(context, texts, comparison.plot_data)
