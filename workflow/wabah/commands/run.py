"""`wabah run`: builds the project in the current folder."""

import os
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from pathlib import Path

from wabah.pipeline.launch import USUAL_MOST_CORES, run_snakemake


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--configfile",
        "--configfiles",
        metavar="FILE",
        type=Path,
        default=Path("config/config.yaml"),
        help="replaces config/config.yaml; the two are not merged",
    )
    parser.add_argument(
        "-c",
        "--cores",
        metavar="N",
        type=_core_count,
        help=f"a number, or all; default: up to {USUAL_MOST_CORES}",
    )
    parser.add_argument(
        "-n", "--dry-run", "--dryrun", action="store_true", help="list what would run, and why"
    )
    parser.add_argument("-d", "--directory", metavar="DIR", help="the project's folder")
    parser.add_argument("--profile", help="`slurm`, or a Snakemake profile of your own")
    parser.epilog = "Any other option, and any target, goes to Snakemake."
    parser.set_defaults(passed_on=[])


def run(arguments: Namespace) -> int:
    from wabah.pipeline.build import open_build

    if arguments.directory:
        os.chdir(arguments.directory)
    build = open_build(arguments.configfile, True)
    plain = not arguments.passed_on
    if plain and not build.stale:
        print("Nothing to be done: every result is up to date.")
        return 0 if arguments.dry_run else build.finish()
    if arguments.dry_run:
        for name, state in build.stale.items():
            print(f"{build.plan.jobs[name]}: {'; '.join(state.faults) or 'follows another job'}")
        if plain:
            print(f"{len(build.stale)} of {len(build.states)} jobs would run.")
            return 0
    build.finishes_itself = True
    build.reports_progress = plain and not arguments.profile
    outcome = run_snakemake(
        arguments.passed_on + ["--dry-run"] * arguments.dry_run,
        arguments.cores,
        arguments.profile,
        quiet=build.reports_progress,
    )
    if outcome.interrupted:
        print("wabah: interrupted. `wabah run` goes on from here.", file=sys.stderr)
        return 130
    if outcome.failed and (cause := build.failure or outcome.unshown_error):
        print(
            f"wabah: error: {cause}\nThe build stopped, and its finished results are kept. Mend "
            "the cause and run `wabah run` again.",
            file=sys.stderr,
        )
    return int(outcome.failed) or (build.finish() if build.was_executed else 0)


def _core_count(given: str) -> str:
    if given != "all" and not (given.isdecimal() and int(given)):
        raise ArgumentTypeError(f"give a number from 1 up, or all, not '{given}'")
    return given
