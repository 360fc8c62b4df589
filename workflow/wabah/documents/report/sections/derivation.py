"""A stored derivation, as a part of the report."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from wabah.documents.document import (
    Block,
    Collapsible,
    Section,
    TableBlock,
    Text,
    from_json,
    spaced,
)
from wabah.documents.report.sections.parts import Report, aside, file


def derivation(report: Report, folder: str, subject: str) -> list[Block]:
    """Nothing if the folder has none."""
    if not (stored := report.build.json(f"{folder}/derivation.json")):
        return []
    blocks = list(with_captions(from_json(stored).blocks, subject))
    if report.on_screen:
        blocks.append(derivation_files(report, folder))
    ids = report.build.ids_in(folder)
    return [Collapsible(report.tr("Derivation"), blocks, ids=ids, style="derivation")]


def derivation_files(report: Report, folder: str) -> Block:
    return aside(
        report.tr(
            "The worked derivation is in {markdown} and {latex}.",
            markdown=file(f"{folder}/derivation.md"),
            latex=file(f"{folder}/derivation.tex"),
        )
    )


def with_captions(
    blocks: Iterable[Block], subject: str, headings: Sequence[Text] = ()
) -> Iterator[Block]:
    """A table that has no caption is named by the subject and the headings above it."""
    for block in blocks:
        if isinstance(block, Section):
            inner = with_captions(block.blocks, subject, [*headings, block.title])
            yield replace(block, blocks=list(inner))
        elif isinstance(block, TableBlock) and not block.caption:
            yield replace(block, caption=spaced([subject, spaced(headings, ", ")], ": "))
        else:
            yield block
