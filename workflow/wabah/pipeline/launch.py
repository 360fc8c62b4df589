"""Starts Snakemake in this process, on the workflow that comes with wabah."""

import logging
import os
import re
import signal
import sys
from dataclasses import dataclass
from pathlib import Path

from wabah.shipped import ROOT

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
    from snakemake.cli import main
    from snakemake.logging import logger

    outcome = Outcome()

    def keep_error(record: logging.LogRecord) -> bool:
        # Told to be quiet, Snakemake holds back its errors too.
        if quiet and record.levelno >= logging.ERROR:
            cause = re.split("During handling|Traceback", record.getMessage())[0].strip()
            outcome.unshown_error = outcome.unshown_error or cause or "see .snakemake/log"
        return True

    def interrupt(*_: object) -> None:
        outcome.interrupted = True
        raise KeyboardInterrupt

    logger.addFilter(keep_error)
    signal.signal(signal.SIGINT, interrupt)
    words = [*options, "--snakefile", str(ROOT / "Snakefile"), "--directory", "."]
    words += _profile_options(profile or "default") + ["--quiet", "all"] * quiet
    if cores or not (profile or any(word.startswith(("-j", "--jobs")) for word in options)):
        words += ["--cores", cores or str(min(_usable_cores(), USUAL_MOST_CORES))]
    try:
        main(words)
    except SystemExit as stop:
        if isinstance(stop.code, str):
            print(stop.code, file=sys.stderr)
        outcome.failed = bool(stop.code)
    return outcome


def _profile_options(profile: str) -> list[str]:
    shipped = ROOT / "workflow/profiles" / profile
    if profile.isidentifier() and shipped.is_dir() and not Path(profile).exists():
        return ["--workflow-profile", str(shipped)]
    return ["--workflow-profile", "none", "--profile", profile]


def _usable_cores() -> int:
    usable = getattr(os, "sched_getaffinity", None)
    return len(usable(0)) if usable else os.cpu_count() or 1
