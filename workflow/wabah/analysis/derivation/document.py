"""A document of headings, sentences, formulas and tables, written as Markdown and LaTeX at once."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache

from wabah.language.latex import escape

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
_LONG_TABLE = 28


class Math(str):
    """LaTeX for a formula. Every other string is text, and is escaped."""


class Document:
    def __init__(self, title: str) -> None:
        self._markdown = [f"# {_markdown(title)}"]
        self._latex = [_PREAMBLE, rf"{{\LARGE\bfseries\raggedright {escape(title)}\par}}"]
        self._steps = 0

    def step(self, heading: str) -> None:
        self._steps += 1
        self._add(f"## {self._steps}. {_markdown(heading)}", rf"\section{{{_latex(heading)}}}")

    def part(self, *heading: str) -> None:
        self._add(
            "### " + " ".join(map(_markdown, heading)),
            rf"\subsection*{{{' '.join(map(_latex, heading))}}}",
        )

    def say(self, *sentences: str, **gaps: str) -> None:
        """`gaps` fill the `{named}` places of the sentences, with text or with `Math`."""
        if any(sentences):
            parts = [_filled(sentence, gaps) for sentence in sentences if sentence]
            self._add(
                *(" ".join("".join(map(to, part)) for part in parts) for to in (_markdown, _latex))
            )

    def show(self, *formulas: str) -> None:
        self._add(
            "\n\n".join(f"$$\n{formula}\n$$" for formula in formulas),
            "\n".join(rf"\display{{$\displaystyle {f}$}}" for f in formulas),
        )

    def table(self, header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
        """A column that is empty throughout is left out."""
        used = [column for column in zip(header, *rows, strict=True) if any(column[1:])]
        header, *rows = zip(*used, strict=True)
        lines = [" | ".join(map(_markdown, row)) for row in (header, *rows)]
        lines.insert(1, " | ".join(["---"] * len(header)))
        head, *body = (" & ".join(map(_latex, row)) + r" \\" for row in (header, *rows))
        content = "\n".join(
            ["{" + "l" * len(header) + "}", r"\hline", head, r"\hline", *body, r"\hline"]
        )
        self._add(
            "\n".join(f"| {line} |" for line in lines),
            rf"\begin{{longtable}}{content}\end{{longtable}}"
            if len(rows) > _LONG_TABLE
            else rf"\display{{\begin{{tabular}}{content}\end{{tabular}}}}",
        )

    def written(self) -> dict[str, str]:
        return {
            "md": "\n\n".join(self._markdown) + "\n",
            "tex": "\n\n".join([*self._latex, r"\end{document}"]) + "\n",
        }

    def _add(self, markdown: str, latex: str) -> None:
        self._markdown.append(markdown)
        self._latex.append(latex)


def _filled(sentence: str, gaps: Mapping[str, str]) -> list[str]:
    if not gaps or isinstance(sentence, Math):
        return [sentence]
    pieces = re.split(r"\{(" + "|".join(gaps) + r")\}", sentence)
    return [gaps[piece] if place % 2 else piece for place, piece in enumerate(pieces)]


def _markdown(part: str) -> str:
    if isinstance(part, Math):
        return f"${part}$"
    return re.sub(r"([\\`*_\[\]<>|$#~&])", r"\\\1", re.sub(r"\s+", " ", part))


def _latex(part: str) -> str:
    return f"${part}$" if isinstance(part, Math) else _escaped(part)


@lru_cache(maxsize=2048)
def _escaped(text: str) -> str:
    return re.sub(r"\bR0\b", "$R_0$", escape(text))
