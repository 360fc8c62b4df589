"""Writes the results as a chapter for Word."""

from wabah.language.translation import Translator
from wabah.provenance.job import RESULTS
from wabah.provenance.results import Results
from wabah.report.answers import answers
from wabah.report.build import Build
from wabah.report.chapter import chapter
from wabah.steps.context import Context


def run(context: Context) -> None:
    build = Build(Results(RESULTS), context.upstream, context.read)
    tr = Translator(context.settings["language"])
    context.write("report.docx", chapter(build, answers(build), tr))
