"""Starts Snakemake in this process, on the workflow that comes with wabah."""

import logging
import os
import re
import sys
from contextlib import redirect_stderr
from dataclasses import dataclass
from io import StringIO
from pathlib import Path

from wabah.errors import WabahError
from wabah.files.shipped import ROOT

USUAL_MOST_CORES = 8
"""A worker holds about 300 MB, and more than this many rarely have work."""


@dataclass
class Outcome:
    failed: bool = False
    interrupted: bool = False
    unshown_error: str = ""


def run_snakemake(
    options: list[str], cores: str | None, profile: str | None, quiet: bool
) -> Outcome:
    from snakemake.cli import args_to_api, parse_args
    from snakemake.exceptions import CliException
    from snakemake.logging import logger

    outcome = Outcome()

    def watch(record: logging.LogRecord) -> bool:
        # Told to be quiet, Snakemake holds back its errors too.
        if quiet and record.levelno >= logging.ERROR:
            cause = re.split("During handling|Traceback", record.getMessage())[0].strip()
            outcome.unshown_error = outcome.unshown_error or cause or "see .snakemake/log"
        outcome.interrupted |= str(record.msg).startswith("Terminating processes on user request")
        return True

    logger.addFilter(watch)
    words = [*options, "--snakefile", str(ROOT / "Snakefile"), "--directory", "."]
    words += _profile_options(profile or "default") + ["--quiet", "all"] * quiet
    if cores or not (profile or any(word.startswith(("-j", "--jobs")) for word in options)):
        words += ["--cores", cores or str(min(_usable_cores(), USUAL_MOST_CORES))]
    try:
        # Parsing prints the profile's path, which tells a user nothing.
        with redirect_stderr(StringIO() if quiet else sys.stderr):
            parser, arguments = parse_args(words)
        outcome.failed = not args_to_api(arguments, parser)
    except SystemExit as stop:
        if isinstance(stop.code, str):
            raise WabahError(stop.code.removeprefix("wabah: error: ")) from None
        outcome.failed = bool(stop.code)
    except (CliException, ValueError) as error:
        raise WabahError(str(error)) from None
    return outcome


def _profile_options(profile: str) -> list[str]:
    shipped = ROOT / "profiles" / profile
    if profile.isidentifier() and shipped.is_dir() and not Path(profile).exists():
        return ["--workflow-profile", str(shipped)]
    return ["--workflow-profile", "none", "--profile", profile]


def _usable_cores() -> int:
    usable = getattr(os, "sched_getaffinity", None)
    return len(usable(0)) if usable else os.cpu_count() or 1
