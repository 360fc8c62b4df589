"""The templates of `id/messages/`: an English sentence or phrase with gaps, and its translation.

| Gap in the English | Holds |
|---|---|
| `{}` | Anything. A lone number or a known phrase is translated too |
| `{#}` | Only a number |
| `{*}` | A list of values, all of whose numbers get the language's marks |
| `{=}` | Text that stays as it is, such as a name |

The translation takes the gaps in order as `{}`, or by position as `{1}`, `{2}`. An empty
translation marks a text of the source that is never shown as a message.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import count

from wabah.language.catalogue import catalogue

GAP = re.compile(r"\{([#*=]?|\d)\}")
NUMBER = r"[-+]?(?:\d+(?:,\d{3})*(?:\.\d+)?(?:e[-+]?\d+)?|inf|nan)%?"

_WORD = re.compile(r"[A-Za-z]+")
_END_OF_PHRASE = r"(?:(?<=[.?!:;,])(?= )|(?=$|[.?:;,)](?:[ .,;:]|$)|  | [(\[]))"
_END_OF_SENTENCE = r"(?=\. |\.?$|; [a-z]+ [a-z]+ )"


@dataclass(frozen=True)
class Template:
    english: str
    translation: str

    @cached_property
    def texts(self) -> list[str]:
        """What stands before, between and after the gaps."""
        return GAP.split(self.english)[::2]

    @cached_property
    def kinds(self) -> list[str]:
        return GAP.findall(self.english)

    @cached_property
    def wording(self) -> int:
        return sum(map(len, self.texts))

    @cached_property
    def words(self) -> frozenset[str]:
        """Without those that touch a gap, as the s of `{}s` does."""
        return frozenset(_WORD.findall(re.sub(r"\b\w*\{.?\}\w*|\{.?\}\w*", " ", self.english)))

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        gaps = [f"({NUMBER})" if kind == "#" else "(.*?)" for kind in self.kinds]
        end = _END_OF_SENTENCE if self.english.endswith("{=}") else _END_OF_PHRASE
        pairs = zip(self.texts, [*gaps, end], strict=True)
        return re.compile("".join(re.escape(text) + gap for text, gap in pairs))

    def filled(self, gaps: list[str]) -> str:
        order = count(1)
        return GAP.sub(lambda gap: gaps[int(gap[1] or next(order)) - 1], self.translation)


def templates_for(line: str, language: str) -> Iterator[Template]:
    """The few whose wording all stands in the line."""
    words, by_word = {"", *_WORD.findall(line)}, _by_rarest_word(language)
    for word in sorted(words & by_word.keys()):
        for template in by_word[word]:
            if template.words <= words and all(text in line for text in template.texts):
                yield template


@cache
def lone_words(language: str) -> dict[str, str]:
    """These might be names or keys, so they are translated only as a whole line or gap."""
    entries = catalogue(f"{language}/messages").items()
    return {english: word for english, word in entries if english.isalpha()}


@cache
def _by_rarest_word(language: str) -> dict[str, list[Template]]:
    # Results also hold whole sentences that the report translates with `tr`.
    entries = {
        english: translation
        for english, translation in catalogue(language).items()
        if english.count(" ") > 2 and "{" not in english
    } | catalogue(f"{language}/messages")
    # What follows a colon may be several sentences, each with a template of its own.
    entries |= {
        english.removesuffix(" {}"): translation.removesuffix(" {}")
        for english, translation in entries.items()
        if english.endswith(": {}") and translation.endswith(": {}")
    }
    templates = [Template(*pair) for pair in entries.items() if pair[1] and not pair[0].isalpha()]
    uses = Counter(word for template in templates for word in template.words)
    by_word = defaultdict(list)
    for template in templates:
        by_word[min(sorted(template.words), key=uses.__getitem__, default="")].append(template)
    return dict(by_word)
