"""The plan that the results in the current folder were built from."""

from argparse import ArgumentParser
from contextlib import suppress
from pathlib import Path

from wabah.errors import WabahError
from wabah.pipeline.config import DEFAULT_CONFIG
from wabah.pipeline.job import RECORD_SUFFIX, RESULTS
from wabah.pipeline.plan import Plan, config_label, make_plan
from wabah.pipeline.workspace import LAST_CONFIG
from wabah.provenance.record import read_record


def add_config_argument(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--configfile", metavar="FILE", type=Path, help="default: the one of the last build"
    )


def last_plan(config_file: Path | None = None) -> Plan:
    return make_plan(config_file or _last_config())


def _last_config() -> Path:
    candidates = []
    # Results hold no absolute paths, so only this machine knows a file outside the project.
    with suppress(OSError):
        candidates.append(Path(LAST_CONFIG.read_text(encoding="utf-8")))
    with suppress(OSError, WabahError):
        label = read_record(RESULTS / f"config{RECORD_SUFFIX}").settings["file"]
        candidates = [path for path in candidates if config_label(path) == label] + [Path(label)]
    return next(filter(Path.is_file, candidates), DEFAULT_CONFIG)
