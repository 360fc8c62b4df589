"""The project as the results in the current folder were built from it."""

from argparse import ArgumentParser
from contextlib import suppress
from pathlib import Path

from wabah.config.project import DEFAULT_CONFIG
from wabah.errors import WabahError
from wabah.files.workspace import LAST_CONFIG
from wabah.provenance.job import CONFIG_RECORD, RESULTS
from wabah.provenance.project import Project, config_label
from wabah.provenance.record import read_record


def add_config_argument(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--configfile", metavar="FILE", type=Path, help="default: the one of the last build"
    )


def last_project(config_file: Path | None = None) -> Project:
    """With the overrides that are on record."""
    candidates, overrides = [], {}
    # Results hold no absolute paths, so only this machine knows a file outside the project.
    with suppress(OSError):
        candidates.append(Path(LAST_CONFIG.read_text(encoding="utf-8")))
    with suppress(OSError, WabahError):
        settings = read_record(RESULTS / CONFIG_RECORD).settings
        label, overrides = settings["file"], settings.get("overrides", {})
        candidates = [path for path in candidates if config_label(path) == label] + [Path(label)]
    return Project(config_file or next(filter(Path.is_file, candidates), DEFAULT_CONFIG), overrides)
