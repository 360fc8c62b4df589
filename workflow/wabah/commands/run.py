"""`wabah run`: builds the project in the current folder."""

import os
import sys
import webbrowser
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from wabah.commands.console import LANGUAGES
from wabah.errors import WabahError
from wabah.provenance.job import LAST_RECORD, RESULTS
from wabah.runner.launch import USUAL_MOST_CORES, run_snakemake
from wabah.runner.workers import collect_rarely

if TYPE_CHECKING:
    from wabah.runner.build import Build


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
    parser.add_argument(
        "-C",
        "--config",
        metavar="KEY=VALUE",
        nargs="*",
        action="extend",
        default=[],
        help="changes values of the config for this build, and puts them on record",
    )
    parser.add_argument("--language", choices=LANGUAGES, help="as --config language=...")
    parser.add_argument("--open", action="store_true", help="open the report when it is built")
    parser.epilog = "Any other option, and any target, goes to Snakemake."
    parser.set_defaults(passed_on=[])


def run(arguments: Namespace) -> int:
    collect_rarely()
    from wabah.commands.file_news import print_file_news
    from wabah.runner.build import CONFIG_VARIABLE, Build

    if arguments.directory:
        os.chdir(arguments.directory)
    os.environ[CONFIG_VARIABLE] = str(arguments.configfile)
    build = Build(is_led_by_command=True)
    try:
        status = _carry_out(build, arguments)
    finally:
        unwritten = print_file_news() if build.was_executed else 0
    return status or unwritten


def _carry_out(build: "Build", arguments: Namespace) -> int:
    from wabah.commands.summary import finish

    build.progress.shown = not (arguments.passed_on or arguments.dry_run or arguments.profile)
    if (
        build.progress.shown
        and arguments.configfile.is_file()
        and not (RESULTS / LAST_RECORD).exists()
    ):
        build.workers.warm_up()
    overrides = arguments.config + [f"language={arguments.language}"] * bool(arguments.language)
    options = [*arguments.passed_on, *["--dry-run"] * arguments.dry_run]
    options += ["--config", *overrides] if overrides else []
    try:
        outcome = run_snakemake(options, arguments.cores, arguments.profile, build.progress.shown)
    finally:
        build.progress.end()
    if outcome.interrupted:
        print("wabah: interrupted. `wabah run` goes on from here.", file=sys.stderr)
        return 130
    if outcome.failed and (cause := build.failure or outcome.unshown_error):
        raise WabahError(
            f"{cause}\nThe build stopped, and its finished results are kept. Mend the cause and "
            "run `wabah run` again."
        )
    if outcome.failed or not build.was_executed:
        return int(outcome.failed)
    if build.progress.shown and not build.has_begun:
        print("Nothing to be done: every result is up to date.")
    status = finish(build)
    if arguments.open and (page := RESULTS / "report.html").is_file():
        webbrowser.open(page.resolve().as_uri())
    return status


def _core_count(given: str) -> str:
    if given != "all" and not (given.isdecimal() and int(given)):
        raise ArgumentTypeError(f"give a number from 1 up, or all, not '{given}'")
    return given
