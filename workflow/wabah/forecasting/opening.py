"""A model's state on the first day of a window."""

from functools import lru_cache

import numpy as np

from wabah.forecasting.window import Window
from wabah.models.model import Model, evaluate

_DAYS_ILL = 10.0
"""Only a first guess of how many days' cases are ill at once."""


def opening_state(model: Model, population: float, window: Window) -> tuple[np.ndarray, float]:
    """The uninfected compartments, and a guess of the size of each infected one.

    Past cases stand in the first compartment that the infected move on to.
    """
    if "active" in window.counts:
        ill = window.counts["active"].observed[0]
    else:
        new = window.counts.get("confirmed") or next(iter(window.counts.values()))
        days = (new.reading[:2] @ np.arange(window.length + 1)).sum()
        ill = _DAYS_ILL * (new.observed[:2].sum() + 1) / days
    ill = min(ill, 0.1 * population)
    start = _before_any_case(model, population).copy()
    past = min(max(window.opening.get("confirmed", 0) - ill, 0), 0.95 * start[0])
    for flow in model.flows:
        if flow.source in model.infected and flow.target and flow.target not in model.infected:
            start[model.compartments.index(flow.target)] += past
            start[0] -= past
            break
    start[0] -= min(ill, 0.5 * start[0])
    return start, ill


@lru_cache(maxsize=256)
def _before_any_case(model: Model, population: float) -> np.ndarray:
    """The sizes in the model's file. Where it gives none, the susceptible are everyone else."""
    values = model.values(population=population)
    sizes = {
        name: evaluate(formula, values)
        for name, formula in model.initial.items()
        if name not in model.infected
    }
    others = sum(sizes.get(name, 0) for name in model.people[1:])
    sizes.setdefault(model.compartments[0], population - others)
    return np.array([sizes.get(name, 0.0) for name in model.compartments])
