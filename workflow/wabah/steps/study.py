"""Recomputes the claims of one published study, and the lines of its figures."""

from wabah.cases.reader import read_cases
from wabah.errors import suggest
from wabah.files.shipped import model_files
from wabah.messages import Message
from wabah.steps.context import Context
from wabah.steps.frames import write_frame, write_part
from wabah.steps.model import stored_model
from wabah.steps.stored_values import store_for_drawing
from wabah.steps.table_file import table_file
from wabah.studies.claims import check_study
from wabah.studies.plot_data import study_plot_data
from wabah.studies.study_file import read_study


def run(context: Context) -> None:
    sources = context.job.sources
    study = read_study(sources["study"].path, sources["study"].label)
    if "model" not in sources:
        remedy = suggest(study.model, model_files(context.paths.root))
        raise study.error(
            ("model",), Message("experiment.unknown_model", model=study.model, remedy=remedy)
        )
    model, cases = stored_model(context), None
    if study.table:
        path, label = table_file(context, study.table)
        cases = read_cases(path, study.table, label)
        write_frame(context, context.own("cases.csv"), cases.frame)
    claims = check_study(study, model, cases)
    write_part(context, "claims", context.job.folder, claims.assign(study=context.settings["name"]))
    texts = {
        "title": study.title,
        "citation": study.citation,
        "model": study.model,
        "rows": claims[["claim", "note"]].to_dict("records"),
    }
    store_for_drawing(context, texts, study_plot_data(study, model, cases))
