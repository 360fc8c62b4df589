"""Writes the report: one page that shows every result, and where each number came from."""

from wabah.language.translation import Translator
from wabah.pipeline.job import RESULTS
from wabah.provenance.results import Results
from wabah.report.build import Build
from wabah.report.html_page import html_page
from wabah.steps.context import Context


def run(context: Context) -> None:
    build = Build(Results(RESULTS), context.upstream, context.read)
    page = html_page(build, Translator(context.settings["language"]))
    context.write("report.html", page.encode(errors="replace"))
