"""The work that needs one region only: its history and its compartmental fits at every origin."""

from dataclasses import dataclass, fields, replace
from io import BytesIO
from typing import Self

import numpy as np

from wabah.cases.observations import Observations
from wabah.config.table import RepairPolicy
from wabah.forecasting.frequency import WEEKLY, day_zero
from wabah.forecasting.recent import Recent, first_wave_share, recent_history
from wabah.forecasting.schedule import Schedule
from wabah.forecasting.snapshots import snapshots_at, usable_series
from wabah.forecasting.targets import SOURCES, Target, TimeSeries, reporting_days, series_in
from wabah.forecasting.transmission.fit import fit_window
from wabah.forecasting.transmission.projection import (
    WindowEnd,
    end_of,
    project_constant,
    project_varying,
)
from wabah.forecasting.transmission.window import window_of
from wabah.messages import Message, verbatim
from wabah.models.model import Model
from wabah.tables.periods import YEAR

_WINDOW_WEEKS = 4


@dataclass(frozen=True)
class Refits:
    """One row for each origin from which something can be forecast. NaN marks what cannot."""

    origins: np.ndarray
    constant: np.ndarray
    """(origin, target, horizon): the forecast of the fit with constant transmission."""
    varying: np.ndarray
    recent: Recent
    reason: Message | None
    """Why nothing can be forecast from the latest day, if that is so."""

    def to_bytes(self) -> bytes:
        stream = BytesIO()
        for array in (str(self.reason or ""), self.origins, self.constant, self.varying):
            np.save(stream, array, allow_pickle=False)
        for array in vars(self.recent).values():
            np.save(stream, array, allow_pickle=False)
        return stream.getvalue()

    @classmethod
    def from_bytes(cls, content: bytes) -> Self:
        stream = BytesIO(content)
        reason, origins, constant, varying = (np.load(stream) for _ in range(4))
        recent = Recent(*(np.load(stream) for _ in fields(Recent)))
        return cls(origins, constant, varying, recent, verbatim(reason) if str(reason) else None)


def refit_region(
    table: Observations, model: Model, schedule: Schedule, policy: RepairPolicy
) -> Refits:
    """`table` is as reported. Each origin sees, and repairs, only the rows up to itself."""
    model.require_ordinary(Message("forecast.work"))
    reported, frequency = series_in(table), schedule.frequency
    days = reporting_days(reported)
    planned = schedule.origins_in(days[:0] if table.period == YEAR else days)
    origins, fitted, known = [], [], []
    is_lost = False
    for origin, then in zip(planned, snapshots_at(table, planned, policy), strict=True):
        sound = usable_series(then.series, origin, frequency)
        is_lost = any(name not in then.series for name, *_ in then.doubts)
        # A target whose latest values were all set aside is not fitted, but forecast as reported.
        unfitted = {name: reported[name] for name in then.series.keys() - sound.keys()}
        either = usable_series(unfitted, origin, frequency) | sound
        if any(name in either for name in SOURCES):
            origins.append(origin)
            fitted.append(sound)
            known.append(replace(then, series=either))
    recent = recent_history(known, frequency)
    constant, varying = _projections(table, model, schedule, origins, fitted, recent)
    reason = None
    if not origins or origins[-1] != days[-1]:
        reason = Message("forecast.in_doubt") if is_lost else _reason(table, days, schedule)
    return Refits(np.array(origins, np.int64), constant, varying, recent, reason)


@np.errstate(all="ignore")
def _projections(
    table: Observations,
    model: Model,
    schedule: Schedule,
    origins: list[int],
    series: list[dict[str, TimeSeries]],
    recent: Recent,
) -> np.ndarray:
    """With constant and then with varying transmission. Monthly counts show too little of it."""
    weeks = schedule.horizon
    made = np.full((2, len(origins), len(SOURCES), weeks), np.nan)
    if schedule.frequency != WEEKLY or not origins:
        return made
    constant: dict[int, WindowEnd] = {}
    varying: dict[int, WindowEnd] = {}
    zero = day_zero(table.frame)
    for row, origin in enumerate(origins):
        window = window_of(series[row], origin, _WINDOW_WEEKS, WEEKLY, zero)
        for ends in (constant, varying):
            if fit := fit_window(model, table.population, window, varying=ends is varying):
                ends[row] = end_of(fit)
    for rows in _batches(model, list(constant)):
        made[0, rows] = project_constant(model, [constant[row] for row in rows], weeks)
    first_wave = first_wave_share(recent)
    # Of new cases, or else of whichever series the table has.
    first_wave = np.where(
        np.isnan(recent.peak[:, Target.CASES]), first_wave.max(axis=1), first_wave[:, Target.CASES]
    )
    for rows in _batches(model, list(varying)):
        reported = recent.levels[rows], recent.peak[rows, Target.CASES], first_wave[rows]
        made[1, rows] = project_varying(model, [varying[row] for row in rows], weeks, *reported)
    made[:, np.isnan(recent.peak)] = np.nan
    return np.clip(made, 0, table.population)


def _batches(model: Model, rows: list[int]) -> list[list[int]]:
    """A batch of runs shares its times, which matters only if the model reads them."""
    return [[row] for row in rows] if model.depends_on_time or not rows else [rows]


def _reason(table: Observations, days: np.ndarray, schedule: Schedule) -> Message:
    if not table.dated:
        return Message("forecast.undated")
    if not len(days):
        return Message("forecast.no_series")
    if table.period == YEAR:
        return Message("forecast.yearly")
    if schedule.frequency == WEEKLY:
        return Message("forecast.too_few_weeks")
    return Message("forecast.too_few_months")
