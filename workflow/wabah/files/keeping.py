"""Moves a user's file aside, before another takes its name."""

import os
from itertools import count
from pathlib import Path

from wabah.messages import Message


def keep_beside(path: Path) -> Path:
    """As report.edited.docx, then report.edited-2.docx, and so on."""
    marks = (f"edited-{number}" if number > 1 else "edited" for number in count(1))
    places = (path.with_name(f"{path.stem}.{mark}{path.suffix}") for mark in marks)
    return path.rename(next(place for place in places if not os.path.lexists(place)))


def kept_message(path: Path, kept: Path) -> Message:
    return Message("files.kept", path=path, kept=kept)
