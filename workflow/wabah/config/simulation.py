"""What a user can set about a simulation: in the config, by flags, or in `api.simulate`."""

from typing import Literal, Self

from pydantic import Field, model_validator

from wabah.config.limits import Duration, People, Population, Runs, Seed
from wabah.config.schema import Schema
from wabah.messages import Message

SolverName = Literal["adaptive", "rk4", "heun", "euler", "exact", "tau-leaping"]
STOCHASTIC_SOLVERS = ("exact", "tau-leaping")


class ModelValues(Schema):
    """What a run of a model starts from."""

    population: Population = 1
    parameters: dict[str, float] = {}
    initial: dict[str, People] = {}


class RunOptions(ModelValues):
    duration: Duration
    every: float = Field(1, gt=0)
    runs: Runs | None = None
    seed: Seed = 1
    solver: SolverName | None = None
    step: float | None = Field(None, gt=0)

    @model_validator(mode="after")
    def _suits_the_solver(self) -> Self:
        if self.solver in STOCHASTIC_SOLVERS and not self.runs:
            raise ValueError(Message("experiment.solver_needs_runs", solver=self.solver))
        if self.runs and (self.step or self.solver not in (None, *STOCHASTIC_SOLVERS)):
            raise ValueError(Message("experiment.stochastic_step"))
        if self.solver == "adaptive" and self.step:
            raise ValueError(Message("experiment.adaptive_step"))
        return self


class SimulationOptions(RunOptions):
    """One entry under the config key `simulations`."""

    model: str
    source: str = ""
