"""Quantiles around a forecaster's median, from the errors that it has made so far.

Errors above and below the median each get a scale, regressed on how hard the forecast looks, and
a shape, which is that of the past errors divided by their scales.
"""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
from scipy.special import expit, stdtrit

from wabah.forecasting.predictors.predictors import Predictors
from wabah.forecasting.predictors.rounds import Update
from wabah.forecasting.recent import TREND_PERIODS
from wabah.forecasting.targets import Target
from wabah.forecasting.training.regression import (
    Term,
    importance,
    usual_error,
    walk_forward,
    with_priors,
)
from wabah.forecasting.tuning import PSEUDO_COUNT, tuned
from wabah.scoring.quantiles import CENTRAL_LEVELS, MEDIAN, QUANTILE_LEVELS

_TUNED = tuned("intervals")
_PRIOR_SHAPE = stdtrit(5, 0.5 + CENTRAL_LEVELS / 2) / 0.95
"""Student's t with 5 degrees of freedom, folded and with a mean of 1."""
_RATIOS = np.concatenate([[0], np.geomspace(0.05, 20, 60)])
"""The edges of the histogram of errors over their scales."""
_MOST_LIKELY_ZERO = 0.98
"""So that no forecast is certain of 0."""


def quantiles_around(
    known: Predictors, outcome: np.ndarray, medians: Mapping[str, np.ndarray], kept: np.ndarray
) -> dict[str, np.ndarray]:
    """For each forecaster, (kept task, target, horizon, quantile), in people."""
    tasks = known.tasks
    shape = (kept.sum(), *tasks.shape[1:], len(QUANTILE_LEVELS))
    found = {name: np.full(shape, np.nan) for name in medians}
    for target in tasks.targets:
        errors = _ErrorModel(known, target, outcome[:, target].T, kept)
        for name, median in medians.items():
            if np.isfinite(median[kept, target]).any():
                found[name][:, target] = errors.log_quantiles(median[:, target].T).T
    for logs in found.values():
        np.expm1(np.clip(logs, 0, np.log1p(tasks.population[kept, None, None, None])), out=logs)
    return found


