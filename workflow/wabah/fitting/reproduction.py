"""The effective reproduction number along the paths of a fit."""

from collections.abc import Mapping

import numpy as np

from wabah.analysis.thresholds.reproduction import next_generation
from wabah.models.model import DAYS_IN, Model


def effective_r(
    model: Model, values: Mapping[str, np.ndarray], states: np.ndarray, days: np.ndarray
) -> np.ndarray:
    """(run, day), from `states` (run, day, compartment) and values that broadcast to (run, day)."""
    shape, effective = states.shape[:2], next_generation(model).effective

    def flat(array: np.ndarray) -> np.ndarray:
        return np.broadcast_to(array, shape).ravel()

    times = [flat(days / DAYS_IN[model.time_unit])] if model.depends_on_time else []
    rows = {name: flat(value) for name, value in values.items()}
    return effective(rows, states.reshape(-1, states.shape[2]), *times).reshape(shape)
