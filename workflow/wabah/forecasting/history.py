"""What was known of a region at an origin, as regular daily series."""

from collections.abc import Mapping

import numpy as np

from wabah.forecasting.targets import ACTIVE, LONGEST_GAP, SOURCES, Reports

WEEKS = 8
DAYS = 7 * WEEKS
SHORTEST_SPAN = 14
STALEST = 6
FEW = 5.0
"""Added to counts before they are compared, so that chance in small ones is no growth."""


def usable_series(reports: Mapping[str, Reports], origin: int) -> dict[str, Reports]:
    """Each series up to the origin, if a forecast can start from it."""
    found = {series: _usable(whole.until(origin), origin) for series, whole in reports.items()}
    return {series: recent for series, recent in found.items() if recent}


def _usable(reports: Reports, origin: int) -> Reports | None:
    """The reports since the last long gap, if they are fresh and span two weeks."""
    days = reports.days
    if not len(days) or origin - days[-1] > STALEST:
        return None
    gaps = np.flatnonzero(np.diff(days) > LONGEST_GAP)
    start = gaps[-1] + 1 if len(gaps) else 0
    if days[-1] - days[start] < SHORTEST_SPAN:
        return None
    return Reports(days[start:], reports.values[start:])


def recent_days(known: Mapping[str, Reports]) -> tuple[np.ndarray, np.ndarray]:
    """(target, day): new cases, new deaths and active cases on the last `DAYS` days. And each
    target's highest level before the last four weeks. NaN for a series that is not `known`.

    A report is spread evenly over the days since the one before, and the first week stands in for
    the days before the table. These are inputs to forecasters, never shown or scored as data.
    """
    recent, peaks = np.full((len(SOURCES), DAYS), np.nan), np.full(len(SOURCES), np.nan)
    for target, series in enumerate(SOURCES):
        if reports := known.get(series):
            days = np.arange(reports.days[0], reports.days[-1] + 1)
            daily = np.interp(days, reports.days, reports.values)
            daily = np.maximum(daily if target == ACTIVE else np.diff(daily), 0)
            missing = max(DAYS - len(daily), 0)
            filler = daily[:1] if target == ACTIVE else daily[:7]
            daily = np.concatenate([filler[np.arange(-missing, 0) % len(filler)], daily])
            recent[target] = daily[-DAYS:]
            # Over a fortnight, so that one backlog does not make a peak.
            fortnights = np.convolve(daily[:-28], np.ones(14), "valid")
            peaks[target] = fortnights.max() / (14 if target == ACTIVE else 2)
    return recent, peaks


def weekly_levels(recent: np.ndarray) -> np.ndarray:
    """(..., target, week): each target's value in the last `WEEKS` weeks."""
    weeks = recent.reshape(*recent.shape[:-1], WEEKS, 7)
    levels = weeks.sum(axis=-1)
    levels[..., ACTIVE, :] = weeks[..., ACTIVE, :, -1]
    return levels


def weekday_factors(daily: np.ndarray) -> np.ndarray:
    """(..., day): how far each day's weekday is over- or under-reported; 1 is average.

    The pattern is shrunk towards none by the share of it that chance explains.
    """
    totals = np.cumsum(np.concatenate([np.zeros_like(daily[..., :1]), daily], axis=-1), axis=-1)
    around = (totals[..., 7:] - totals[..., :-7]) / 7
    count = around.shape[-1] // 7
    shape = (*daily.shape[:-1], count, 7)
    expected = around[..., -7 * count :].reshape(shape)
    seen = daily[..., -7 * count - 3 : -3].reshape(shape)
    weights = expected / (expected + 5) + 1e-9
    ratios = np.where(expected > 1e-9, seen / np.maximum(expected, 1e-9), 1)
    means = (weights * ratios).sum(axis=-2) / weights.sum(axis=-2)
    scatter = (weights * (ratios - means[..., None, :]) ** 2).sum(axis=(-1, -2))
    chance = scatter / weights.sum(axis=(-1, -2)) / max(count - 1, 1)
    real = np.clip(1 - chance / (means.var(axis=-1, ddof=1) + 1e-9), 0, 1) * (count > 1)
    factors = np.maximum(1 + real[..., None] * (means - 1), 0.01)
    factors /= factors.mean(axis=-1, keepdims=True)
    return factors[..., (np.arange(-daily.shape[-1], 0) + 3) % 7]
