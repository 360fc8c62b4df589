"""Sets aside values that cannot be right, looking only at the rows that it is given."""

import datetime
from dataclasses import dataclass

import pandas as pd

from wabah.cases.options import SERIES, RepairPolicy


@dataclass(frozen=True)
class Repair:
    day: int
    date: datetime.date | None
    series: str
    check: str
    before: float
    after: float


def repair(
    frame: pd.DataFrame, policy: RepairPolicy, population: float | None
) -> tuple[pd.DataFrame, list[Repair]]:
    frame, repairs = frame.copy(), []
    for series in frame.columns.intersection(SERIES) if policy.impossible == "drop" else ():
        for index in frame.index[frame[series] < 0]:
            date = frame.at[index, "date"].date() if "date" in frame else None
            day, before = int(frame.at[index, "day"]), float(frame.at[index, series])
            repairs.append(Repair(day, date, series, "negative", before, float("nan")))
            frame.at[index, series] = float("nan")
    return frame, repairs
