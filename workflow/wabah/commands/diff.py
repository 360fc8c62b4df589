"""`wabah diff`: which numbers differ between two builds, and why."""

import json
from argparse import ArgumentParser, Namespace
from collections import defaultdict
from pathlib import Path

from wabah.commands.console import tr
from wabah.files.workspace import RESULTS
from wabah.messages import Message
from wabah.provenance.differences import Difference, differences
from wabah.provenance.results import Results

_MOST_OF_A_TABLE = 20


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "first", metavar="A", type=Path, help=tr("a results folder, or its project")
    )
    parser.add_argument("second", metavar="B", type=Path, help=tr("another results folder"))
    parser.add_argument("--all", action="store_true", help=tr("list every number, however many"))
    parser.add_argument("--json", action="store_true", help=tr("print every difference as JSON"))


def run(arguments: Namespace) -> int:
    folders = (arguments.first, arguments.second)
    first, second = (Results(f / RESULTS if (f / RESULTS).is_dir() else f) for f in folders)
    found = list(differences(first, second))
    if arguments.json:
        print(json.dumps(list(map(vars, found)), indent=2, default=str))
        return 0
    groups: dict[tuple[Message, ...], dict[str, list[Difference]]] = defaultdict(dict)
    for item in found:
        groups[item.causes].setdefault(item.id.partition(".")[0], []).append(item)
    for causes, tables in groups.items():
        print(tr("Cause: {cause}", cause=causes[0]))
        for cause in causes[1:]:
            print("  " + tr("and: {cause}", cause=cause))
        for kind, items in tables.items():
            # Values come before the ends of their intervals.
            items.sort(key=lambda item: ":" in item.id)
            shown = items if arguments.all else items[:_MOST_OF_A_TABLE]
            for item in shown:
                print(f"    {item.id}: {_cell(item.before)} -> {_cell(item.after)}")
            if hidden := len(items) - len(shown):
                rest = tr("and {count} more that start with '{kind}'", count=hidden, kind=kind)
                print(f"    {rest}; {tr('--all lists them')}")
    print(tr("{count} numbers differ.", count=len(found)) if found else tr("No number differs."))
    return 0


def _cell(text: str | None) -> str:
    return tr("(no row)") if text is None else text or tr("(blank)")
