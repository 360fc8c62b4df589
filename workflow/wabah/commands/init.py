"""`wabah init`: writes the example project into a folder."""

import shlex
from argparse import ArgumentParser, Namespace
from pathlib import Path

from wabah.atomic import write_atomically
from wabah.errors import WabahError
from wabah.shipped import ROOT
from wabah.shipped_files import EXAMPLE, shipped_files

_IGNORED = b"/.snakemake/\n/.wabah/\n/logs/\n/results/\n"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("folder", metavar="DIR", type=Path, help="made if it does not exist")


def run(arguments: Namespace) -> int:
    folder: Path = arguments.folder
    if folder.exists() and not folder.is_dir():
        raise WabahError(f"{folder} is a file. Name a folder, or one that does not exist yet.")
    files = {Path(".gitignore"): _IGNORED} | {
        path.relative_to(ROOT): path.read_bytes() for path in shipped_files(ROOT, EXAMPLE)
    }
    kept = [name for name in files if (folder / name).exists() or (folder / name).is_symlink()]
    for name, content in files.items():
        if name in kept:
            print(f"Kept {folder / name}, which was already there.")
        else:
            write_atomically(folder / name, content)
    print(f"Wrote {len(files) - len(kept)} files. To build the project:")
    print(f"  cd {shlex.quote(str(folder))}\n  wabah run")
    return 0
