"""Writes the results as a chapter for Word."""

from wabah.documents.report.answers import answers
from wabah.documents.report.build import Build
from wabah.documents.report.chapter import chapter
from wabah.language.translation import Translator
from wabah.provenance.job import RESULTS
from wabah.provenance.results import Results
from wabah.steps.context import Context


def run(context: Context) -> None:
    build = Build(Results(RESULTS), context.upstream, context.read)
    tr = Translator(context.settings["language"])
    context.write("report.docx", chapter(build, answers(build), tr))
