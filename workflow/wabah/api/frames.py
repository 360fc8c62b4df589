"""DataFrames into the API, and out of it."""

from collections.abc import Iterable
from dataclasses import asdict, fields
from typing import Any

import pandas as pd

from wabah.cases.table import CaseTable
from wabah.errors import WabahError


def usable(read: CaseTable | WabahError) -> tuple[CaseTable, float]:
    if isinstance(read, WabahError):
        raise read
    table = read.require_usable()
    if table.population is None:
        raise WabahError("the table gives no population. Pass population=N.")
    return table, table.population


def as_frame(cases: object) -> pd.DataFrame:
    if not isinstance(cases, pd.DataFrame):
        raise WabahError("cases must be a DataFrame. Read a file first, as with pandas.read_csv.")
    return cases


def frame_of(kind: Any, items: Iterable[Any]) -> pd.DataFrame:
    return pd.DataFrame(map(asdict, items), columns=[field.name for field in fields(kind)])
