"""The population at which a model is analysed where nobody has given one."""

from collections.abc import Mapping

from wabah.models.model import Model
from wabah.runs.outbreak import own_population


def population_or_own(model: Model, changes: Mapping[str, float], population: float) -> float:
    """The default of 1 gives way to a file's own sizes, as in initial: {S: 990, I: 10}."""
    has_sizes = model.compartments[0] in model.initial
    return own_population(model, changes, 1) if population == 1 and has_sizes else population
