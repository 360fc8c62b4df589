"""Makes any text safe to put in a LaTeX document, and gives formulas a language's marks."""

import re
import unicodedata

from wabah.messages.fields import with_marks

_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
)
GREEK = dict(zip("αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ", _NAMES.split(), strict=True))
"""Each Greek letter for which LaTeX has a command, and that command's name."""

_SIGNS = {"−": "-", "×": r"\times", "≤": r"\le", "≥": r"\ge", "±": r"\pm", "∞": r"\infty"}
_REPLACEMENTS = (
    {character: "\\" + character for character in "#$%&_{}"}
    | {letter: rf"\ensuremath{{\{name}}}" for letter, name in GREEK.items()}
    | {sign: rf"\ensuremath{{{command}}}" for sign, command in _SIGNS.items()}
    | {
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        # After \\ or \item these would be read as arguments.
        "[": "{[}",
        "]": "{]}",
        "*": "{*}",
        "–": "--",
        "\N{EM DASH}": "---",
        "\N{LEFT SINGLE QUOTATION MARK}": "`",
        "\N{RIGHT SINGLE QUOTATION MARK}": "'",
        "“": "``",
        "”": "''",
    }
)
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030c\u0327",
        "`'^~=u.\"rvc",
        strict=True,
    )
)
_NUMBER = re.compile(r"\\num\{([^{}]*)\}")
_POINT = "{.}"


def with_decimal_mark(latex: str, language: str) -> str:
    r"""Gives each `\num{1,234.5}` and `{.}` its marks. Braces keep a space from after a comma."""
    latex = latex.replace(_POINT, with_marks(_POINT, language))
    return _NUMBER.sub(lambda found: with_marks(found[1], language).replace(",", "{,}"), latex)


def escape(text: str) -> str:
    """ASCII that pdfLaTeX sets with no package. A character that it lacks is shown by its code."""
    return "".join(map(_character, unicodedata.normalize("NFC", text)))


def _character(character: str) -> str:
    if character in _REPLACEMENTS:
        return _REPLACEMENTS[character]
    if character.isspace():
        return " "
    if character.isascii() and character.isprintable():
        return character
    parts = unicodedata.normalize("NFKD", character)
    if len(parts) == 2 and parts[0].isascii() and parts[0].isalpha() and parts[1] in _ACCENTS:
        return rf"\{_ACCENTS[parts[1]]}{{{parts[0]}}}"
    if parts != character and all(part.isascii() or part in _REPLACEMENTS for part in parts):
        return escape(parts)
    return f"(U+{ord(character):04X})"
