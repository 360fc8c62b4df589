"""Fills the templates in page/ to make one self-contained page."""

import hashlib
import re
from base64 import b64encode
from datetime import date
from functools import cache, partial
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from wabah.fitting.notes import translated_note
from wabah.language.translation import Translator, catalogue
from wabah.naming import id_part
from wabah.provenance.results import Row
from wabah.report.answers import FEW_POINTS, answers, failed_regions, problems
from wabah.report.build import Build
from wabah.report.formulas import mathml
from wabah.report.labels import Labels, column_titles, table_titles
from wabah.report.pictures import Gallery
from wabah.report.sources import Sources

PAGE = Path(__file__).parent / "page"
MOST_REGIONS_AS_CARDS = 4
MOST_REGIONS_IN_FULL = 60
"""Beyond this, a region's longest tables are left to the CSV files."""


def html_page(build: Build, tr: Translator) -> str:
    templates = Environment(
        loader=FileSystemLoader(PAGE),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    sources, gallery, found = Sources(build, templates, tr), Gallery(build.read), answers(build)
    templates.filters |= {"anchor": id_part, "settings": _settings}
    templates.globals |= _wording(tr) | {
        "build": build,
        "answers": found,
        "many": len(found) > MOST_REGIONS_AS_CARDS,
        "in_full": len(found) <= MOST_REGIONS_IN_FULL,
        "few_points": FEW_POINTS,
        "number": sources.number,
        "sources": sources,
        "gallery": gallery,
        "mathml": mathml,
        "scenario_notes": _scenario_notes,
    }
    style, script = ((PAGE / name).read_text("utf-8") for name in ("report.css", "report.js"))
    page = templates.get_template("report.html").render(
        failed=failed_regions(build),
        problems=problems(build),
        style=Markup(style),
        script=Markup(script),
        script_hash=b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )
    parts: Any = templates.get_template("parts.html").module
    return gallery.fill(page, parts.left_out)


def _wording(tr: Translator) -> dict[str, Any]:
    sentence = cache(lambda text: escape(tr(text).replace(" %", "\u00a0%")))
    note = cache(partial(_note, tr))
    return {
        "language": tr.language,
        # The gaps are filled after escaping, so that they can hold buttons and links.
        "tr": lambda text, /, **gaps: sentence(text).format(**gaps) if gaps else sentence(text),
        "label": Labels(tr),
        "titles": table_titles(tr),
        "heading": column_titles(tr),
        "count": lambda number: tr.number(number, 12),
        "day": partial(_day, tr),
        "note": note,
        "worded_note": lambda english, worded: note(english) if worded == english else worded,
    }


def _day(tr: Translator, iso: str) -> Markup:
    if not iso:
        return Markup()
    return Markup('<time datetime="{}">{}</time>').format(iso, tr.date(date.fromisoformat(iso)))


def _note(tr: Translator, english: str) -> Markup:
    """Free text from the results: translated if it can be, and otherwise marked as English."""
    if tr.language == "en" or not english:
        return escape(english)
    translated = catalogue(tr.language).get(english) or translated_note(english, tr)
    if translated != english or english in catalogue(tr.language):
        return escape(translated)
    return Markup('<span lang="en">{}</span>').format(english)


def _scenario_notes(rows: list[Row], worded: list[Row]) -> dict[str, list[str]]:
    """Each sentence once, with the variants of which it is true, unless it is true of all."""
    variants: dict[str, dict[str, None]] = {}
    for row, wording in zip(rows, worded, strict=True):
        for sentence in filter(None, re.split(r"(?<=\.) (?=[A-Z])", wording["note"] or "")):
            variants.setdefault(sentence, {})[row["variant"]] = None
    everyone = {row["variant"] for row in rows}
    return {text: [] if set(some) == everyone else list(some) for text, some in variants.items()}


def _settings(value: Any) -> str:
    """As they would stand in the config, less what is unset."""
    if isinstance(value, dict):
        given = ((key, item) for key, item in value.items() if item not in (None, "", {}, []))
        return ", ".join(
            f"{key}: {{{_settings(item)}}}"
            if isinstance(item, dict)
            else f"{key}: {_settings(item)}"
            for key, item in given
        )
    return f"[{', '.join(map(_settings, value))}]" if isinstance(value, list) else str(value)
