"""The population at which a model is analysed where nobody has given one."""

from collections.abc import Mapping

from wabah.models.model import Model
from wabah.runs.outbreak import own_population


def population_or_own(
    model: Model, changes: Mapping[str, float], population: float | None
) -> float:
    """The default is 1, or the total of a file's own sizes, as in initial: {S: 990, I: 10}."""
    if population is not None:
        return population
    return own_population(model, changes, 1) if model.compartments[0] in model.initial else 1
