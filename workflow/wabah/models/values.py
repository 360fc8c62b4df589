"""The values that a user gives a model, checked."""

import math
from collections.abc import Mapping

from wabah.errors import WabahError, warn
from wabah.messages import Message
from wabah.models.model import Model


def checked_values(
    model: Model, changes: Mapping[str, float], population: float
) -> dict[str, float]:
    """As `Model.values`. A value outside its range gets a warning, and a negative one an error."""
    if "N" in changes:
        raise WabahError(Message("models.set_population", population=changes["N"]))
    values = model.values(changes, population)
    for name, parameter in model.parameters.items():
        value = values[name]
        if not math.isfinite(value):
            raise WabahError(Message("models.parameter_not_real", name=name))
        if name in changes and value < min(parameter.lower, 0):
            raise WabahError(
                Message("models.below_min", name=name, value=value, lower=parameter.lower)
            )
        if name in changes and not parameter.lower <= value <= parameter.upper:
            warn(
                Message(
                    "models.outside_range",
                    name=name,
                    value=value,
                    lower=parameter.lower,
                    upper=parameter.upper,
                )
            )
    return values
