"""The limit of every size that a user can set, alike in files, flags and Python calls.

In a schema, write `starts: Annotated[int, Field(ge=1), STARTS]`; on a list, a dict or a text, the
limit holds for its length. Elsewhere, and for a product of sizes, call `STARTS.check(size)`.
"""

from collections.abc import Sized
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import AfterValidator, Field, GetCoreSchemaHandler

from wabah.errors import WabahError
from wabah.messages import Message


class LimitError(WabahError, ValueError):
    """Also a ValueError, so that inside a schema it gets its file and line."""


@dataclass(frozen=True)
class Limit:
    most: int
    unit: Message
    remedy: Message = Message("limits.fewer")

    def check(self, size: float, place: str = "") -> None:
        """`place`, such as a flag or a file, opens the message."""
        if size > self.most:
            asked = round(size) if size < 1e15 else Message("limits.beyond_counting")
            raise LimitError(Message("limits.exceeded", asked=asked, **vars(self)).at(place))

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> Any:
        return AfterValidator(self._checked).__get_pydantic_core_schema__(source, handler)

    def _checked(self, value: Any) -> Any:
        if value is not None:
            self.check(len(value) if isinstance(value, Sized) else value)
        return value


# Fits and forecasts
DAYS_AHEAD = Limit(36_500, Message("limits.days_ahead"))
TABLE_DAYS = Limit(200_000, Message("limits.table_days"))
ROW = Limit(500_000_000, Message("limits.rows"), Message("limits.give_row"))
STARTS = Limit(1_000, Message("limits.starts"))
RATE_CHANGES = Limit(1_000, Message("limits.rate_changes"))
HORIZON = Limit(104, Message("limits.periods_ahead"))
PERIODS_BETWEEN = Limit(36_500, Message("limits.periods_between"))
BATCHES = Limit(1_000, Message("limits.batches"))
POPULATION = Limit(10**13, Message("limits.individuals"), Message("limits.check_digits"))
SEED = Limit(2**63 - 1, Message("limits.seed"), Message("limits.smaller"))

# Simulations
DURATION = Limit(1_000_000, Message("limits.time"), Message("limits.shorten"))
SOLVER_STEPS = Limit(10_000_000, Message("limits.solver_steps"), Message("limits.longer_step"))
RUNS = Limit(100_000, Message("limits.runs"))
SAMPLES = Limit(20_000, Message("limits.samples"))
ITERATIONS = Limit(100_000, Message("limits.iterations"))
VARIANTS = Limit(200, Message("limits.variants"))
CHANGES = Limit(1_000, Message("limits.changes"))

# Products of sizes
RESULT_VALUES = Limit(20_000_000, Message("limits.result_values"), Message("limits.fewer_runs"))
TOTAL_STEPS = Limit(2_000_000_000, Message("limits.total_steps"), Message("limits.fewer_runs"))

# Models
COMPARTMENTS = Limit(500, Message("limits.compartments"), Message("limits.merge"))
GROUPS = Limit(50, Message("limits.groups"), Message("limits.merge"))
PARAMETERS = Limit(1_000, Message("limits.parameters"), Message("limits.as_numbers"))
DEFINITIONS = Limit(1_000, Message("limits.definitions"))
FLOWS = Limit(5_000, Message("limits.flows"), Message("limits.merge"))
CONTROLS = Limit(20, Message("limits.controls"))
_NAME_PARTS = Message("limits.name_parts")
FORMULA_LENGTH = Limit(2_000, Message("limits.formula_length"), _NAME_PARTS)
FORMULA_DEPTH = Limit(50, Message("limits.formula_depth"), _NAME_PARTS)
FORMULA_TERMS = Limit(20_000, Message("limits.formula_terms"), Message("limits.simplify"))

# YAML files
YAML_BYTES = Limit(2_000_000, Message("limits.yaml_bytes"), Message("limits.right_file"))
YAML_VALUES = Limit(300_000, Message("limits.yaml_values"), Message("limits.use_fewer"))
YAML_DEPTH = Limit(50, Message("limits.yaml_depth"), Message("limits.brackets"))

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
