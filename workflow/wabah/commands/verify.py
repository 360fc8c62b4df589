"""`wabah verify`: checks the results against their records, or against a new build."""

import sys
from argparse import ArgumentParser, Namespace
from itertools import chain
from pathlib import Path

from wabah.commands.console import tr, worded
from wabah.errors import WabahError
from wabah.files.workspace import RESULTS
from wabah.messages import Message
from wabah.messages.stored import StoredMessages
from wabah.provenance.freshness import faults_of, last_build, missing_files, readable
from wabah.provenance.project import Project
from wabah.provenance.recompute import recompute

_MOST_LISTED = 20


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--recompute",
        action="store_true",
        help=tr("also build everything again in a scratch folder, and compare the numbers"),
    )
    add_config_argument(parser)


def add_config_argument(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--configfile",
        metavar="FILE",
        type=Path,
        help=tr("the config file; default: the one of the last build"),
    )


def run(arguments: Namespace) -> int:
    project = Project.as_last_built(Path(), arguments.configfile)
    found = last_build(project.store)
    if not (records := readable(found).values()):
        raise WabahError(Message("project.nothing_to_verify", folder=RESULTS))
    faults = [of_job for of_job in faults_of(found, project).values() if of_job]
    stored = StoredMessages(*(record.messages for record in records))
    problems = [
        Message("freshness.failed", job=stored.restore(problem))
        for record in records
        for problem in record.problems
    ]
    for line in dict.fromkeys(map(worded, [*chain(*faults), *problems])):
        print(line)
    if others := [name for name in project.store.names() if name not in found]:
        print(
            tr(
                "Not checked: the results of {count} jobs that were no part of the last whole "
                "build, such as those in {folder}. No table holds them.",
                count=len(others),
                folder=(RESULTS / others[0]).parent,
            )
        )
    if missing_files(project.store, found):
        print(tr("The build is incomplete: some of its results are missing."))
    if faults:
        print(
            tr(
                "wabah: {count} of {total} jobs must run again, and those that follow them: "
                "`wabah run`.",
                count=len(faults),
                total=len(found),
            ),
            file=sys.stderr,
        )
    elif not problems:
        files = sum(len(record.outputs) for record in records)
        print(tr("All {count} results match their records and are up to date.", count=files))
    agrees = _agrees_when_recomputed(project) if arguments.recompute else True
    return int(bool(faults or problems or not agrees))


def _agrees_when_recomputed(project: Project) -> bool:
    print(tr("Building again in a scratch folder."), flush=True)
    if not (differences := recompute(project)):
        print(tr("Recomputed: all agree."))
        return True
    print(*map(worded, differences[:_MOST_LISTED]), sep="\n")
    print(tr("{count} results differ when recomputed.", count=len(differences)))
    return False
