"""The limit of every size that a user can set, alike in files, flags and Python calls.

In a schema, write `starts: Annotated[int, Field(ge=1), STARTS]`; on a list, a dict or a text, the
limit holds for its length. Elsewhere, and for a product of sizes, call `STARTS.check(size)`.
"""

from collections.abc import Sized
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import AfterValidator, Field, GetCoreSchemaHandler

from wabah.errors import WabahError


class LimitError(WabahError, ValueError):
    """Also a ValueError, so that inside a schema it gets its file and line."""


@dataclass(frozen=True)
class Limit:
    most: int
    unit: str
    remedy: str = "Ask for fewer."

    def check(self, size: float, place: str = "") -> None:
        """`place`, such as a flag or a file, opens the message."""
        if size > self.most:
            asked = f"{size:.0f}" if size < 1e15 else "more than 1e15"
            refusal = f"the limit is {self.most} {self.unit}, and this needs {asked}. {self.remedy}"
            raise LimitError(f"{place}: {refusal}" if place else refusal)

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> Any:
        return AfterValidator(self._checked).__get_pydantic_core_schema__(source, handler)

    def _checked(self, value: Any) -> Any:
        if value is not None:
            self.check(len(value) if isinstance(value, Sized) else value)
        return value


# Fits and forecasts
DAYS_AHEAD = Limit(36_500, "days ahead")
TABLE_DAYS = Limit(200_000, "days of a table")
ROW = Limit(500_000_000, "rows of a file", "Give the number of the row, or its date.")
STARTS = Limit(1_000, "starts")
RATE_CHANGES = Limit(1_000, "changes of a rate")
HORIZON = Limit(104, "periods ahead")
PERIODS_BETWEEN = Limit(36_500, "periods between reference dates")
BATCHES = Limit(1_000, "batches")
POPULATION = Limit(10**13, "individuals", "Check the number's digits.")
SEED = Limit(2**63 - 1, "as a seed", "Choose a smaller number.")

# Simulations
DURATION = Limit(1_000_000, "units of time", "Shorten the duration.")
SOLVER_STEPS = Limit(10_000_000, "solver steps", "Take a longer step, or a shorter span of time.")
RUNS = Limit(100_000, "runs")
SAMPLES = Limit(20_000, "samples")
ITERATIONS = Limit(100_000, "iterations")
VARIANTS = Limit(200, "variants")
CHANGES = Limit(1_000, "changes in a variant")

# Products of sizes
RESULT_VALUES = Limit(20_000_000, "values in one result", "Ask for fewer runs, or a shorter time.")
TOTAL_STEPS = Limit(2_000_000_000, "steps in all", "Ask for fewer runs, or a shorter time.")

# Models
COMPARTMENTS = Limit(500, "compartments", "Merge some, or use fewer groups.")
GROUPS = Limit(50, "groups", "Merge some, or use fewer groups.")
PARAMETERS = Limit(1_000, "parameters", "Write some as numbers.")
DEFINITIONS = Limit(1_000, "definitions")
FLOWS = Limit(5_000, "flows", "Merge some, or use fewer groups.")
CONTROLS = Limit(20, "control variables")
_NAME_PARTS = "Name its parts under 'definitions'."
FORMULA_LENGTH = Limit(2_000, "characters in a formula", _NAME_PARTS)
FORMULA_DEPTH = Limit(50, "levels of brackets in a formula", _NAME_PARTS)
FORMULA_TERMS = Limit(20_000, "terms in a formula with its definitions written out", "Simplify it.")

# YAML files
YAML_BYTES = Limit(2_000_000, "bytes in a YAML file", "Check that this is the right file.")
YAML_VALUES = Limit(300_000, "values in a YAML file with its aliases written out", "Use fewer.")
YAML_DEPTH = Limit(50, "levels of nesting in a YAML file", "Check the brackets.")

DaysAhead = Annotated[int, Field(ge=0), DAYS_AHEAD]
HeldOutDays = Annotated[int, Field(ge=0), TABLE_DAYS]
FittedDays = Annotated[int, Field(ge=2), TABLE_DAYS]
RowNumber = Annotated[int, Field(ge=1), ROW]
Starts = Annotated[int, Field(ge=1), STARTS]
Horizon = Annotated[int, Field(ge=1), HORIZON]
PeriodsBetween = Annotated[int, Field(ge=1), PERIODS_BETWEEN]
Batches = Annotated[int, Field(ge=1), BATCHES]
Seed = Annotated[int, Field(ge=0), SEED]
Duration = Annotated[float, Field(gt=0), DURATION]
Days = Annotated[int, Field(ge=1), DURATION]
Runs = Annotated[int, Field(ge=1), RUNS]
Samples = Annotated[int, Field(ge=2), SAMPLES]
Iterations = Annotated[int, Field(ge=1), ITERATIONS]
Population = Annotated[float, Field(gt=0), POPULATION]
People = Annotated[float, Field(ge=0), POPULATION]
