"""`wabah export`: the project and its results as an RO-Crate."""

import shutil
from argparse import ArgumentParser, Namespace
from pathlib import Path
from tempfile import TemporaryDirectory

from wabah.commands.console import tr
from wabah.commands.verify import add_config_argument
from wabah.errors import WabahError
from wabah.messages import Message
from wabah.provenance.freshness import faults_of, last_build, missing_files, readable
from wabah.provenance.portable import override_words, portable_inputs
from wabah.provenance.project import Project
from wabah.provenance.recompute import build_in
from wabah.provenance.record import Record


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "target",
        metavar="OUT",
        nargs="?",
        type=Path,
        default=Path("crate.zip"),
        help=tr("a new folder, or a new .zip file; default crate.zip"),
    )
    parser.add_argument(
        "--name", help=tr("the title of the work; default: the project folder's name")
    )
    parser.add_argument("--license", help=tr("the terms of reuse, best as a URL"))
    parser.add_argument(
        "--all-columns",
        action="store_true",
        help=tr("pack a list of patients whole, with its names and other unused columns"),
    )
    add_config_argument(parser)


def run(arguments: Namespace) -> int:
    from wabah.commands.patient_copies import patient_copies

    target: Path = arguments.target
    if target.exists() and not (target.is_dir() and not any(target.iterdir())):
        raise WabahError(Message("provenance.target_exists", target=target))
    project = Project.as_last_built(Path(), arguments.configfile)
    about = target.absolute(), arguments.name or project.root.name, arguments.license
    # Said last, or the lines of a build would push them off the screen.
    notes: list[str] = []
    with project.lock():
        records = _fresh_records(project)
        if arguments.all_columns or not (copies := patient_copies(project, notes.append)):
            count = _write(project, records, *about)
        else:
            # Results built from the copies match them, and can quote nothing that was left out.
            with TemporaryDirectory(prefix="wabah-export-") as scratch:
                for folder in filter(Path.is_dir, (project.paths.results, project.paths.snakemake)):
                    place = Path(scratch, folder.name)
                    shutil.copytree(folder, place, ignore_dangling_symlinks=True)
                print(tr("Building again in a scratch folder."), flush=True)
                build_in(Path(scratch), portable_inputs(project, copies), override_words(project))
                copy = Project.as_last_built(Path(scratch))
                count = _write(copy, _fresh_records(copy), *about)
    for note in notes:
        print(note)
    written = tr("Wrote {target}, with {count} files.", target=target, count=count)
    print(written, tr("Its README says how to rebuild."))
    return 0


def _fresh_records(project: Project) -> dict[str, Record]:
    found = last_build(project.store)
    if faults := [fault for of_job in faults_of(found, project).values() for fault in of_job]:
        if gone := missing_files(project.store, found):
            raise WabahError(Message("provenance.incomplete_build", file=gone[0]))
        raise WabahError(Message("provenance.stale_export", fault=faults[0]))
    return readable(found)


def _write(
    project: Project, records: dict[str, Record], target: Path, name: str, licence: str | None
) -> int:
    from wabah.provenance.crate import make_crate

    crate = make_crate(project, records, name, licence)
    # An empty folder is filled, since Windows refuses to replace it.
    is_there = target.is_dir()
    (folder := target if is_there else target.parent).mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(prefix=".wabah-export-", dir=folder) as scratch:
        unfinished = Path(scratch, target.name)
        (crate.write_zip if target.suffix == ".zip" and not is_there else crate.write)(unfinished)
        for made in [*unfinished.iterdir()] if is_there else [unfinished]:
            made.rename(folder / made.name)
    return len(crate.data_entities)
