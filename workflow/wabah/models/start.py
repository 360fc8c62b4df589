"""The starting state: the sizes that are given, then the model file's, then the rest."""

from collections.abc import Mapping

import numpy as np
import sympy

from wabah.errors import WabahError, suggest, warn
from wabah.messages import Message
from wabah.models.model import POPULATION, Model, evaluate

_ROUNDING = 1e-9
# Published sizes are often of several dates, and add up only roughly.
_AGREEMENT = 0.1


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
            raise WabahError(
                Message("models.negative_start", name=name, size=size, population=values["N"])
            )
    return np.maximum(state, 0)


def check_total(model: Model, state: np.ndarray, population: float) -> None:
    """Refuses a start that is not of this population, as when one is in people and one in shares.

    A model file that gives the first compartment's size may leave people out on purpose.
    """
    total = sum(
        size for name, size in zip(model.compartments, state, strict=True) if name in model.people
    )
    is_partial = total < population and model.compartments[0] in model.initial
    if abs(total - population) > _AGREEMENT * population and not is_partial:
        raise WabahError(
            Message(
                "models.start_sum",
                total=total,
                population=population,
                compartment=model.compartments[0],
            )
        )


def infected_in(model: Model, state: np.ndarray) -> float:
    return float(sum(state[model.compartments.index(name)] for name in model.infected))


def warn_if_uninfected(model: Model, state: np.ndarray) -> None:
    if not infected_in(model, state):
        warn(Message("models.nobody_infected", infected=model.infected[0]))


def _parts(model: Model, name: str) -> dict[str, sympy.Expr]:
    if not model.groups or name not in model.groups[0].compartments:
        remedy = suggest(name, model.compartments)
        raise WabahError(
            Message("models.no_compartment", model=model.name, name=name, remedy=remedy)
        )
    return {group.compartments[name]: group.share for group in model.groups}
