"""Recomputes the claims of one published study, and draws the figures that it describes."""

from wabah.cases.reader import read_cases
from wabah.errors import suggest
from wabah.figures.study import study_figures
from wabah.files.shipped import model_files
from wabah.language.translation import Translator
from wabah.steps.context import Context
from wabah.steps.drawings import write_figure
from wabah.steps.frames import write_frame, write_part
from wabah.steps.model import stored_model
from wabah.steps.table_file import table_file
from wabah.studies.claims import check_study
from wabah.studies.study_file import read_study


def run(context: Context) -> None:
    sources, tr = context.job.sources, Translator(context.settings["language"])
    study = read_study(sources["study"].path, sources["study"].label)
    if "model" not in sources:
        hint = suggest(study.model, model_files())
        raise study.error(("model",), f"there is no model '{study.model}'. {hint}")
    model, cases = stored_model(context), None
    if study.table:
        path, label = table_file(context, study.table)
        cases = read_cases(path, study.table, label)
        write_frame(context, context.own("cases.csv"), cases.frame)
    claims = check_study(study, model, cases, Translator())
    write_part(context, "claims", context.job.folder, claims.assign(study=context.settings["name"]))
    # Tables are English in every build; the report takes its sentences from here.
    worded = claims if tr.language == "en" else check_study(study, model, cases, tr)
    wording = {
        "title": study.title,
        "citation": study.citation,
        "model": study.model,
        "rows": worded[["claim", "note"]].to_dict("records"),
    }
    context.write_json(context.own("wording.json"), wording)
    for name, figure in study_figures(study, model, cases, tr).items():
        write_figure(context, context.own(name), figure)
