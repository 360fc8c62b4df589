"""Tells, when a run ends, of the files that it kept and of those that it could not write."""

import sys

from wabah.files.keeping import kept_message
from wabah.provenance.job_files import take_news


def print_file_news() -> int:
    """Returns the exit status: 1 if a file could not be written."""
    news = take_news()
    for path, kept in news:
        if kept:
            print(kept_message(path, kept))
    sys.stdout.flush()
    unwritten = [path for path, kept in news if not kept]
    for path in unwritten:
        print(
            f"wabah: error: {path} could not be written, so it is still the old file. Close it in "
            "Word, Excel or the program that has it open. If it is read-only, make it writable. "
            "Then run `wabah run` again.",
            file=sys.stderr,
        )
    return int(bool(unwritten))
