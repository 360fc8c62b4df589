"""The weekly rhythm of daily reports."""

import numpy as np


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
