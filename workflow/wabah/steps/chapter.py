"""Writes the results as a chapter for Word."""

from wabah.documents.report.answers import answers
from wabah.documents.report.chapter import chapter
from wabah.documents.report.outputs import BuildOutputs
from wabah.documents.writers.word.document import word
from wabah.language.translation import Translator
from wabah.provenance.results import Results
from wabah.steps.context import Context


def run(context: Context) -> None:
    build = BuildOutputs(Results(context.paths.results), context.upstream, context.read)
    tr = Translator(context.settings["language"], context.upstream_messages)
    context.write("report.docx", word(chapter(build, answers(build), tr), build.read, tr))
