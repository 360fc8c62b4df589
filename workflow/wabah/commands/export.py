"""`wabah export`: the project and its results as an RO-Crate."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from tempfile import TemporaryDirectory

from wabah.commands.last_build import add_config_argument, last_project
from wabah.errors import WabahError
from wabah.provenance.freshness import faults_of, last_build
from wabah.provenance.record import Record
from wabah.runner.lock import take_lock


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "target",
        metavar="OUT",
        nargs="?",
        type=Path,
        default=Path("crate.zip"),
        help="a new folder, or a new .zip file; default crate.zip",
    )
    parser.add_argument("--name", help="the title of the work; default: the project folder's name")
    parser.add_argument("--license", help="the terms of reuse, best as a URL")
    add_config_argument(parser)


def run(arguments: Namespace) -> int:
    from wabah.provenance.crate import make_crate

    target: Path = arguments.target
    if target.exists() and not (target.is_dir() and not any(target.iterdir())):
        raise WabahError(f"{target} already exists. Name another place: wabah export OUT.")
    project = last_project(arguments.configfile)
    take_lock()
    found = last_build()
    if faults := [fault for of_job in faults_of(found, project).values() for fault in of_job]:
        raise WabahError(
            f"only results that are up to date are exported, and here {faults[0]}. "
            "Run `wabah run` first."
        )
    records = {name: record for name, record in found.items() if isinstance(record, Record)}
    crate = make_crate(project, records, arguments.name or Path.cwd().name, arguments.license)
    target.parent.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(prefix=".wabah-export-", dir=target.parent) as scratch:
        unfinished = Path(scratch, target.name)
        (crate.write_zip if target.suffix == ".zip" else crate.write)(unfinished)
        unfinished.replace(target)
    print(f"Wrote {target}, with {len(crate.data_entities)} files. Its README says how to rebuild.")
    return 0
