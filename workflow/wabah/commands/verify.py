"""`wabah verify`: checks the results against their records, or against a new build."""

import sys
from argparse import ArgumentParser, Namespace
from itertools import chain

from wabah.commands.last_build import add_config_argument, last_project
from wabah.errors import WabahError
from wabah.provenance.freshness import faults_of, last_build, missing_files, record_names
from wabah.provenance.job import RESULTS
from wabah.provenance.recompute import recompute
from wabah.provenance.record import Record


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--recompute",
        action="store_true",
        help="also build everything again in a scratch folder, and compare the numbers",
    )
    add_config_argument(parser)


def run(arguments: Namespace) -> int:
    project, found = last_project(arguments.configfile), last_build()
    records = [record for record in found.values() if isinstance(record, Record)]
    if not records:
        raise WabahError(f"{RESULTS} holds no results. Build them with `wabah run`.")
    faults = [of_job for of_job in faults_of(found, project).values() if of_job]
    problems = [f"failed: {problem}" for record in records for problem in record.problems]
    for line in dict.fromkeys([*chain(*faults), *problems]):
        print(line)
    if others := [name for name in record_names() if name not in found]:
        print(
            f"Not checked: the results of {len(others)} jobs that were no part of the last whole "
            f"build, such as those in {(RESULTS / others[0]).parent}. No table holds them."
        )
    if missing_files(found):
        print("The build is incomplete: some of its results are missing.")
    if faults:
        print(
            f"wabah: {len(faults)} of {len(found)} jobs must run again, and those that follow "
            "them: `wabah run`.",
            file=sys.stderr,
        )
    elif not problems:
        files = sum(len(record.outputs) for record in records)
        print(f"All {files} results match their records and are up to date.")
    agrees = recompute(project) if arguments.recompute else True
    return int(bool(faults or problems or not agrees))
