"""`wabah run`: builds the project in the current folder."""

import os
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from pathlib import Path

from wabah.shipped import ROOT

# A worker holds about 300 MB, and more than this many rarely have work.
_USUAL_MOST_CORES = 8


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
        help=f"a number, or all; default: up to {_USUAL_MOST_CORES}",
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
    status = _snakemake(arguments, quiet=build.reports_progress)
    if build.failure:
        print(f"wabah: error: {build.failure}", file=sys.stderr)
    if status and plain:
        print(
            "wabah: the build stopped early. Finished results are kept: mend the cause above "
            "(a full disk, say) and run `wabah run` again.",
            file=sys.stderr,
        )
    return status or (build.finish() if build.was_executed else 0)


def _snakemake(arguments: Namespace, quiet: bool) -> int:
    from snakemake.cli import main

    profiles = ROOT / "workflow/profiles"
    words = [*arguments.passed_on, "--snakefile", str(ROOT / "Snakefile"), "--directory", "."]
    profile = arguments.profile or "default"
    if profile.isidentifier() and (profiles / profile).is_dir() and not Path(profile).exists():
        words += ["--workflow-profile", str(profiles / profile)]
    else:
        words += ["--workflow-profile", "none", "--profile", profile]
    if arguments.cores or not (arguments.profile or {"-j", "--jobs"} & set(words)):
        words += ["--cores", arguments.cores or str(min(_cores(), _USUAL_MOST_CORES))]
    words += ["--dry-run"] * arguments.dry_run + ["--quiet", "all"] * quiet
    try:
        main(words)
    except SystemExit as stop:
        if isinstance(stop.code, str):
            print(stop.code, file=sys.stderr)
        return int(bool(stop.code))
    return 0


def _core_count(given: str) -> str:
    if given != "all" and not (given.isdecimal() and int(given)):
        raise ArgumentTypeError(f"give a number from 1 up, or all, not '{given}'")
    return given


def _cores() -> int:
    usable = getattr(os, "sched_getaffinity", None)
    return len(usable(0)) if usable else os.cpu_count() or 1
