"""Looks for endemic equilibria in numbers, where elimination cannot find them. It may miss one."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np
from scipy.optimize import root

from wabah.analysis.dynamics import Dynamics
from wabah.errors import WabahError
from wabah.models.simulate import simulate
from wabah.models.solvers.ordinary import Adaptive

_STARTS = 40
_OUTBREAK_LENGTH = 2e4
"""In units of the shortest stay in a compartment."""


def search(dynamics: Dynamics, reference: np.ndarray) -> list[np.ndarray]:
    """`reference` is a finite state that has the right conserved totals."""
    found: list[np.ndarray] = []
    with np.errstate(all="ignore"):
        for guess in _guesses(dynamics, reference):
            state = _polish(dynamics, reference, guess)
            if state is not None and not any(np.allclose(state, s, 1e-6, 0) for s in found):
                found.append(state)
    return found


def _guesses(dynamics: Dynamics, reference: np.ndarray) -> Iterator[np.ndarray]:
    size = np.abs(reference).max()
    quickest = np.abs(np.nan_to_num(np.diag(dynamics.slopes(reference)))).max(initial=1e-9)
    times = [0, _OUTBREAK_LENGTH / quickest]
    # An outbreak of one strain alone leads to the equilibrium without the others.
    for index in dynamics.infected:
        start = reference.copy()
        start[index] += 1e-3 * size
        with suppress(WabahError):
            yield simulate(dynamics.model, dynamics.values, start, times, Adaptive(1e-6)).states[-1]
    moving = [index for index in range(len(reference)) if index not in dynamics.tallies]
    totals = np.array(dynamics.totals, float).reshape(-1, len(reference))

    def state_of(logarithms: np.ndarray) -> np.ndarray:
        state = reference.copy()
        state[moving] = size * np.exp(np.clip(logarithms, -60, 20))
        return state

    # In logarithms the balance of flows is nearly linear, and no disease-free state attracts.
    def imbalance(logarithms: np.ndarray) -> np.ndarray:
        state = state_of(logarithms)
        flows = dynamics.flows(state)[dynamics.kept]
        gains, losses = (np.maximum(sign * flows, 0).sum(axis=1) + 1e-40 * size for sign in (1, -1))
        return np.concatenate([np.log(gains / losses), totals @ (state - reference) / size])

    random = np.random.default_rng(0)
    for prevalence in np.linspace(-14, -0.5, _STARTS):
        logarithms = random.uniform(-3, 0, len(reference))
        logarithms[dynamics.infected] += prevalence
        options = {"maxfev": 40 * len(moving)}
        yield state_of(root(imbalance, logarithms[moving], options=options).x)
        if prevalence < -12:  # Below the threshold the endemic branch goes on, at negative sizes.
            mirrored = reference.copy()
            mirrored[dynamics.infected] = -size * np.exp(logarithms[dynamics.infected] + 8)
            yield mirrored


def _polish(dynamics: Dynamics, reference: np.ndarray, guess: np.ndarray) -> np.ndarray | None:
    """Newton's method. None unless it ends at an endemic state in which all flows balance."""
    size = np.abs(reference).max()
    state = reference + dynamics.basis @ (guess - reference)[dynamics.kept]
    state[dynamics.kept] = guess[dynamics.kept]
    for _ in range(30):
        try:
            move = np.linalg.solve(dynamics.slopes(state), -dynamics.changes(state)[dynamics.kept])
        except np.linalg.LinAlgError:
            return None
        state = state + dynamics.basis @ move
        if not (np.abs(move) > 1e-13 * np.abs(state[dynamics.kept]) + 1e-22 * size).any():
            break
    state[np.abs(state) < 1e-14 * size] = 0
    flows = dynamics.flows(state)[dynamics.kept]
    balanced = (np.abs(flows.sum(axis=1)) <= 1e-9 * np.abs(flows).sum(axis=1)).all()
    finite = np.abs(state).max() < 1e9 * size
    return state if balanced and finite and state[dynamics.infected].any() else None
