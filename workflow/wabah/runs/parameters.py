"""Checks the parameter values that a user gives for a run, and puts them in force."""

import math
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from wabah.analysis.symbolic.formulas import Compiled
from wabah.config.mistakes import KeyPath
from wabah.errors import WabahError
from wabah.messages import Message
from wabah.models.model import Model, evaluate


class OptionError(WabahError):
    """An option that does not suit the model. `keys` lead to it from its entry in the config."""

    def __init__(self, keys: KeyPath, problem: Message) -> None:
        super().__init__(problem.at(key=".".join(map(str, keys))))
        self.keys, self.problem = keys, problem


def require_parameter(model: Model, name: str, keys: KeyPath) -> None:
    if name not in model.parameters:
        raise OptionError(keys, model.unknown_parameter(name))


def check_values(model: Model, values: Mapping[str, float], keys: KeyPath) -> None:
    for name, value in values.items():
        require_parameter(model, name, (*keys, name))
        lower, upper = model.parameters[name].lower, model.parameters[name].upper
        if not lower <= value <= upper:
            problem = Message("experiment.out_of_bounds", value=value, lower=lower, upper=upper)
            raise OptionError((*keys, name), problem)


def with_changes(model: Model, values: Mapping[str, Any], changes: Mapping[str, Any]) -> dict:
    """A parameter that the file defines by others follows them, unless it was replaced.

    Each value is a number, or an array with one for each run.
    """
    changed = {**values, **changes}
    first = {name: float(np.ravel(value)[0]) for name, value in values.items()}
    for name, formula in _formulas(model).items() if changes else ():
        follows = math.isclose(evaluate(model.parameters[name].value, first), first[name])
        if follows and name not in changes:
            with np.errstate(all="ignore"):
                changed[name] = formula(*(np.asarray(changed[n]) for n in (*model.parameters, "N")))
    return changed


@lru_cache(maxsize=16)
def _formulas(model: Model) -> dict[str, Compiled]:
    return {
        name: Compiled([*model.parameters, "N"], parameter.value, "numpy")
        for name, parameter in model.parameters.items()
        if not parameter.value.is_number
    }
