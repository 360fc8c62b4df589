"""An outbreak of a model for which nobody has given a start: its size, first cases and length."""

import math
from collections.abc import Mapping

import numpy as np
import sympy

from wabah.analysis.symbolic.structure import populations
from wabah.analysis.thresholds.reproduction import next_generation
from wabah.models.model import POPULATION, Model, evaluate
from wabah.models.start import starting_sizes, starting_state

_FIRST_INFECTED = 0.001
_USUAL_DURATIONS = {"day": 200, "week": 104, "month": 100, "year": 50}


def own_population(model: Model, changes: Mapping[str, float], population: float) -> float:
    """N by the file's own sizes, or else by the disease-free state, where these do not follow N.

    `population` stays if the rates use it, unless it is the default of 1.
    """
    if population != 1 and sympy.Tuple(*model.equations).has(POPULATION):
        return population

    def total(size: float) -> float:
        values = model.values(changes, size)
        if model.compartments[0] in model.initial:
            sizes = [evaluate(part, values) for part in starting_sizes(model, {}).values()]
        else:
            sizes = next_generation(model).state(values)
        return sum(
            x
            for name, x in zip(model.compartments, sizes, strict=True)
            if name in model.people and x != math.inf
        )

    found = total(population)
    is_own = found > 0 and not math.isclose(found, population, rel_tol=1e-6)
    return (
        float(f"{found:.10g}")
        if is_own and math.isclose(total(found), found, rel_tol=1e-6)
        else population
    )


def population_or_own(
    model: Model, changes: Mapping[str, float], population: float | None
) -> float:
    """The default is 1, or the total of a file's own sizes, as in initial: {S: 990, I: 10}."""
    if population is not None:
        return population
    return own_population(model, changes, 1) if model.compartments[0] in model.initial else 1


def first_state(model: Model, values: Mapping[str, float]) -> np.ndarray:
    """The file's sizes. What it leaves open is susceptible, or as in the disease-free state."""
    generation = next_generation(model).at(values)
    free = dict(zip(model.compartments, generation.state(values), strict=True))
    free = {name: size for name, size in free.items() if math.isfinite(size)}
    sized = [
        group
        for group in populations(model)
        if any(name in model.initial and name not in model.infected for name in group)
    ]
    open_sizes = {
        name: size
        for name, size in free.items()
        if name not in model.infected and not any(name in group for group in sized)
    }
    vectors = {name: size for name, size in open_sizes.items() if name not in model.people}
    is_seeded = any(
        evaluate(model.initial[name], values) > 0
        for name in model.infected
        if name in model.initial
    )
    first = [] if is_seeded else _first_cases(model, values)
    seeds = {name: _FIRST_INFECTED * values["N"] / len(first) for name in first}
    state = starting_state(model, values, vectors | seeds)
    # Some outbreaks need people beyond the first compartment, such as adults.
    if generation.basic(values) > 1 and not generation.effective(values, state)[0] > 1:
        return starting_state(model, values, open_sizes | seeds)
    return state


def _first_cases(model: Model, values: Mapping[str, float]) -> list[str]:
    """People of every strain and group who pass the infection on, less those who only will."""
    generation = next_generation(model).at(values)
    carriers = [model.infected[place] for place in generation.carriers] or [*model.infected]
    people = [name for name in carriers if name in model.people] or carriers
    latent = {
        flow.source
        for flow in model.flows
        if flow.source in people
        and flow.target in people
        and generation.F[:, model.infected.index(flow.source)].is_zero_matrix
    }
    return [name for name in people if name not in latent] or people


def outbreak_duration(model: Model, values: Mapping[str, float], state: np.ndarray) -> float:
    """The usual one for its time unit, unless the outbreak is too slow or too fast for it."""
    usual = _USUAL_DURATIONS[model.time_unit]
    generation, times = next_generation(model).at(values), np.linspace(0, usual, 25)
    new, ending, _ = generation.matrices(values, np.tile(state, (len(times), 1)), times).mean(
        axis=1
    )
    if not np.isfinite(new - ending).all():
        return usual
    growth = np.linalg.eigvals(new - ending).real.max()
    rise = -math.log(_FIRST_INFECTED) / growth if growth > 1e-9 else usual / 2
    if usual / 20 <= rise <= 0.6 * usual:
        return usual
    return float(f"{min(3 * rise, 200 * usual):.1g}")
