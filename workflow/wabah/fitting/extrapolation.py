"""Runs a model past its data, one period at a time, with rates that respond to the epidemic.

A fit's trajectory and the forecasts both use this, each with settings of its own. A state is an
array (run, solver column), and the logs of the rates in one period are (rate, run).
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

Rule = Callable[[Sequence[np.ndarray]], np.ndarray]
"""From the states so far, to the logs of the rates in the next period."""
Advance = Callable[[int, np.ndarray, np.ndarray], np.ndarray]
"""From a period's number, the logs of its rates and its first state, to its last state."""


def extrapolate(
    rule: Rule, advance: Advance, state: np.ndarray, periods: int
) -> tuple[np.ndarray, np.ndarray]:
    """The logs of the rates as (rate, run, period), and the states as (run, period + 1, column)."""
    logs, states = [], [state]
    for period in range(periods):
        logs.append(rule(states))
        states.append(advance(period, logs[-1], states[-1]))
    return np.stack(logs, axis=-1), np.stack(states, axis=1)


@dataclass(frozen=True)
class Feedback:
    """The `Rule` by which rates follow a trend, and respond to the growth in the number infected.

    Each lag gives one term: how far the infected of that many days ago have grown since the data
    ended. The first term counts only a rise, as people react more to that than to a fall.
    """

    trend: np.ndarray
    """(rate, run, day): the logs without any response."""
    lags: Sequence[int]
    powers: np.ndarray
    """(rate, lag): the change in a rate's log for a unit of each term."""
    strength: np.ndarray
    """(rate, run), or (run): a factor on the whole response."""
    growth: Callable[[np.ndarray, np.ndarray], np.ndarray]
    """From a later and an earlier state, to the change in the log of the infected."""
    past: Sequence[np.ndarray]
    """The daily states up to the end of the data. The first also stands for all days before it."""

    def __call__(
        self, states: Sequence[np.ndarray], depletion: np.ndarray | float = 0.0
    ) -> np.ndarray:
        """`depletion` is a further fall in the logs, as the susceptible within reach run out."""

        def on(day: int) -> np.ndarray:
            return states[day] if day > 0 else self.past[max(len(self.past) - 1 + day, 0)]

        today = len(states) - 1
        terms = np.array([self.growth(on(today - lag), on(-lag)) for lag in self.lags])
        terms[0] = np.maximum(terms[0], 0)
        return self.trend[..., today] + self.strength * (self.powers @ terms - depletion)
