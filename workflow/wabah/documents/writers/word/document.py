"""A Document's blocks as Word's paragraphs. Folds are plain sections there."""

from collections.abc import Callable, Iterable, Iterator

from wabah.documents.document import (
    Block,
    Bullets,
    Document,
    Equations,
    Figure,
    Paragraph,
    Section,
    TableBlock,
    Text,
)
from wabah.documents.writers.mathml import mathml_tree
from wabah.documents.writers.word.equations import equations
from wabah.documents.writers.word.package import EQUATION_POINTS, TEXT_WIDTH, Package
from wabah.documents.writers.word.tables import table_xml, with_number
from wabah.documents.writers.word.text import TextWriter, counter, paragraph, run
from wabah.documents.writers.wording import on_paper
from wabah.language.translation import Translator

_KEEP_WITH_NEXT = "<w:keepNext/>"
_MOST_CHOICES = 24

_Pattern = tuple[tuple[str, ...], ...]


def word(document: Document, read: Callable[[str], bytes], tr: Translator) -> bytes:
    """The .docx file. `read` gives the PNG of a figure's path."""
    writer = _Writer(document, read, tr)
    title = paragraph("Heading1", writer.runs(document.title))
    body = [title, *writer.blocks(document, 2), *writer.ids_so_far()]
    return writer.package.content("".join(body))


class _Writer(TextWriter):
    def __init__(self, document: Document, read: Callable[[str], bytes], tr: Translator) -> None:
        super().__init__(document, tr)
        self.package, self.read = Package(self.plain(document.title), tr.language), read
        self.unlisted_ids: list[str] = []

    def blocks(self, part: Document | Section, level: int) -> Iterator[str]:
        """`level` is that of their headings."""
        for block in on_paper(part):
            match block:
                case Section():
                    yield from self._section(block, level)
                case Paragraph() if "aside" in block.style.split():
                    yield from self.ids_so_far()
                    yield self._paragraph("Note", block.text)
                case Paragraph():
                    yield self._paragraph("Normal", block.text)
                case Bullets():
                    yield from (self._paragraph("ListBullet", item) for item in block.items)
                case Equations():
                    yield from self._equations(block)
                case Figure():
                    yield from self.ids_so_far()
                    path, description = f"{block.stem}.png", self.plain(block.caption)
                    picture = self.package.picture(self.read(path), path, description)
                    yield paragraph("Figure", picture) + self._caption(block)
                case TableBlock() if block.rows and self.columns(block):
                    yield self._caption(block, _KEEP_WITH_NEXT) + table_xml(block, self)
                    self.unlisted_ids += self.ids(tuple(map(tuple, block.rows)))
                    yield self._after_table()

    def ids_so_far(self) -> Iterator[str]:
        """A line with the ids of the numbers since the last such line."""
        ids, self.unlisted_ids = self.unlisted_ids, []
        if ids:
            text = self.tr("Ids: {ids}", ids="; ".join(id_patterns(ids)))
            yield paragraph("NumberIds", run(text, "<w:noProof/>"))

    def _after_table(self) -> str:
        """Without a paragraph between them, Word would join two tables."""
        return next(self.ids_so_far(), paragraph("NumberIds", ""))

    def _section(self, section: Section, level: int) -> Iterator[str]:
        yield from self.ids_so_far()
        yield paragraph(f"Heading{min(level, 6)}", self._counted(section, self.heading(section)))
        yield from self.blocks(section, level + 1)
        self.unlisted_ids += section.ids

    def _paragraph(self, style: str, text: Text) -> str:
        self.unlisted_ids += self.ids(text)
        words = self.plain(text).strip()
        return words and paragraph(style, self.runs(text), _KEEP_WITH_NEXT * words.endswith(":"))

    def _equations(self, block: Equations) -> Iterator[str]:
        number = self.number(block)
        room = TEXT_WIDTH.pt / EQUATION_POINTS * (0.85 if number else 1)
        lines = "".join(
            paragraph("Equation", f"<m:oMathPara>{xml}</m:oMathPara>")
            for line in block.lines
            for xml in equations(mathml_tree(self.latex(line)), room, self.tr("otherwise"))
        )
        yield with_number(lines, counter(number)) + self._after_table() if number else lines

    def _caption(self, block: TableBlock | Figure, layout: str = "") -> str:
        runs = self._counted(block, block.caption)
        return runs and paragraph("Caption", runs, layout)

    def _counted(self, block: Block, text: Text) -> str:
        number = self.number(block)
        return (counter(number) + run(". ") if number else "") + self.runs(text)


def id_patterns(ids: Iterable[str]) -> list[str]:
    """Ids that differ in one part share a pattern: a.{b, c}.d. Very many choices become a star."""
    rows = dict.fromkeys(name.partition(":")[0] for name in ids)
    patterns: list[_Pattern] = [tuple((part,) for part in row.split(".")) for row in rows]
    for place in reversed(range(1, max(map(len, patterns), default=0))):
        merged: dict[_Pattern, tuple[str, ...]] = {}
        for pattern in patterns:
            rest = (
                (*pattern[:place], (), *pattern[place + 1 :]) if place < len(pattern) else pattern
            )
            merged[rest] = merged.get(rest, ()) + (pattern[place] if place < len(pattern) else ())
        patterns = [tuple(part or choices for part in rest) for rest, choices in merged.items()]
    return [".".join(map(_choices, pattern)) for pattern in patterns]


def _choices(parts: tuple[str, ...]) -> str:
    if len(parts) > _MOST_CHOICES:
        return "*"
    return parts[0] if len(parts) == 1 else "{" + ", ".join(parts) + "}"
