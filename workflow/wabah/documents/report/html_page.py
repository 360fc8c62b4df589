"""Fills the templates in page/ to make one self-contained page."""

import hashlib
from base64 import b64encode
from collections.abc import Mapping
from typing import Any

from markupsafe import Markup

from wabah.analysis.derivation.document import Document
from wabah.analysis.derivation.steps.equations import show_equations
from wabah.documents.report.answers import Answer, by_urgency, problems
from wabah.documents.report.build import Build
from wabah.documents.report.charts import chart
from wabah.documents.report.maps import PanelMap
from wabah.documents.report.pictures import Gallery
from wabah.documents.report.sliders.runs import SliderRuns
from wabah.documents.report.sources import Sources
from wabah.documents.report.templates import MOST_REGIONS_AS_CARDS, PAGE, templates_for
from wabah.language.translation import Translator
from wabah.models.model import Model

_SCRIPTS = ("report.js", "solver.js", "sliders.js")


def html_page(
    build: Build,
    answers: list[Answer],
    models: Mapping[str, Model],
    maps: list[PanelMap],
    map_problems: list[str],
    tr: Translator,
) -> str:
    """If the text alone is too large, only the regions that most need a look get their details."""
    charts, count = {a.region["region"]: chart(build, a) for a in answers}, len(answers)
    while True:
        templates = templates_for(build, answers, by_urgency(answers, count), tr)
        sources, gallery = Sources(build, templates, tr), Gallery(build.read)
        runs = SliderRuns(build, models, len(answers) > MOST_REGIONS_AS_CARDS, tr)
        templates.globals |= {
            "on_screen": True,
            "number": sources.number,
            "sources": sources,
            "gallery": gallery,
            "charts": lambda answer: charts[answer.region["region"]],
            "maps": maps,
            "problems": [*problems(build), *map_problems],
            "slider_runs": runs,
            "with_groups": {
                name: _equations(one, tr) for name, one in models.items() if one.groups
            },
        }
        page = _with_script(templates.get_template("report.html").render(style=_style()), runs)
        parts: Any = templates.get_template("parts.html").module
        if (fullness := gallery.fullness(page, parts.left_out)) <= 1 or not count:
            return gallery.fill(page, parts.left_out)
        count = int(0.8 * count / fullness)


def _equations(model: Model, tr: Translator) -> str:
    """As Markdown, with the table of the groups' sizes and contacts."""
    show_equations(document := Document(model.name), model, tr)
    return document.written()["md"]


def _style() -> Markup:
    font = b64encode((PAGE / "font/math.woff").read_bytes()).decode()
    style = (PAGE / "report.css").read_text("utf-8")
    return Markup(style.replace("font/math.woff", f"data:font/woff;base64,{font}"))


def _with_script(page: str, runs: SliderRuns) -> str:
    """The page allows no script but the one with this hash."""
    files = ((PAGE / name).read_text("utf-8") for name in _SCRIPTS)
    script = "\n".join(['"use strict";', runs.script(), *files])
    digest = b64encode(hashlib.sha256(script.encode()).digest()).decode()
    return page.replace("<!--script hash-->", digest, 1).replace("<!--script-->", script, 1)
