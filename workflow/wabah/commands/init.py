"""`wabah init`: writes a project into a folder, from a user's table or as the example."""

import re
import shlex
from argparse import ArgumentParser, Namespace
from pathlib import Path

from wabah.commands.console import tr
from wabah.commands.table_entry import add_entry_flags, keep_copy, new_entry, place_in_project
from wabah.commands.table_flags import FILE_KINDS, flags_given
from wabah.errors import WabahError
from wabah.files.atomic import write_atomically
from wabah.files.shipped import ROOT
from wabah.files.shipped_files import EXAMPLE, shipped_files
from wabah.messages import Message

_IGNORED = b"/.snakemake/\n/.wabah/\n/logs/\n/results/\n"
_CONFIG = Path("config/config.yaml")
_OWN_CONFIG = """\
# Every key is described in README.md, beside this file. `wabah add FILE` adds another table.
language: en

{section}:
{entry}"""


def add_arguments(parser: ArgumentParser) -> None:
    folder = tr("the project's folder; it is made if it does not exist")
    parser.add_argument("folder", metavar="DIR", type=Path, help=folder)
    table = tr("make a project of this table, not the example: {kinds:or}", kinds=FILE_KINDS)
    parser.add_argument("--from", dest="table", metavar="FILE", type=Path, help=table)
    add_entry_flags(parser)


def run(arguments: Namespace) -> int:
    folder: Path = arguments.folder
    if folder.exists() and not folder.is_dir():
        raise WabahError(Message("cases.folder_is_file", folder=folder))
    files = {Path(".gitignore"): _IGNORED}
    files |= _own_project(folder, arguments) if arguments.table else _example(arguments)
    if language := getattr(arguments, "language", None):
        line = f"language: {language}".encode()
        files[_CONFIG] = re.sub(rb"(?m)^language: en", line, files[_CONFIG])
    kept = [name for name in files if (folder / name).exists() or (folder / name).is_symlink()]
    for name, content in files.items():
        if name in kept:
            print(tr("Kept {file}, which was already there.", file=folder / name))
        else:
            write_atomically(folder / name, content)
    print(tr("Wrote {count} files. To build the project:", count=len(files) - len(kept)))
    print(f"  cd {_typed(folder)}\n  wabah run")
    return 0


def _shipped(*patterns: str) -> dict[Path, bytes]:
    return {path.relative_to(ROOT): path.read_bytes() for path in shipped_files(ROOT, patterns)}


def _example(arguments: Namespace) -> dict[Path, bytes]:
    if flags := flags_given(arguments, "name", "region_column"):
        raise WabahError(Message("cases.flag_without_table", flag=flags[0]))
    return _shipped(*EXAMPLE)


def _own_project(folder: Path, arguments: Namespace) -> dict[Path, bytes]:
    from wabah.config.editing import entry_text

    if (folder / _CONFIG).exists():
        raise WabahError(Message("cases.folder_has_project", folder=folder))
    entry = new_entry(arguments.table, arguments)
    place = place_in_project(arguments.table, folder, entry.name)
    text = entry_text(entry.name, {"data": place.as_posix(), **entry.settings})
    print(*entry.description, sep="\n")
    keep_copy(arguments.table, folder / place)
    print(tr("The entry in {file}:", file=folder / _CONFIG))
    print(f"{entry.section}:\n{text}")
    config = _OWN_CONFIG.format(section=entry.section, entry=text)
    return {_CONFIG: config.encode("utf-8")} | _shipped("config/README.md")


def _typed(folder: Path) -> str:
    """Double quotes serve in a POSIX shell, in PowerShell and in Windows' Command Prompt."""
    name = str(folder)
    if re.fullmatch(r"[\w./\\:-]+", name):
        return name
    return shlex.quote(name) if re.search(r'["$`!]', name) else f'"{name}"'
