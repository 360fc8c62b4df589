"""Writes a stored derivation as Markdown and LaTeX, in the project's language."""

import json
from typing import Any

from wabah.documents.document import from_json
from wabah.documents.writers.latex import latex
from wabah.documents.writers.markdown import markdown
from wabah.language.translation import Translator
from wabah.steps.context import Context


def run(context: Context) -> None:
    tr = Translator(context.settings["language"])
    for path in context.named("derivation.json"):  # A failed fit has none.
        document = from_json(context.read_json(path))
        context.write(context.own("derivation.md"), markdown(document, tr).encode())
        context.write(context.own("derivation.tex"), latex(document, tr).encode())


def write_wording(context: Context, texts: dict[str, Any], tr: Translator) -> None:
    """For a step that also draws: its stored texts as wording.json, and any derivation."""
    worded = json.loads(json.dumps(texts, default=tr.message))
    context.write_json(context.own("wording.json"), worded)
    run(context)
