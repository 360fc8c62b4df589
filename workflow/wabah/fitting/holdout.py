"""Splits a table into training and held-out periods, before anything is cleaned or fitted."""

from dataclasses import dataclass, fields

import numpy as np
import pandas as pd

from wabah.cases.observations import Observations
from wabah.cases.repairs import Repair, repaired
from wabah.config.table import RepairPolicy
from wabah.errors import WabahError
from wabah.fitting.defaults import HELD_OUT_PERIODS
from wabah.messages import Message
from wabah.tables.periods import Period
from wabah.tables.series import ACTIVE, TOTALS, count_of


@dataclass(frozen=True)
class Split:
    """`day` counts from the first training row. Repairs of `training` saw no held-out row."""

    training: Observations
    held_out: Observations
    repairs: pd.DataFrame
    """The fit's, and those of the whole table, on which R(t) and the forecasts rest."""


def split_table(
    table: Observations,
    policy: RepairPolicy,
    holdout_days: int | None = None,
    fit_days: int | None = None,
) -> Split:
    days, period = table.frame["day"].to_numpy(int), table.period
    if holdout_days is None:
        usual = min(HELD_OUT_PERIODS[period.name], (period.count(days[-1]) + 1) // 4)
        holdout_days = round(usual * period.days)
    cut = days[-1] - _span(holdout_days, period)
    if cut < days[0]:
        raise WabahError(
            Message("fitting.holdout_too_long", holdout_days=holdout_days, days=days[-1] + 1)
        )
    before, repairs = repaired(table.as_of(cut), policy)
    whole, whole_table_repairs = repaired(table, policy)
    training = before.frame
    if fit_days:
        last = training["day"].iloc[-1] if period.months else cut
        training = training[training["day"] > last - _span(fit_days, period)]
    reported = training[table.series].notna().any(axis=1)
    if not reported.any():
        raise WabahError(Message("fitting.no_counts_in_window"))
    first = int(training["day"][reported].iloc[0])
    earlier = [item for item in repairs if item.day < first]
    repairs = [item for item in repairs if item.day >= first]
    repairs += [item for item in whole_table_repairs if item.day > cut]
    parts = training[training["day"] >= first], whole.frame[days > cut]
    kept, held_out = (
        table.with_frame(part.assign(day=part["day"] - first).reset_index(drop=True))
        for part in (_summed_without(part, [*earlier, *repairs]) for part in parts)
    )
    return Split(kept, held_out, _repair_table(repairs, whole_table_repairs, cut))


def _repair_table(fitted: list[Repair], whole: list[Repair], cut: float) -> pd.DataFrame:
    """`cut` is the last day before the held-out ones."""
    in_fit, in_forecast = ({(r.day, r.series): r for r in found} for found in (fitted, whole))
    rows = [
        vars(item)
        | {
            "split": "holdout" if item.day > cut else "train" if place in in_fit else "",
            "in_forecast": "yes" if place in in_forecast else "no",
        }
        for place, item in sorted((in_forecast | in_fit).items())
    ]
    return pd.DataFrame(rows, columns=[*(f.name for f in fields(Repair)), "split", "in_forecast"])


def _summed_without(part: pd.DataFrame, repairs: list[Repair]) -> pd.DataFrame:
    """Sums lose the false counts that were set aside. Beside active cases they must balance.

    A negative count corrects earlier ones, so it stays, unless those were taken out already.
    """
    part = part.copy()
    for total in () if ACTIVE in part else TOTALS:
        taken_out = 0.0
        for item in repairs:
            if item.series == count_of(total) and item.check in ("spike", "negative"):
                change = max(item.before, -taken_out)
                part.loc[part["day"] > item.day, total] -= change
                taken_out += change
    return part


def _span(days: int, period: Period) -> float:
    """Months and years differ in length, so a span is the nearest whole number of them."""
    if not period.months or not days:
        return days
    return float(np.floor((max(period.count(days), 1) - 0.5) * period.days))
