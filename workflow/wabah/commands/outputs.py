"""What the commands on a model can give: a table, JSON, a derivation, figures."""

import sys
from argparse import ArgumentParser
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from wabah.commands.console import tr, translator, worded
from wabah.messages import Message

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from wabah.documents.document import Document


def add_print_arguments(parser: ArgumentParser) -> None:
    output = parser.add_mutually_exclusive_group()
    output.add_argument("--json", action="store_true", help=tr("print the results as JSON"))
    output.add_argument(
        "--derivation",
        choices=("md", "tex"),
        help=tr("print the worked derivation, in Markdown or LaTeX"),
    )


def add_output_arguments(parser: ArgumentParser) -> None:
    add_print_arguments(parser)
    parser.add_argument(
        "--figures", type=Path, metavar="FOLDER", help=tr("also write the figures, as PNG and PDF")
    )


def print_derivation(document: "Document", suffix: str) -> None:
    from wabah.documents.writers.latex import latex
    from wabah.documents.writers.markdown import markdown

    print({"md": markdown, "tex": latex}[suffix](document, translator()), end="")


def print_messages(*messages: Message) -> None:
    for message in messages:
        print(worded(message))


def print_table(cells: Sequence[Sequence[Message]]) -> None:
    """Between blank lines. The first column stands left, and the numbers right."""
    rows = [list(map(worded, row)) for row in cells]
    first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    lines = ("  ".join([name.ljust(first), *map(str.rjust, rest, widths)]) for name, *rest in rows)
    print("", *lines, "", sep="\n")


def save_figures(figures: Mapping[str, "Figure"], folder: Path) -> None:
    from wabah.figures.style import render
    from wabah.files.atomic import write_atomically
    from wabah.files.keeping import keep_beside, kept_message
    from wabah.files.workspace import cache_folder
    from wabah.provenance.record import sha256_of, sha256_of_file

    # No record lists these figures, so the cache remembers which contents are wabah's own.
    drawn = cache_folder() / "figures"
    for name, figure in figures.items():
        for suffix, content in render(figure).items():
            path, checksum = folder / f"{name}.{suffix}", sha256_of(content)
            found = sha256_of_file(path)
            if found not in (None, checksum) and not (drawn / str(found)).exists():
                print(worded(kept_message(path, keep_beside(path))), file=sys.stderr)
            write_atomically(path, content)
            with suppress(OSError):
                write_atomically(drawn / checksum, b"")
