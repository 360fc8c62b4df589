"""Process noise: the randomness of infection and removal, by the linear noise approximation.

Unlike an error of reporting, one extra case infects others, and so shifts every later count.
"""

from functools import lru_cache

import numpy as np
import sympy
from scipy.linalg import block_diag, expm, null_space

from wabah.analysis.symbolic.formulas import Compiled
from wabah.fitting.least_squares.optimum import Optimum
from wabah.fitting.loss import correlating_matrix
from wabah.fitting.objective import Objective
from wabah.models.model import DAYS_IN, Model

# The work grows with the cube of these, and a table that long never follows one model so closely.
_MOST_POINTS, _MOST_DAYS, _MOST_FLOWS = 600, 400, 40
_REPORTING_SHARE = 0.1


def process_errors(optimum: Optimum) -> np.ndarray | None:
    """The weighted residuals' errors as (residual, independent source of variance 1).

    None where errors of reporting explain the residuals better.
    """
    objective, point, model = optimum.objective, optimum.best.point, optimum.objective.solver.model
    days = objective.space.days[-1]
    too_large = len(objective.observed) > _MOST_POINTS or days > _MOST_DAYS
    if too_large or len(model.flows) > _MOST_FLOWS or model.depends_on_time:
        return None
    means = np.maximum(objective.expected(point[None])[0], 0.5)
    sizes, weights = objective.size, np.asarray(objective.weight)
    with np.errstate(all="ignore"):
        shifts = process_shifts(objective, point) / np.sqrt(means + means**2 / sizes)[:, None]
    if not np.isfinite(shifts).all():
        return None
    process = np.hstack([shifts, _REPORTING_SHARE**0.5 * np.diag((1 + means / sizes) ** -0.5)])
    reporting = block_diag(
        *map(correlating_matrix, [noise.correlation for noise in optimum.noise], objective.lengths)
    )
    residuals, jacobian = (part / weights for part in objective.residuals(point))
    # Only the part of the errors that the fit could not absorb shows in the residuals.
    visible = null_space(jacobian / (np.linalg.norm(jacobian, axis=1, keepdims=True) + 1e-300)).T

    def deviance(errors: np.ndarray) -> float:
        seen, factor = visible @ residuals, visible @ errors
        covariance = factor @ factor.T
        # The errors' pattern decides, not their size.
        squares = max(seen @ np.linalg.solve(covariance, seen), 1e-300)
        return float(np.linalg.slogdet(covariance)[1] + len(seen) * np.log(squares))

    return process * weights[:, None] if deviance(process) < deviance(reporting) else None


def process_shifts(objective: Objective, point: np.ndarray) -> np.ndarray:
    """How each observation moves when one flow on one day is off by its standard deviation."""
    model, day = objective.solver.model, 1 / DAYS_IN[objective.solver.model.time_unit]
    start, values = objective.space.expand(point[None])
    times = np.arange(objective.space.days[-1] + 1) * day
    path = objective.solver.rk4(start, values, times, objective.step_days * day)[0]
    moves, formulas = _linearised(model)
    (size, flows), constants = moves.shape, values[0, 0, :-1]

    def at(formula: Compiled, states: np.ndarray) -> np.ndarray:
        entries = formula(*states.T[:size], *constants)
        return np.transpose([entry + np.zeros(len(states)) for entry in entries])

    middles = (path[1:] + path[:-1]) / 2
    rates = at(formulas[0], middles) * day
    halves = expm(moves @ at(formulas[1], middles).reshape(-1, flows, size) * day / 2)
    states = np.zeros((len(path), size, flows * len(middles)))
    for index, half in enumerate(halves):
        midday = half @ states[index]
        midday[:, index * flows : (index + 1) * flows] = moves * np.sqrt(np.abs(rates[index]))
        states[index + 1] = half @ midday
    observed = at(formulas[2], path).reshape(len(path), -1, size) @ states
    blocks = []
    for series in objective.points:
        own = observed[:, list(model.observe).index(series.series)]
        blocks.append(own[series.day] - (0 if series.since is None else own[series.since]))
    return np.vstack(blocks)


@lru_cache(maxsize=64)
def _linearised(model: Model) -> tuple[np.ndarray, list[Compiled]]:
    """What each flow adds to each state; and the rates, their slopes, and the series' slopes."""
    moves = [[(f.target == n) - (f.source == n) for f in model.flows] for n in model.compartments]
    moves += [[f.name == name for f in model.flows] for name in model.counters.values()]
    states = [*model.states, *model.counters]
    rates, series = ([flow.rate for flow in model.flows], list(model.observe.values()))
    slopes = [list(sympy.Matrix(formulas).jacobian(states)) for formulas in (rates, series)]
    names = [*(state.name for state in states), *model.parameters, "N"]
    return np.array(moves, float), [Compiled(names, part, "numpy") for part in (rates, *slopes)]
