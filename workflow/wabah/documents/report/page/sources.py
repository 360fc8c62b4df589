"""Makes each traced number a button, which opens its provenance."""

import zlib
from base64 import b64encode
from functools import cache
from typing import Any

from jinja2 import Environment
from markupsafe import Markup, escape

from wabah.documents.report.outputs import BuildOutputs
from wabah.language.translation import Translator
from wabah.messages import Message
from wabah.provenance.chain import Origin, Tracer
from wabah.provenance.definitions import definition
from wabah.provenance.results import Number

_PIECE = Markup('<template id="piece-{}">{}</template>')


class Sources:
    """Chains repeat each other, so they are cut into pieces of HTML and each is kept once."""

    def __init__(self, build: BuildOutputs, templates: Environment, tr: Translator) -> None:
        self.build, self.templates, self.tr = build, templates, tr
        self.tracer, self.pieces = Tracer(build.results), dict[str, int]()
        self._chain_piece = cache(self._chain_from)
        self._meaning_piece = cache(self._meaning)

    def button(self, number: Number, html: str) -> str:
        table, row, column = number.table, number.row, number.column
        meaning = self._meaning_piece(definition(table, row, column), table)
        chain = self._chain_piece(self.tracer.origin(number))
        own = [self._render("own_rows", rows)] if (rows := self.tracer.own_rows(number)) else []
        pieces = " ".join(map(str, [meaning, *own, chain]))
        # The page's script makes it a button. A real one would let a line break before a full stop.
        attributes = f'data-id="{escape(number.id)}" value="{escape(row[column])}"'
        return f'<data {attributes} data-source="{pieces}">{html}</data>'

    def file(self, path: str, meaning: str, text: str) -> Markup:
        """For a statement that rests on a whole file, which has no id."""
        chain = self.tracer.explain_file(path, self.build.makers[path])
        pieces = self._render("meaning", meaning, path), self._render("chain", chain)
        return Markup('<data data-file="results/{}" data-source="{} {}">{}</data>').format(
            path, *pieces, text
        )

    def share(self, piece: str) -> Markup:
        """Stands for a piece inside another."""
        return Markup(f'<slot name="{self._keep(piece)}"></slot>')

    def html(self) -> Markup:
        """Every piece that was asked for so far."""
        return Markup("\n").join(_PIECE.format(*item) for item in enumerate(self.pieces))

    def packed(self) -> str:
        """The same at a tenth of the size, for the page's script to unpack."""
        return b64encode(zlib.compress(self.html().encode(errors="replace"))).decode()

    def _keep(self, piece: str) -> int:
        return self.pieces.setdefault(piece, len(self.pieces))

    def _render(self, macro: str, *values: Any) -> int:
        macros = self.templates.get_template("source.html").module
        return self._keep(getattr(macros, macro)(*values))

    def _meaning(self, meaning: Message, table: str) -> int:
        return self._render("meaning", self.tr.message(meaning), f"tables/{table}.csv")

    def _chain_from(self, origin: Origin) -> int:
        return self._render("chain", self.tracer.chain(origin))
