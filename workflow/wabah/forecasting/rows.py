"""Every region's origins in one table, in order of date."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from wabah.forecasting.history import weekly_levels
from wabah.forecasting.members import RegionMembers
from wabah.forecasting.schedule import Schedule, reporting_days
from wabah.forecasting.targets import TARGETS, Reports, outcomes, reports_in

MEMORY_WEEKS = 156


@dataclass(frozen=True)
class Round:
    """One week's forecasts, and the earlier ones that they may learn from."""

    cutoff: int
    now: slice
    past: slice


@dataclass(frozen=True)
class Rows:
    schedule: Schedule
    regions: tuple[str, ...]
    reports: tuple[Mapping[str, Reports], ...]
    """As reported, whole: whoever reads them must stop at the origin."""
    region: np.ndarray
    origin: np.ndarray
    population: np.ndarray
    scored: np.ndarray
    latest: np.ndarray
    recent: np.ndarray
    levels: np.ndarray
    """(row, target, week), the latest week last."""
    peaks: np.ndarray
    constant: np.ndarray
    varying: np.ndarray
    observed: np.ndarray
    """(row, target, horizon): what was later reported, for scoring."""
    lessons: np.ndarray
    """The same for learning, as log(1 + x), with short gaps bridged."""
    known_on: np.ndarray
    """The day from which each lesson may be used."""

    def rounds(self) -> Iterator[Round]:
        if len(self.origin):
            for cutoff in self.schedule.week_ends(self.origin[0] - 6, self.origin[-1]):
                edges = np.searchsorted(self.origin, cutoff + 7 * np.array([-MEMORY_WEEKS, 0, 1]))
                yield Round(int(cutoff), slice(edges[1], edges[2]), slice(edges[0], edges[1]))

    def taught(self, at: Round, target: int, horizon: int) -> np.ndarray:
        """The rows whose outcome was known when the round began."""
        return at.past.start + np.flatnonzero(self.known_on[at.past, target, horizon] <= at.cutoff)


def gather(
    frames: Mapping[str, pd.DataFrame],
    populations: Mapping[str, float],
    members: Mapping[str, RegionMembers],
    schedule: Schedule,
) -> Rows:
    regions = tuple(sorted(frames))
    reports = tuple(reports_in(frames[name]) for name in regions)
    parts = [
        _region_rows(reporting_days(frames[name]), reports[index], members[name], schedule)
        | {
            "region": np.full(len(members[name].origins), index),
            "population": np.full(len(members[name].origins), float(populations[name])),
        }
        for index, name in enumerate(regions)
    ]
    order = np.argsort(np.concatenate([part["origin"] for part in parts]), kind="stable")
    columns = {key: np.concatenate([part[key] for part in parts])[order] for key in parts[0]}
    return Rows(schedule, regions, reports, **columns)


def _region_rows(
    days: np.ndarray, reports: Mapping[str, Reports], members: RegionMembers, schedule: Schedule
) -> dict[str, np.ndarray]:
    origins, targets = members.origins, range(len(TARGETS))
    ends = origins[:, None] + 7 * np.arange(1, schedule.horizon_weeks + 1)
    bridged = [outcomes(reports, target, ends, bridge=True) for target in targets]
    lessons, known_on = (np.stack(arrays, axis=1) for arrays in zip(*bridged, strict=True))
    levels = weekly_levels(members.recent)
    teaches = np.isin(origins, schedule.lessons_in(days))[:, None, None]
    teaches = teaches & np.isfinite(lessons + levels[..., -1:])
    return {
        "origin": origins,
        "scored": np.isin(origins, schedule.scored_in(days)),
        "latest": np.isin(origins, days[-1:]),
        "recent": members.recent,
        "levels": levels,
        "peaks": members.peaks,
        "constant": members.constant,
        "varying": members.varying,
        "observed": np.stack([outcomes(reports, target, ends)[0] for target in targets], axis=1),
        "lessons": np.log1p(lessons),
        "known_on": np.where(teaches, known_on, np.inf),
    }
