"""A problem's best point, with the noise that its residuals show."""

from dataclasses import dataclass, field

import numpy as np

from wabah.fitting.loss import POISSON, Noise, estimate_noise, serial_correlation
from wabah.fitting.problem import Problem, Solution

QUASI_POISSON = "quasi-Poisson"
_SMALLEST_STEP_DAYS = 1 / 512


@dataclass(frozen=True)
class Optimum:
    problem: Problem
    best: Solution
    noise: list[Noise]
    """Of each series."""
    loss: str
    """As in the options, or `QUASI_POISSON`."""
    drifts: dict[str, float] = field(default_factory=dict)
    """Of each smooth curve."""

    @property
    def counts(self) -> bool:
        return self.loss in ("counts", QUASI_POISSON)


def assume(problem: Problem, noise: list[Noise]) -> None:
    problem.size = problem.each_point([series.size for series in noise])
    problem.weight = problem.each_point([series.inflation**-0.5 for series in noise])


def noise_at(problem: Problem, point: np.ndarray, loss: str, freedoms: list[float]) -> list[Noise]:
    """`freedoms` are each series' points, less its share of the unknowns."""
    expected = problem.expected(point[None])[0]
    if loss in ("counts", QUASI_POISSON):
        parts = zip(problem.points, problem.by_series(expected), freedoms, strict=True)
        return [
            estimate_noise(series.value, means, freedom, loss == QUASI_POISSON)
            if len(means) > 1
            else POISSON
            for series, means, freedom in parts
        ]
    # Least squares weighs all points alike, so all series share one variance.
    errors, slopes = problem.measure(problem.observed, expected, np.inf)
    common = max(float(errors @ errors) / sum(freedoms), 1e-12)
    sizes = problem.by_series((problem.observed * slopes) ** 2)
    return [
        Noise(
            inflation=common,
            scatter=float(part @ part / freedom / (size.mean() + 1e-12)) ** 0.5,
            correlation=serial_correlation(part),
        )
        for part, size, freedom in zip(problem.by_series(errors), sizes, freedoms, strict=True)
    ]


@np.errstate(all="ignore")
def refine_step(problem: Problem, point: np.ndarray, error: float) -> bool:
    """Halves the RK4 step until halving changes the model's values by less than this share.

    Says whether it had to.
    """
    before, coarse = problem.step_days, problem.expected(point[None])
    while problem.step_days > _SMALLEST_STEP_DAYS:
        fine = problem.expected(point[None], problem.step_days / 2)
        if (np.abs(coarse - fine) <= error * (np.abs(fine) + 1)).all():
            break
        problem.step_days, coarse = problem.step_days / 2, fine
    return problem.step_days != before
