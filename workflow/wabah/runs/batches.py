"""Hundreds of runs at once, each with its error checked."""

from collections.abc import Mapping, Sequence
from contextlib import suppress

import numpy as np
from numpy.typing import ArrayLike

from wabah.config.limits import TOTAL_STEPS
from wabah.errors import WabahError
from wabah.models.model import DAYS_IN, Model
from wabah.models.simulate import Method, simulate
from wabah.models.solvers.ordinary import RK4

_TOLERANCE = 1e-5
_STEPS_IN_AN_INTERVAL = (2, 8, 32)
_VALUES_AT_ONCE = 2_000_000


def check_work(model: Model, runs: int, times: np.ndarray) -> None:
    """Refuses a batch of runs that would take hours, before any of them is made."""
    days = (times[-1] - times[0]) * DAYS_IN[model.time_unit]
    TOTAL_STEPS.check(runs * max(len(times), days) * sum(_STEPS_IN_AN_INTERVAL[:2]))


def run_many(
    model: Model,
    values: Mapping[str, ArrayLike],
    starts: np.ndarray,
    times: np.ndarray,
    series: Sequence[str],
    contact: ArrayLike = 1.0,
) -> np.ndarray:
    """(series, run, time); NaN for a run that cannot be integrated.

    `starts` is (run, compartment), and each value a number or (run, interval or 1). RK4 is quick
    enough for all; the model's own solver redoes the runs for which it is too coarse.
    """
    given = {name: np.asarray(value, float) for name, value in values.items()}

    def solved(runs: np.ndarray, solver: Method | None) -> np.ndarray:
        chosen = {name: value[runs] if value.ndim == 2 else value for name, value in given.items()}
        paths = simulate(model, chosen, starts[runs], times, solver, contact)
        return np.array([paths[name] for name in series])

    found = np.full((len(series), len(starts), len(times)), np.nan)
    batches = 1 + len(times) * (starts.size + len(starts) * len(given)) // _VALUES_AT_ONCE
    for runs in np.array_split(np.arange(len(starts)), min(batches, len(starts))):
        for steps in _STEPS_IN_AN_INTERVAL if model.ordinary is model else ():
            if len(runs):
                step = np.diff(times).max() / steps
                coarse, fine = (solved(runs, RK4(size)) for size in (2 * step, step))
                with np.errstate(invalid="ignore", over="ignore"):
                    gaps, heights = np.abs(fine - coarse).max(axis=2), np.abs(fine).max(axis=2)
                    settled = ((gaps <= _TOLERANCE * heights) & np.isfinite(gaps)).all(axis=0)
                found[:, runs[settled]], runs = fine[:, settled], runs[~settled]
        for run in runs[:, None]:
            with suppress(WabahError):
                found[:, run] = solved(run, None)
    return found
