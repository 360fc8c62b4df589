"""What a user can set about a simulation: in the config, by flags, or in `api.simulate`."""

from typing import Literal, Self

from pydantic import Field, model_validator

from wabah.config.limits import Duration, People, Population, Runs, Seed
from wabah.config.schema import Schema

SolverName = Literal["adaptive", "rk4", "heun", "euler", "exact", "tau-leaping"]
STOCHASTIC_SOLVERS = ("exact", "tau-leaping")


class ModelValues(Schema):
    """What a run of a model starts from."""

    population: Population = Field(1, description="The population N; 1 works in shares.")
    parameters: dict[str, float] = Field({}, description="Values that replace the model file's.")
    initial: dict[str, People] = Field(
        {},
        description="Starting sizes. If left out, the first compartment holds the rest of the "
        "population, and another is as in the model file, or empty.",
    )


class RunOptions(ModelValues):
    duration: Duration = Field(description="How long to simulate, in the model's time unit.")
    every: float = Field(1, gt=0, description="The time between rows.")
    runs: Runs | None = Field(None, description="Simulate by chance, this many times.")
    seed: Seed = Field(1, description="Of the stochastic runs.")
    solver: SolverName | None = Field(None, description="By default, what suits the model.")
    step: float | None = Field(None, gt=0, description="Of a solver with fixed steps.")

    @model_validator(mode="after")
    def _suits_the_solver(self) -> Self:
        if self.solver in STOCHASTIC_SOLVERS and not self.runs:
            raise ValueError(f"the solver {self.solver} is stochastic. Give the number of runs.")
        if self.runs and (self.step or self.solver not in (None, *STOCHASTIC_SOLVERS)):
            raise ValueError(
                "runs are stochastic, and take no step. Their solver is exact or tau-leaping."
            )
        if self.solver == "adaptive" and self.step:
            raise ValueError("the adaptive solver chooses its own steps. Leave the step out.")
        return self


class SimulationOptions(RunOptions):
    """One entry under the config key `simulations`."""

    model: str = Field(description="The model's name.")
    source: str = Field("", description="Where the values come from, or any other note.")
