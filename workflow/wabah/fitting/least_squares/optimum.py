"""An objective's best point, with the noise that its residuals show."""

from dataclasses import dataclass, field

import numpy as np

from wabah.fitting.loss import POISSON, Noise, estimate_noise, serial_correlation
from wabah.fitting.objective import Objective, Solution

QUASI_POISSON = "quasi-Poisson"
_SMALLEST_STEP_DAYS = 1 / 512


@dataclass(frozen=True)
class Optimum:
    objective: Objective
    best: Solution
    noise: list[Noise]
    """Of each series."""
    loss: str
    """As in the options, or `QUASI_POISSON`."""
    volatilities: dict[str, float] = field(default_factory=dict)
    """Of each smooth curve."""

    @property
    def counts(self) -> bool:
        return self.loss in ("counts", QUASI_POISSON)


def set_noise(objective: Objective, noise: list[Noise]) -> None:
    objective.size = objective.each_point([series.size for series in noise])
    objective.weight = objective.each_point([series.inflation**-0.5 for series in noise])


def noise_at(
    objective: Objective, point: np.ndarray, loss: str, freedoms: list[float]
) -> list[Noise]:
    """`freedoms` are each series' points, less its share of the coordinates."""
    expected = objective.expected(point[None])[0]
    if loss in ("counts", QUASI_POISSON):
        parts = zip(objective.points, objective.by_series(expected), freedoms, strict=True)
        return [
            estimate_noise(series.value, means, freedom, loss == QUASI_POISSON)
            if len(means) > 1
            else POISSON
            for series, means, freedom in parts
        ]
    # Least squares weighs all points alike, so all series share one variance.
    errors, slopes = objective.residual_function(objective.observed, expected, np.inf)
    common = max(float(errors @ errors) / sum(freedoms), 1e-12)
    sizes = objective.by_series((objective.observed * slopes) ** 2)
    return [
        Noise(
            inflation=common,
            scatter=float(part @ part / freedom / (size.mean() + 1e-12)) ** 0.5,
            correlation=serial_correlation(part),
        )
        for part, size, freedom in zip(objective.by_series(errors), sizes, freedoms, strict=True)
    ]


@np.errstate(all="ignore")
def refine_step(objective: Objective, point: np.ndarray, error: float) -> bool:
    """Halves the RK4 step until halving changes the model's values by less than this share.

    Says whether it had to.
    """
    before, coarse = objective.step_days, objective.expected(point[None])
    while objective.step_days > _SMALLEST_STEP_DAYS:
        fine = objective.expected(point[None], objective.step_days / 2)
        if (np.abs(coarse - fine) <= error * (np.abs(fine) + 1)).all():
            break
        objective.step_days, coarse = objective.step_days / 2, fine
    return objective.step_days != before
