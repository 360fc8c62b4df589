"""What the commands on a model can give: a table, JSON, a derivation, figures."""

from argparse import ArgumentParser
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def add_print_arguments(parser: ArgumentParser) -> None:
    output = parser.add_mutually_exclusive_group()
    output.add_argument("--json", action="store_true", help="print the results as JSON")
    output.add_argument(
        "--derivation",
        choices=("md", "tex"),
        help="print the worked derivation, in Markdown or LaTeX",
    )


def add_output_arguments(parser: ArgumentParser) -> None:
    add_print_arguments(parser)
    parser.add_argument(
        "--figures", type=Path, metavar="FOLDER", help="also write the figures, as PNG and PDF"
    )


def print_table(rows: Sequence[Sequence[str]]) -> None:
    """Between blank lines. The first column stands left, and the numbers right."""
    first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    lines = ("  ".join([name.ljust(first), *map(str.rjust, rest, widths)]) for name, *rest in rows)
    print("", *lines, "", sep="\n")


def save_figures(figures: Mapping[str, "Figure"], folder: Path) -> None:
    from wabah.figures.style import render
    from wabah.files.atomic import write_atomically

    for name, figure in figures.items():
        for suffix, content in render(figure).items():
            write_atomically(folder / f"{name}.{suffix}", content)
