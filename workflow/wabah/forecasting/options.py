"""What users write under `backtest`."""

from datetime import date
from typing import Self

from pydantic import Field, model_validator

from wabah.yaml_files import Schema

DEFAULT_ORIGINS = 12


class BacktestOptions(Schema):
    first: date | None = Field(
        None,
        description="The first reference date to score. By default, the last "
        f"{DEFAULT_ORIGINS} reference dates up to `last` are scored.",
    )
    last: date | None = Field(
        None,
        description="The last reference date to score. By default, a week before the data end.",
    )
    every_days: int = Field(7, ge=1, description="Days between reference dates.")
    horizon_weeks: int = Field(4, ge=1, le=12, description="How many weeks ahead to forecast.")

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.first and self.last and self.first > self.last:
            raise ValueError(f"first ({self.first}) is after last ({self.last}). Swap them.")
        return self
