"""What a run starts from: the values and sizes that are given, and then the model file's."""

import math
from collections.abc import Mapping

import numpy as np
import sympy

from wabah.errors import WabahError, warn
from wabah.messages import Message
from wabah.models.model import POPULATION, Model, evaluate

_ROUNDING = 1e-9
# Published sizes are often of several dates, and add up only roughly.
_AGREEMENT = 0.1


def checked_values(
    model: Model, changes: Mapping[str, float], population: float
) -> dict[str, float]:
    """As `Model.values`. A value outside its range gets a warning, and a negative one an error."""
    if "N" in changes:
        raise WabahError(Message("models.set_population", population=changes["N"]))
    values = model.values(changes, population)
    for name, parameter in model.parameters.items():
        value, lower, upper = values[name], parameter.lower, parameter.upper
        if not math.isfinite(value):
            raise WabahError(Message("models.parameter_not_real", name=name))
        if name in changes and value < min(lower, 0):
            raise WabahError(Message("models.below_min", name=name, value=value, lower=lower))
        if name in changes and not lower <= value <= upper:
            warn(Message("models.outside_range", name=name, value=value, lower=lower, upper=upper))
    return values


def starting_sizes(
    model: Model, given: Mapping[str, sympy.Expr], population: sympy.Expr = POPULATION
) -> dict[str, sympy.Expr]:
    """Each compartment's size as a formula, for those who need its derivatives.

    The first compartment holds the rest of the population, unless it has a size. Vectors are no
    part of that. With strata, this holds in each group, and a size under an ungrouped name is
    spread by the groups' shares.
    """
    sizes = dict(model.initial) | by_compartment(model, given)
    for share, (first, *others) in model.pools:
        rest = share * population - sympy.Add(*(sizes.get(name, 0) for name in others))
        sizes.setdefault(first, rest)
    return {name: sizes.get(name, sympy.S.Zero) for name in model.compartments}


def by_compartment(model: Model, given: Mapping[str, sympy.Expr]) -> dict[str, sympy.Expr]:
    """Spreads each size under an ungrouped name. A group's own size wins over its part of that."""
    sizes: dict[str, sympy.Expr] = {}
    for name, size in given.items():
        if name not in model.compartments:
            sizes |= {part: share * size for part, share in _parts(model, name).items()}
    return sizes | {name: size for name, size in given.items() if name in model.compartments}


def starting_state(
    model: Model, values: Mapping[str, float], given: Mapping[str, float] | None = None
) -> np.ndarray:
    """The same in numbers, for `values` as `Model.values` gives them."""
    sizes = starting_sizes(model, {name: sympy.Float(size) for name, size in (given or {}).items()})
    state = np.array([evaluate(size, values) for size in sizes.values()])
    for name, size in zip(sizes, state, strict=True):
        if not -_ROUNDING * values["N"] <= size < np.inf:
            problem = Message("models.negative_start", name=name, size=size, population=values["N"])
            raise WabahError(problem)
    return np.maximum(state, 0)


def check_total(model: Model, state: np.ndarray, population: float) -> None:
    """Refuses a start that is not of this population, as when one is in people and one in shares.

    A model file that gives the first compartment's size may leave people out on purpose.
    """
    first, sizes = model.compartments[0], zip(model.compartments, state, strict=True)
    total = sum(size for name, size in sizes if name in model.people)
    is_partial = total < population and first in model.initial
    if abs(total - population) > _AGREEMENT * population and not is_partial:
        problem = Message("models.start_sum", total=total, population=population, compartment=first)
        raise WabahError(problem)


def has_infection(model: Model, state: np.ndarray) -> bool:
    return any(state[model.compartments.index(name)] > 0 for name in model.infected)


def warn_if_uninfected(model: Model, state: np.ndarray) -> None:
    if not has_infection(model, state):
        warn(Message("models.nobody_infected", infected=model.infected[0]))


def _parts(model: Model, name: str) -> dict[str, sympy.Expr]:
    if not model.groups or name not in model.groups[0].compartments:
        raise WabahError(model.unknown_compartment(name, model.compartments))
    return {group.compartments[name]: group.share for group in model.groups}
