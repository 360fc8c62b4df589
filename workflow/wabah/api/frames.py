"""DataFrames into the API, and out of it."""

from collections.abc import Iterable
from dataclasses import fields
from typing import Any

import pandas as pd

from wabah.errors import WabahError
from wabah.messages import Message


def as_frame(cases: object) -> pd.DataFrame:
    if not isinstance(cases, pd.DataFrame):
        raise WabahError(Message("fitting.not_a_frame"))
    return cases


def frame_of(kind: Any, items: Iterable[Any]) -> pd.DataFrame:
    """One row for each of these dataclasses."""
    return in_english(pd.DataFrame(map(vars, items), columns=[f.name for f in fields(kind)]))


def in_english(frame: pd.DataFrame) -> pd.DataFrame:
    """With each message as a `str`."""
    worded = {
        name: [str(cell) if isinstance(cell, Message) else cell for cell in column]
        for name, column in frame.items()
        if column.dtype == object and any(isinstance(cell, Message) for cell in column)
    }
    return frame.assign(**worded)
