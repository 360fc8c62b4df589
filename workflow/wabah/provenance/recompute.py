"""Builds the project again from its inputs alone, and compares the numbers."""

import os
import subprocess
import sys
from collections.abc import Iterator, Mapping
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from wabah.errors import WabahError
from wabah.files.atomic import write_atomically
from wabah.files.workspace import RESULTS
from wabah.messages import Message
from wabah.provenance.differences import cells_agree, differences
from wabah.provenance.job import LAST_RECORD
from wabah.provenance.portable import override_words, portable_inputs
from wabah.provenance.project import Project
from wabah.provenance.record import sha256_of_file
from wabah.provenance.results import Results

TOLERANCE = 1e-6
"""Another processor may round differently. On one machine, builds are identical."""


def recompute(project: Project) -> list[Message]:
    """What differs."""
    stored = Results(project.paths.results)
    with TemporaryDirectory(prefix="wabah-recompute-") as scratch:
        build_in(Path(scratch), portable_inputs(project), override_words(project))
        if not Path(scratch, RESULTS, LAST_RECORD).is_file():
            raise WabahError(Message("provenance.rebuild_unfinished"))
        fresh = Results(Path(scratch, RESULTS))
        lines = [
            Message("provenance.number_differs", id=item.id, before=item.before, after=item.after)
            for item in differences(stored, fresh, TOLERANCE)
        ]
        lines += [
            Message("provenance.file_differs", path=RESULTS / path)
            for path in _differing_files(stored, fresh)
        ]
    return lines


def build_in(scratch: Path, inputs: Mapping[str, Path | bytes], options: list[str]) -> None:
    for place, file in inputs.items():
        write_atomically(scratch / place, file if isinstance(file, bytes) else file.read_bytes())
    environment = {key: value for key, value in os.environ.items() if key != "WABAH_CACHE"}
    command = [sys.executable, "-m", "wabah", "run", *options]
    subprocess.run(command, cwd=scratch, env=environment, stdout=subprocess.DEVNULL, check=False)


def _differing_files(stored: Results, fresh: Results) -> Iterator[str]:
    """Among the files of numbers that no table holds, such as trajectories and quantiles."""
    for path in fresh.makers(LAST_RECORD):
        if path.endswith(".csv"):
            old, new = (sha256_of_file(side.folder / path) for side in (stored, fresh))
            if old != new and (old is None or not _numbers_agree(stored, fresh, path)):
                yield path


def _numbers_agree(stored: Results, fresh: Results, path: str) -> bool:
    old, new = stored.rows(path), fresh.rows(path)
    # A table's rows were compared by id, and their notes may name a file that has moved.
    if new and "id" in new[0]:
        return True
    was, now = (_messages_in(side, path) for side in (stored, fresh))

    def agree(before: str, after: str) -> bool:
        """One message may have been written in other words."""
        is_one_message = before in was and was[before] == now.get(after)
        return is_one_message or cells_agree(before, after, TOLERANCE)

    return len(old) == len(new) and all(
        agree(before.get(column, ""), cell)
        for before, after in zip(old, new, strict=True)
        for column, cell in after.items()
    )


def _messages_in(results: Results, path: str) -> dict[str, Any]:
    """Those that the file's job wrote, or passed on from the jobs before it."""
    if (maker := results.makers(LAST_RECORD).get(path)) is None:
        return {}
    records = map(results.record, [*results.record(maker).upstream, maker])
    return {text: value for record in records for text, value in record.messages.items()}
