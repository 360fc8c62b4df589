"""Stage 1, the costly work that needs one region only: its compartmental fits at every origin."""

from dataclasses import dataclass, fields
from io import BytesIO

import numpy as np
import pandas as pd

from wabah.cases.options import RepairPolicy
from wabah.cases.repairs import repair
from wabah.forecasting.history import DAYS, SHORTEST_SPAN, recent_days, usable_series, weekly_levels
from wabah.forecasting.projection import project_constant, project_varying
from wabah.forecasting.reproduction import reproduction_by_day
from wabah.forecasting.schedule import Schedule, reporting_days
from wabah.forecasting.targets import CASES, LONGEST_GAP, SOURCES, Reports, ordinals, reports_in
from wabah.forecasting.transmission import fit_window
from wabah.forecasting.window import Window, window_of
from wabah.models.model import Model

WINDOW_DAYS = 28
TOO_SHORT = (
    f"A forecast needs reports that span the last {SHORTEST_SPAN} days, "
    f"at most {LONGEST_GAP} days apart."
)
NO_SERIES = "A forecast needs confirmed cases, deaths or active cases."


@dataclass(frozen=True)
class RegionMembers:
    """One row for each origin from which something can be forecast. NaN marks what cannot."""

    origins: np.ndarray
    recent: np.ndarray
    """(origin, target, day), as `recent_days` gives them."""
    peaks: np.ndarray
    constant: np.ndarray
    """(origin, target, week): the forecast of the constant-parameter fit."""
    varying: np.ndarray
    reason: str
    """Why nothing can be forecast from the latest day; empty if something can."""

    def to_bytes(self) -> bytes:
        stream = BytesIO()
        for field in fields(self):
            np.save(stream, getattr(self, field.name), allow_pickle=False)
        return stream.getvalue()

    @classmethod
    def from_bytes(cls, content: bytes) -> "RegionMembers":
        stream = BytesIO(content)
        origins, recent, peaks, constant, varying, reason = (np.load(stream) for _ in fields(cls))
        return cls(origins, recent, peaks, constant, varying, str(reason))


def region_members(
    frame: pd.DataFrame, population: float, model: Model, schedule: Schedule, policy: RepairPolicy
) -> RegionMembers:
    """`frame` is as reported. Each origin sees, and repairs, only the rows up to itself."""
    days, reported, weeks = reporting_days(frame), reports_in(frame), schedule.horizon_weeks
    row_days = ordinals(frame)
    origins, rows = [], []
    for origin in schedule.origins_in(days):
        seen = frame.iloc[: np.searchsorted(row_days, origin, side="right")]
        sound = usable_series(reports_in(repair(seen, policy, population)[0]), origin)
        # A target whose latest values were all set aside is not fitted, but forecast as reported.
        known = usable_series(reported, origin) | sound
        if any(series in known for series in SOURCES):
            origins.append(origin)
            rows.append(
                _members_at(known, window_of(sound, origin, WINDOW_DAYS), population, model, weeks)
            )
    shapes = [(len(SOURCES), *rest) for rest in ((DAYS,), (), (weeks,), (weeks,))]
    recent, peaks, constant, varying = (
        np.array([row[index] for row in rows]).reshape(len(rows), *shape)
        for index, shape in enumerate(shapes)
    )
    reason = "" if origins and origins[-1] == days[-1] else TOO_SHORT if len(days) else NO_SERIES
    return RegionMembers(np.array(origins, np.int64), recent, peaks, constant, varying, reason)


def reproduction_over_time(
    frame: pd.DataFrame, population: float, model: Model, policy: RepairPolicy
) -> pd.DataFrame:
    """R(t) and its 95 % interval, on the table's days that tell it: none, if it is too short."""
    repaired = repair(frame, policy, population)[0]
    table = repaired[["day", "date"]].reset_index(drop=True)
    estimates = reproduction_by_day(reports_in(repaired), ordinals(repaired), population, model)
    table[["value", "lower", "upper"]] = estimates
    return table[np.isfinite(estimates).all(axis=1)].reset_index(drop=True)


def _members_at(
    known: dict[str, Reports], window: Window, population: float, model: Model, weeks: int
) -> tuple[np.ndarray, ...]:
    recent, peaks = recent_days(known)
    levels = weekly_levels(recent)
    forecasts = np.full((2, len(SOURCES), weeks), np.nan)
    with np.errstate(all="ignore"):
        if fit := fit_window(model, population, window, varying=False):
            forecasts[0] = project_constant(fit, weeks)
        if fit := fit_window(model, population, window, varying=True):
            forecasts[1] = project_varying(fit, weeks, levels, peaks[CASES])
    forecasts[:, np.isnan(peaks)] = np.nan
    return recent, peaks, *np.clip(forecasts, 0, population)
