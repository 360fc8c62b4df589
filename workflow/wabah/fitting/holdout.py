"""Splits a table into training and held-out days, before anything is cleaned or fitted."""

from dataclasses import dataclass

import pandas as pd

from wabah.cases.options import SERIES, RepairPolicy
from wabah.cases.repairs import Repair, repair
from wabah.errors import WabahError

_USUAL_HOLDOUT_DAYS = 14


@dataclass(frozen=True)
class Split:
    """`day` counts from the first training row. Repairs of `training` saw no held-out row."""

    training: pd.DataFrame
    held_out: pd.DataFrame
    repairs: list[Repair]
    whole_table_repairs: list[Repair]


def split_table(
    frame: pd.DataFrame,
    population: float,
    policy: RepairPolicy,
    holdout_days: int | None = None,
    fit_days: int | None = None,
) -> Split:
    last_day = int(frame["day"].iloc[-1])
    if holdout_days is None:
        holdout_days = min(_USUAL_HOLDOUT_DAYS, (last_day + 1) // 4)
    cut = last_day - holdout_days
    if cut < 0:
        raise WabahError(
            f"holdout_days is {holdout_days}, and the table spans only {last_day + 1} days. "
            "Lower holdout_days, or widen start and end."
        )
    training, repairs = repair(frame[frame["day"] <= cut], policy, population)
    whole, whole_table_repairs = repair(frame, policy, population)
    if fit_days:
        training = training[training["day"] > cut - fit_days]
    reported = training[[name for name in SERIES if name in training]].notna().any(axis=1)
    if not reported.any():
        raise WabahError("the training days hold no counts. Lower holdout_days, or raise fit_days.")
    first = int(training["day"][reported].iloc[0])
    repairs = [item for item in repairs if item.day >= first]
    repairs += [item for item in whole_table_repairs if item.day > cut]
    parts = training[training["day"] >= first], whole[whole["day"] > cut]
    training, held_out = (p.assign(day=p["day"] - first).reset_index(drop=True) for p in parts)
    return Split(training, held_out, repairs, whole_table_repairs)
