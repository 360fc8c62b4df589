"""`wabah verify`: checks the results against their records, or against a new build."""

import sys
from argparse import ArgumentParser, Namespace

from wabah.errors import WabahError
from wabah.pipeline.job import RECORD_SUFFIX, RESULTS
from wabah.pipeline.last_build import add_config_argument, last_plan
from wabah.provenance.freshness import states_of
from wabah.provenance.recompute import recompute


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--recompute",
        action="store_true",
        help="also build everything again in a scratch folder, and compare the numbers",
    )
    add_config_argument(parser)


def run(arguments: Namespace) -> int:
    plan = last_plan(arguments.configfile)
    states = states_of(plan.jobs)
    records = [state.record for state in states.values() if state.record]
    if not records:
        raise WabahError(f"{RESULTS} holds no results. Build them with `wabah run`.")
    faults = [fault for state in states.values() for fault in state.faults]
    problems = [f"failed: {problem}" for record in records for problem in record.problems]
    for line in dict.fromkeys([*faults, *problems]):
        print(line)
    recorded = {path.relative_to(RESULTS).as_posix() for path in RESULTS.rglob(f"*{RECORD_SUFFIX}")}
    if others := sorted(recorded - plan.jobs.keys()):
        print(
            f"Not checked: the results of {len(others)} jobs that {plan.config_file} does not ask "
            f"for, such as those in {(RESULTS / others[0]).parent}. No table holds them."
        )
    if stale := sum(state.stale for state in states.values()):
        print(f"wabah: {stale} of {len(states)} jobs must run again: `wabah run`.", file=sys.stderr)
    elif not problems:
        files = sum(len(record.outputs) for record in records)
        print(f"All {files} results match their records and are up to date.")
    agrees = recompute(plan) if arguments.recompute else True
    return int(bool(stale or problems or not agrees))