class _ErrorModel:
    """Of one target. Arrays are (horizon, task), and `centre` is a median of log(1 + x)."""

    def __init__(
        self, known: Predictors, target: int, outcome: np.ndarray, kept: np.ndarray
    ) -> None:
        tasks, growth, recent = known.tasks, known.growth, known.tasks.recent
        self.tasks, self.growth, self.target, self.kept = tasks, growth, target, kept
        self.outcome, self.rounds = outcome, tasks.rounds[target]
        self.by_region = self.rounds.by_region(tasks.region)
        self.importance = importance(tasks, target, _TUNED.size_power)
        lasting = np.minimum(tasks.ahead[:, 0], TREND_PERIODS) - 1
        self.trend = growth.unchecked[:, target].T[lasting]
        """Kept up for as long again as it has been measured."""
        highest = np.maximum(recent.peak[:, target], recent.levels[:, target].max(axis=1))
        record = np.log(_TUNED.headroom * (highest + 4 * PSEUDO_COUNT))
        self.ceiling = np.where(growth.has_peaked, record, np.maximum(record, self.trend))
        """The log count above which counts grow in step with their error, not exponentially."""

    def log_quantiles(self, centre: np.ndarray) -> np.ndarray:
        """(quantile, horizon, kept task)."""
        kept = self.kept
        free = np.tile(centre[:, kept], (len(QUANTILE_LEVELS), 1, 1))
        for side, terms in self._difficulty(centre).items():
            errors = side * (self.outcome - centre)
            errors[~(errors > 0)] = np.nan
            scales = self._scales(terms, errors)
            free[MEDIAN + side :: side] += side * scales[:, kept] * self._shape(errors / scales)
        ceiling = np.maximum(self.ceiling, centre)[:, kept]
        # Errors learnt on the log scale at the foot of a wave would be absurd near its top.
        logs = np.minimum(free, ceiling) + np.log1p(np.maximum(free - ceiling, 0))
        if (centre[:, kept] < np.log1p(_TUNED.rare)).any():
            logs = _with_zeros(logs, self._zero_probability(centre)[:, kept])
        return self._widened_for_doubts(logs)

    def _difficulty(self, centre: np.ndarray) -> dict[int, dict[str, Term]]:
        """The terms of the errors' log scale, below the median (-1) and above it (1)."""
        tasks, growth, target, usual = self.tasks, self.growth, self.target, usual_error(self.tasks)
        noise = np.log1p(np.exp(-centre) / usual**2) / 2
        # The counting noise of small counts says nothing of how hard these weeks are.
        misses = np.minimum(np.abs(self.outcome - centre), 2)
        misses /= np.exp(_TUNED.noise_power * noise)
        size = (tasks.recent.levels[:, target, -1] + 1) ** 0.3
        lately = self.rounds.mean(misses, _TUNED.recent_half_life, usual, size)[0]
        shared = np.tanh(np.maximum(growth.panel.growth[:, [Target.CASES, target]], 0))
        above = growth.above_peak[:, target]
        values = {
            "usual": 1,
            "small_count": noise,
            "large_count": (np.minimum(centre, 10) - 5) / 3,
            "recent_errors": np.log((lately + 0.05) / (usual[0] + 0.05)),
            "roughness": np.log(growth.roughness[:, target] + 0.1) + 1,
            "last_days": np.abs(tasks.recent.last_days[:, target]),
            "change": np.minimum(np.abs(centre - tasks.level[:, target]), 2),
            "growth": shared.max(axis=1),
            "height": above,
            "record": np.maximum(above, 0),
        }
        sides = {}
        for side, priors in ((-1, _TUNED.lower_priors), (1, _TUNED.upper_priors)):
            # Until a wave has been seen to turn, steady growth may well go on.
            damping = np.maximum(side * (self.trend - centre), 0)
            damping *= growth.steadiness[:, target] * ~growth.has_peaked
            own = {"damping": np.log1p((damping / usual / 2) ** 2) / 2}
            terms = sides[side] = with_priors(values | own, _TUNED.priors | priors)
            terms["usual"] = replace(terms["usual"], mean=np.log(usual) + terms["usual"].mean)
        return sides

    def _scales(self, terms: dict[str, Term], errors: np.ndarray) -> np.ndarray:
        """The mean of the errors to one side, by a gamma regression."""
        worst, half_life = _TUNED.worst_ratio, _TUNED.half_life
        parts = (np.where(np.isnan(one.values), 0, one.values) * one.mean for one in terms.values())
        ratios = np.minimum(errors / np.exp(sum(parts)), worst)
        panel = self.rounds.mean(ratios, half_life, 1.0)
        own = self.by_region.mean(ratios, half_life, panel, prior_count=_TUNED.region_outcomes)
        terms = terms | with_priors({"region": np.log(own / panel)}, _TUNED.priors)
        weights = np.isfinite(errors) * self.importance

        def residuals(new: Update, log_scales: np.ndarray) -> np.ndarray:
            return np.minimum(errors.take(new.places) * np.exp(-log_scales), worst) - 1

        return np.exp(walk_forward(self.rounds, terms, residuals, weights, half_life))

    def _shape(self, ratios: np.ndarray) -> np.ndarray:
        """(central level, horizon, kept task): the past ratios' quantiles, drawn to the prior."""
        used, place = np.unique(self.rounds.of_task[self.kept], return_inverse=True)
        bins = np.minimum(_RATIOS.searchsorted(ratios), len(_RATIOS) - 1)
        counts = self.rounds.histogram(bins, np.isfinite(ratios), len(_RATIOS), _TUNED.half_life)
        counts = counts[used]
        below = counts.cumsum(axis=-1)
        total = below[..., -1:]
        wanted = (total * CENTRAL_LEVELS)[..., None] - below[..., None, :-1]
        filled = np.clip(wanted / np.maximum(counts[..., None, 1:], 1e-100), 0, 1)
        trust = total / (total + _TUNED.shape_outcomes)
        seen = (filled * np.diff(_RATIOS)).sum(axis=-1)
        return (trust * seen + (1 - trust) * _PRIOR_SHAPE)[place].T

    def _zero_probability(self, centre: np.ndarray) -> np.ndarray:
        """That of a count of 0 in a rare disease, by a logistic regression."""
        levels, rare = self.tasks.recent.levels[:, self.target], centre < np.log1p(_TUNED.rare)
        values = {
            "intercept": np.array(1),
            "median": centre,
            "recent_zeros": (levels < 0.5).mean(axis=1),
            "recent_level": np.log1p(levels.mean(axis=1)),
        }
        terms = with_priors(values, _TUNED.zero_priors)

        # A quarter is the most that the logistic loss curves, so no step overshoots.
        def residuals(new: Update, logits: np.ndarray) -> np.ndarray:
            return 4 * ((new.outcomes == 0) - expit(logits))

        logits = walk_forward(self.rounds, terms, residuals, rare / 4, _TUNED.half_life)
        # A median of one case or more stands as the forecaster gave it.
        most = np.where(centre < np.log(2), _MOST_LIKELY_ZERO, 0.49)
        return rare * np.minimum(expit(logits), most)

    def _widened_for_doubts(self, logs: np.ndarray) -> np.ndarray:
        """A forecast from imputed counts reaches further ahead than its horizon says. One from a
        jump may rest on a mistake, so its lower quartile and all below are lowered by the jump."""
        recent, at = self.tasks.recent, (self.kept, self.target)
        imputed = recent.set_aside[at].sum(axis=1)
        widened = logs + (logs - logs[MEDIAN]) * (np.sqrt(1 + imputed / self.tasks.ahead) - 1)
        return widened - np.clip(2 - 4 * QUANTILE_LEVELS, 0, 1)[:, None, None] * recent.excess[at]


def _with_zeros(logs: np.ndarray, probability: np.ndarray) -> np.ndarray:
    """`logs` are quantiles, along the first axis, that put half of the outcomes above the median.

    Those up to `probability` become 0. Where that is over half, the others spread over the rest.
    """
    levels = QUANTILE_LEVELS[:, None, None]
    wanted = 1 - (1 - levels) * np.maximum(0.5 / (1 - probability), 1)
    place = np.interp(wanted, QUANTILE_LEVELS, np.arange(len(QUANTILE_LEVELS))).round(9)
    below, above = (np.take_along_axis(logs, f(place).astype(int), 0) for f in (np.floor, np.ceil))
    moved = below + place % 1 * (above - below)
    # Beyond the zeros, the next count is 1.
    least = np.log(2) * (probability > 0.5)
    return np.where(levels <= probability, 0 * logs, np.maximum(moved, least))
