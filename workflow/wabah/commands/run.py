"""`wabah run`: builds the project in the current folder."""

import sys
import webbrowser
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from wabah.commands.console import print_error, tr, worded
from wabah.errors import WabahError, system_error
from wabah.files.keeping import kept_message
from wabah.messages import Message, verbatim
from wabah.messages.catalogue import LANGUAGES
from wabah.provenance.store import RecordStore
from wabah.runner.launch import USUAL_MOST_CORES, launch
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
        help=tr("replaces config/config.yaml; the two are not merged"),
    )
    parser.add_argument(
        "-c",
        "--cores",
        metavar="N",
        type=_core_count,
        help=tr("the number of cores, or all; default: up to {most}", most=USUAL_MOST_CORES),
    )
    parser.add_argument(
        "-n", "--dry-run", "--dryrun", action="store_true", help=tr("list what would run, and why")
    )
    parser.add_argument(
        "-d",
        "--directory",
        metavar="DIR",
        type=Path,
        default=Path(),
        help=tr("the project's folder"),
    )
    parser.add_argument("--profile", help=tr("`slurm`, or a Snakemake profile of your own"))
    parser.add_argument(
        "-C",
        "--config",
        metavar="KEY=VALUE",
        nargs="*",
        action="extend",
        default=[],
        help=tr("changes values of the config for this build, and puts them on record"),
    )
    parser.add_argument("--language", choices=LANGUAGES, help=tr("as --config language=..."))
    parser.add_argument("--open", action="store_true", help=tr("open the report when it is built"))
    parser.epilog = tr("Any other option, and any target, goes to Snakemake.")
    parser.set_defaults(passed_on=[])


def run(arguments: Namespace) -> int:
    collect_rarely()
    overrides = arguments.config + [f"language={arguments.language}"] * bool(arguments.language)
    options = [*arguments.passed_on, *["--dry-run"] * arguments.dry_run]
    options += ["--config", *overrides] if overrides else []
    with launch(
        arguments.directory,
        arguments.configfile,
        options,
        arguments.cores,
        arguments.profile,
        shows_progress=not (arguments.passed_on or arguments.dry_run or arguments.profile),
    ) as build:
        try:
            status = _conclude(build, arguments.open)
        finally:
            unwritten = print_file_news(build.project.store) if build.was_executed else 0
    return status or unwritten


def _conclude(build: "Build", opens_report: bool) -> int:
    from wabah.commands.summary import finish

    if build.was_interrupted:
        print(tr("wabah: interrupted. `wabah run` goes on from here."), file=sys.stderr)
        return 130
    if build.has_failed and (cause := build.cause):
        shown = system_error(cause) if isinstance(cause, OSError) else verbatim(cause)
        raise WabahError(Message("build.stopped", cause=shown))
    if build.has_failed or not build.was_executed:
        return int(build.has_failed)
    if build.progress.shown and not build.has_begun:
        print(tr("Nothing to be done: every result is up to date."))
    status = finish(build)
    if opens_report and (page := build.project.paths.results / "report.html").is_file():
        webbrowser.open(page.as_uri())
    return status


def print_file_news(store: RecordStore) -> int:
    """Of the files that were kept, or not written. Returns the exit status: 1 if one was not."""
    news = store.take_news()
    for path, kept in news:
        if kept:
            print(worded(kept_message(path, kept)))
    sys.stdout.flush()
    unwritten = [path for path, kept in news if not kept]
    for path in unwritten:
        print_error(Message("build.not_written", path=path))
    return int(bool(unwritten))


def _core_count(given: str) -> str:
    if given != "all" and not (given.isdecimal() and int(given)):
        raise ArgumentTypeError(tr("give a number from 1 up, or all, not '{given}'", given=given))
    return given
