"""Compares the variants of one scenario."""

from wabah.config.scenario import ScenarioOptions
from wabah.figures.scenarios import scenario_figure
from wabah.language.translation import Translator
from wabah.scenarios.comparison import compare
from wabah.steps.context import Context
from wabah.steps.drawings import write_figure
from wabah.steps.frames import write_frame, write_part
from wabah.steps.model import stored_model
from wabah.steps.outset import fitted_outset


def run(context: Context) -> None:
    name, tr = context.settings["name"], Translator(context.settings["language"])
    options, model = ScenarioOptions(**context.settings["scenario"]), stored_model(context)
    comparison = compare(model, options, fitted_outset(context, model, options))
    write_part(context, "scenarios", context.job.folder, comparison.table.assign(scenario=name))
    write_frame(context, context.own("paths.csv"), comparison.paths)
    # Tables are English in every build; the report takes its notes from here.
    wording = {
        "time_unit": comparison.time_unit,
        "illustrative": comparison.outset.illustrative,
        "rows": [{"note": note} for note in comparison.notes(tr)],
    }
    context.write_json(context.own("wording.json"), wording)
    write_figure(context, context.own("scenario"), scenario_figure(comparison, tr, name))
