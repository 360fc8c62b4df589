"""Translates a finished English message, such as an error or a note, where it is shown.

Each line is covered with the catalogue's templates, so that as much of it as possible is known
wording. What no template covers, and all that stands in quotes, stays as it is.
"""

import re
from collections.abc import Iterator
from contextvars import ContextVar
from dataclasses import dataclass
from functools import lru_cache

from wabah.language.templates import NUMBER, Template, lone_words, templates_for

DECIMAL_COMMA = str.maketrans(".,", ",.")
console_language = ContextVar("console_language", default="en")

_LONGEST_LINE = 3000
_HIDDEN = "\0"
_QUOTED = re.compile(r"""(?<!\w)'.*?'(?!\w)|`[^`]*`(?: \(--[^)]*\))?|(?<!\w)"[^"]*"(?!\w)""")
_BEFORE_A_SENTENCE = re.compile(r"^\s*(?:[-*] )?|[.?!:;,] +|  +| (?=\()|[(=]")
_BETWEEN_ITEMS = re.compile(r"(?<=['`)\d]) (and|or|to) (?=['`\d])")


def translated(message: str, language: str) -> str:
    if language == "en":
        return message
    return "\n".join(_line(line, language) for line in message.split("\n"))


def shown(message: str) -> str:
    """In the console's language. Call it before wrapping a text, which cuts its sentences."""
    return translated(message, console_language.get())


@dataclass(frozen=True)
class _Cover:
    """Matches that do not overlap, from `start` to the end of the line."""

    start: int
    wording: int = 0
    length: int = 0
    matches: tuple[tuple[Template, re.Match[str]], ...] = ()

    def beats(self, other: "_Cover") -> bool:
        return (self.wording, -self.length) > (other.wording, -other.length)


@lru_cache(maxsize=4096)
def _best_cover(line: str, language: str) -> _Cover:
    masked, covers = _masked(line), [_Cover(len(line))]
    for template, match in sorted(_matches(line, masked, language), key=lambda m: -m[1].start()):
        rest = next(cover for cover in reversed(covers) if cover.start >= match.end())
        gaps = (text for text, kind in _gaps(template, match, masked) if kind != "=")
        inside = sum(_best_cover(text, language).wording for text in gaps if " " in text)
        wording, length = rest.wording + template.wording + inside, rest.length + len(match[0])
        cover = _Cover(match.start(), wording, length, ((template, match), *rest.matches))
        if cover.beats(covers[-1]):
            covers.append(cover)
    return covers[-1]


@lru_cache(maxsize=4096)
def _line(line: str, language: str) -> str:
    if len(line) > _LONGEST_LINE:
        return _line(line[:_LONGEST_LINE], language) + line[_LONGEST_LINE:]
    if word := lone_words(language).get(line.strip()):
        return line.replace(line.strip(), word)
    masked, pieces, done = _masked(line), [], 0
    for template, match in _best_cover(line, language).matches:
        gaps = [_gap(text, kind, language) for text, kind in _gaps(template, match, masked)]
        pieces += [line[done : match.start()], template.filled(gaps)]
        done = match.end()
    return "".join(pieces) + line[done:]


def _gaps(template: Template, match: re.Match[str], masked: str) -> Iterator[tuple[str, str]]:
    """Each one's text and kind. One in quotes stays as it is."""
    for number, kind in enumerate(template.kinds, 1):
        yield match[number], kind if masked[slice(*match.span(number))].strip(_HIDDEN) else "="


def _masked(text: str) -> str:
    """Without what stands in quotes: users' own text, and the keys and flags of a remedy."""
    return _QUOTED.sub(
        lambda found: found[0][0].ljust(len(found[0]) - 1, _HIDDEN) + found[0][-1], text
    )


def _matches(line: str, masked: str, language: str) -> Iterator[tuple[Template, re.Match[str]]]:
    starts = sorted({0, *(mark.end() for mark in _BEFORE_A_SENTENCE.finditer(masked))})
    for template in templates_for(line, language):
        for start in starts:
            match = template.pattern.match(line, start)
            if match and _has_own_words(match, masked) and not _opens_early(match, masked):
                yield template, match


def _has_own_words(match: re.Match[str], masked: str) -> bool:
    edges = [i for n in range(match.re.groups) for i in match.span(n + 1)]
    spans = zip([match.start(), *edges[1::2]], [*edges[::2], match.end()], strict=True)
    return any(re.search("[A-Za-z]", masked[start:end]) for start, end in spans)


def _opens_early(match: re.Match[str], masked: str) -> bool:
    """Whether an opening gap has swallowed the place, or the sentence before."""
    opens = match.re.groups and match.start(1) == match.start()
    return bool(opens and re.search(r"[.?:] |^\s", masked[match.start() : match.end(1)]))


def _gap(text: str, kind: str, language: str) -> str:
    if kind == "=":
        return text
    if re.fullmatch(NUMBER, text):
        return text.translate(DECIMAL_COMMA)
    if kind == "*":
        # Beside decimal commas, a list needs another mark.
        listed = _line(text, language).replace(", ", "; ")
        return re.sub(rf"(?<![\w.]){NUMBER}", lambda n: n[0].translate(DECIMAL_COMMA), listed)
    words = lone_words(language)
    items = re.split(r"(, | and | or )", text)
    if all(_line(item, language) != item for item in items[::2]):
        return "".join(_line(item, language) for item in items)
    text = _line(text, language)
    for link in reversed([*_BETWEEN_ITEMS.finditer(_masked(text))]):
        text = text[: link.start(1)] + words[link[1]] + text[link.end(1) :]
    return text
