"""Writes a Document as LaTeX that pdfLaTeX sets with its standard packages."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from wabah.documents.document import (
    Bullets,
    Document,
    Equations,
    Figure,
    Paragraph,
    Section,
    Styled,
    TableBlock,
    Text,
)
from wabah.documents.writers.wording import Formula, Wording, on_paper
from wabah.language.latex import escape
from wabah.language.translation import Translator

_PREAMBLE = r"""\documentclass[11pt,a4paper]{article}
\usepackage[margin=25mm]{geometry}
\usepackage{amsmath,graphicx,longtable}
\setcounter{MaxMatrixCols}{100}
\setlength{\parindent}{0pt}
\setlength{\parskip}{6pt}
\setlength{\emergencystretch}{3em}
\renewcommand{\arraystretch}{1.4}
% Shrinks what is wider than the page.
\newsavebox{\content}
\newcommand{\fit}[1]{\sbox{\content}{#1}%
  \ifdim\wd\content>\linewidth\resizebox{\linewidth}{!}{\usebox{\content}}%
  \else\usebox{\content}\fi}
\newcommand{\display}[1]{\par\vspace{6pt}\centerline{\fit{#1}}\vspace{2pt}}
\begin{document}"""
_FONTS = {"bold": "textbf", "italic": "textit", "code": "texttt"}
_LONG_TABLE = 28


def latex(document: Document, tr: Translator) -> str:
    writer = _Writer(document, tr)
    # In a title, R0 stays as it is typed.
    parts = writer.pieces(document.title)
    title = "".join(escape(x) if isinstance(x, str) else writer.piece(x) for x in parts)
    opening = [_PREAMBLE, rf"{{\LARGE\bfseries\raggedright {title}\par}}"]
    blocks = [*opening, *writer.blocks(document, 0), r"\end{document}"]
    return "\n\n".join(filter(None, blocks)) + "\n"


class _Writer(Wording):
    def blocks(self, part: Document | Section, depth: int) -> Iterator[str]:
        for block in on_paper(part):
            match block:
                case Section():
                    unnumbered = "sub" * min(depth, 2) + "section*"
                    command = "section" if self.number(block) else unnumbered
                    yield rf"\{command}{{{self.text(self.heading(block))}}}"
                    yield from self.blocks(block, depth + 1)
                case Paragraph():
                    yield self.text(block.text)
                case Equations():
                    lines = self.equation_lines(block)
                    yield "\n".join(rf"\display{{$\displaystyle {line}$}}" for line in lines)
                case TableBlock():
                    yield from (self._caption(block), self._table(block))
                case Figure():
                    yield rf"\display{{\includegraphics{{\detokenize{{{block.stem}.pdf}}}}}}"
                    yield self._caption(block)
                case Bullets() if block.items:
                    items = (rf"\item {self.text(item)}" for item in block.items)
                    yield "\n".join([r"\begin{itemize}", *items, r"\end{itemize}"])

    def text(self, text: Text) -> str:
        return "".join(map(self.piece, self.pieces(text)))

    def piece(self, piece: Any) -> str:
        if isinstance(piece, str):
            return _escaped(piece)
        if isinstance(piece, Styled) and piece.style in _FONTS:
            return rf"\{_FONTS[piece.style]}{{{self.text(piece.text)}}}"
        return f"${piece.latex}$" if isinstance(piece, Formula) else self.text(piece.text)

    def _caption(self, block: TableBlock | Figure) -> str:
        text = self.text(self.caption(block))
        return text and rf"{{\centering {text}\par}}"

    def _table(self, table: TableBlock) -> str:
        if not (rows := self.lines(table)):
            return ""
        head, *body = (" & ".join(map(self.text, row)) + r" \\" for row in rows)
        content = "\n".join(
            ["{" + "l" * len(rows[0]) + "}", r"\hline", head, r"\hline", *body, r"\hline"]
        )
        if len(body) > _LONG_TABLE:
            return rf"\begin{{longtable}}{content}\end{{longtable}}"
        return rf"\display{{\begin{{tabular}}{content}\end{{tabular}}}}"


@lru_cache(maxsize=2048)
def _escaped(text: str) -> str:
    return re.sub(r"\bR0\b", "$R_0$", escape(text))
