"""Builds a project: starts Snakemake in this process, on the workflow that comes with wabah."""

import logging
import os
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, redirect_stderr
from io import StringIO
from pathlib import Path
from typing import TYPE_CHECKING

from wabah.errors import WabahError
from wabah.files.shipped import ROOT
from wabah.files.workspace import ProjectPaths
from wabah.messages import verbatim
from wabah.runner.workers import Workers, environment

if TYPE_CHECKING:
    from wabah.runner.build import Build

USUAL_MOST_CORES = 8
"""A worker holds about 300 MB, and more than this many rarely have work."""


@contextmanager
def launch(
    root: Path,
    config_file: Path = Path("config/config.yaml"),
    options: Sequence[str] = (),
    cores: str | None = None,
    profile: str | None = None,
    shows_progress: bool = False,
) -> Iterator["Build"]:
    """Yields the ended build, whose project stays locked inside. `options` go to Snakemake.

    Snakemake enters the project's folder until it ends, so a process runs one build at a time.
    It cannot start in a thread whose asyncio loop is running.
    """
    paths = ProjectPaths(root.resolve(strict=True))
    workers = Workers(paths)
    # With other options there may be no job at all, as in a dry run.
    if (shows_progress or not options) and cores != "1" and _usable_cores() > 1:
        workers.warm_up()
    # Imported only now, so that the workers' libraries load meanwhile.
    from wabah.runner.build import CONFIG_VARIABLE, LAUNCHED, Build

    words = [*options, "--snakefile", str(ROOT / "Snakefile"), "--directory", str(paths.root)]
    words += _profile_options(paths.root, profile or "default")
    if cores or not (profile or any(word.startswith(("-j", "--jobs")) for word in options)):
        words += ["--cores", cores or str(min(_usable_cores(), USUAL_MOST_CORES))]
    build = Build(workers, shows_progress)
    try:
        with ExitStack() as running:
            running.callback(build.progress.end)
            running.callback(LAUNCHED.reset, LAUNCHED.set(build))
            running.enter_context(environment({CONFIG_VARIABLE: str(config_file)}))
            _run_snakemake(build, words, quiet=shows_progress)
        yield build
    finally:
        build.close()


def _run_snakemake(build: "Build", words: list[str], quiet: bool) -> None:
    from snakemake.cli import args_to_api, parse_args
    from snakemake.exceptions import CliException
    from snakemake.logging import logger

    from wabah.runner.internals import is_interruption

    def watch(record: logging.LogRecord) -> bool:
        # Told to be quiet, Snakemake holds back its errors too.
        if quiet and record.levelno >= logging.ERROR:
            logged = record.getMessage().strip()
            cause = re.split("During handling|Traceback", logged)[0].strip()
            build.cause = build.cause or cause or logged.rpartition("\n")[2]
        build.was_interrupted |= is_interruption(record)
        return True

    logger.addFilter(watch)
    try:
        # Parsing prints the profile's path, which tells a user nothing.
        with redirect_stderr(StringIO() if quiet else sys.stderr):
            parser, arguments = parse_args(words + ["--quiet", "all"] * quiet)
        build.has_failed = not args_to_api(arguments, parser)
    except SystemExit as stop:
        if isinstance(stop.code, str) and not build.refusal:
            raise WabahError(verbatim(stop.code)) from None
        build.has_failed = bool(stop.code)
    except (CliException, ValueError) as error:
        raise WabahError(verbatim(error)) from None
    finally:
        logger.removeFilter(watch)
    if build.refusal:
        raise build.refusal


def _profile_options(root: Path, profile: str) -> list[str]:
    own, shipped = root / profile, ROOT / "profiles" / profile
    if profile.isidentifier() and shipped.is_dir() and not own.exists():
        return ["--workflow-profile", str(shipped)]
    return ["--workflow-profile", "none", "--profile", str(own) if own.exists() else profile]


def _usable_cores() -> int:
    usable = getattr(os, "sched_getaffinity", None)
    return len(usable(0)) if usable else os.cpu_count() or 1
