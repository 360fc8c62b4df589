"""The values that a user gives a model, checked."""

import math
from collections.abc import Mapping

from wabah.errors import WabahError, warn
from wabah.models.model import Model


def checked_values(
    model: Model, changes: Mapping[str, float], population: float
) -> dict[str, float]:
    """As `Model.values`. A value outside its range gets a warning, and a negative one an error."""
    if "N" in changes:
        raise WabahError(f"N is the population. Write --population {changes['N']:.15g}.")
    values = model.values(changes, population)
    for name, parameter in model.parameters.items():
        value = values[name]
        if not math.isfinite(value):
            raise WabahError(f"{name} is no real number at these values. Change them.")
        if name in changes and value < min(parameter.lower, 0):
            raise WabahError(
                f"{name}={value:g}: the value is below the parameter's min of "
                f"{parameter.lower:g}. Raise it, or lower min in the model file."
            )
        if name in changes and not parameter.lower <= value <= parameter.upper:
            warn(
                f"{name} = {value:g} is outside the model file's range, "
                f"{parameter.lower:g} to {parameter.upper:g}."
            )
    return values
