"""All that a forecaster may use."""

from dataclasses import dataclass

from wabah.forecasting.predictors.growth import Growth, measure_growth
from wabah.forecasting.predictors.season import Season
from wabah.forecasting.predictors.tasks import Tasks


@dataclass(frozen=True)
class Predictors:
    tasks: Tasks
    growth: Growth
    seasons: dict[int, Season]
    """By target, for those that the panel has."""


def predictors_of(tasks: Tasks) -> Predictors:
    seasons = {target: Season(tasks, target) for target in tasks.targets}
    return Predictors(tasks, measure_growth(tasks), seasons)
