"""What the templates in page/ can use. The page and the Word chapter are written from the same."""

import re
from datetime import date
from functools import cache, partial
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from wabah.analysis.derivation.notation import with_decimal_mark
from wabah.documents.report.answers import Answer, failed_regions, problems
from wabah.documents.report.build import Build
from wabah.documents.report.derivation import derivation_html
from wabah.documents.report.folders import folders
from wabah.documents.report.formulas import mathml
from wabah.documents.report.labels import Labels, column_titles, table_titles
from wabah.documents.report.number_text import number_text
from wabah.files.naming import id_part
from wabah.language.catalogue import catalogue
from wabah.language.translation import Translator
from wabah.provenance.results import Row
from wabah.scoring.ranking import FEWEST_REPORTS, verdict

PAGE = Path(__file__).parent / "page"
MOST_REGIONS_AS_CARDS = 4
MOST_REGIONS_IN_FULL = 60
"""Beyond this, a region's longest tables are left to the CSV files, and provenance is packed."""


def templates_for(
    build: Build, answers: list[Answer], detailed: list[Answer], tr: Translator
) -> Environment:
    """The caller adds `on_screen`, `sources`, `number` and `gallery`."""
    templates = Environment(
        loader=FileSystemLoader(PAGE),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    templates.filters |= {"anchor": id_part, "settings": _settings}
    templates.globals |= _wording(tr) | {
        "build": build,
        "answers": answers,
        "detailed": detailed,
        "detailed_names": {answer.region["region"] for answer in detailed},
        "failed": failed_regions(build),
        "problems": problems(build),
        "many": len(answers) > MOST_REGIONS_AS_CARDS,
        "in_full": len(answers) <= MOST_REGIONS_IN_FULL,
        "few_points": FEWEST_REPORTS,
        "verdict": verdict,
        "described": cache(partial(_described, build, tr)),
        "mathml": lambda latex: mathml(with_decimal_mark(latex, tr)),
        "derivation_html": lambda text, name: derivation_html(with_decimal_mark(text, tr), name),
        "folders": cache(partial(folders, build)),
        "scenario_notes": _scenario_notes,
    }
    return templates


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
        "day_of": lambda ordinal: tr.date(date.fromordinal(ordinal)),
        "rounded": lambda number: number_text(number, 3, tr),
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
        return _with_code(english)
    translated = catalogue(tr.language).get(english) or tr.message(english)
    if translated != english or english in catalogue(tr.language):
        return _with_code(translated)
    return Markup('<span lang="en">{}</span>').format(_with_code(english))


def _with_code(text: str) -> Markup:
    """A message has what the user should type between backticks."""
    return Markup(re.sub(r"`([^`]+)`", r"<code>\1</code>", str(escape(text))))


def _described(build: Build, tr: Translator, model: str, parameter: str) -> str:
    """As the model's file describes it, which may be in any language."""
    row = build.row("analysis", model=model, quantity=f"parameter.{parameter}")
    return tr(row["note"].removesuffix("illustrative values").removesuffix("; ")) if row else ""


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
