"""Writes the report: one page that shows every result, and where each number came from."""

from contextlib import suppress

from wabah.documents.report.answers import Answer, answers
from wabah.documents.report.outputs import BuildOutputs
from wabah.documents.report.page.maps import MOST_POINTS, PanelMap, panel_map
from wabah.documents.report.page.page import html_page
from wabah.errors import WabahError
from wabah.language.translation import Translator
from wabah.messages import Message
from wabah.models.model import Model
from wabah.provenance.results import Results
from wabah.steps.context import Context
from wabah.steps.model import stored_model


def run(context: Context) -> None:
    build = BuildOutputs(Results(context.paths.results), context.upstream, context.read)
    found, tr = answers(build), Translator(context.settings["language"], context.upstream_messages)
    maps = _maps(context, found)
    page = html_page(build, found, _models(context), maps, context.problems, tr)
    context.write("report.html", page.encode(errors="replace"))


def _named(context: Context, kind: str) -> list[str]:
    roles = (role.partition(":") for role in context.job.sources)
    return [name for role, _, name in roles if role == kind]


def _models(context: Context) -> dict[str, Model]:
    models = {}
    for name in _named(context, "models"):
        with suppress(WabahError):  # The jobs that use it have said what is wrong.
            models[name] = stored_model(context, f"models:{name}")
    return models


def _maps(context: Context, found: list[Answer]) -> list[PanelMap]:
    maps, panels = [], _named(context, "map")
    for panel in panels:
        source = context.job.sources[f"map:{panel}"]
        with context.attempt(f"{panel}, {source.label}"):
            if not source.path.is_file():
                raise WabahError(Message("report.no_map_file"))
            content = source.path.read_bytes()
            maps.append(panel_map(panel, content, found, MOST_POINTS // len(panels)))
    return maps
