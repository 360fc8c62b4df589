"""What a user can set about a fit."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from wabah.yaml_files import Schema


class FitOptions(Schema):
    loss: Literal["counts", "relative"] = "counts"
    starts: int = Field(6, ge=1, le=1000)
    seed: int = Field(1, ge=0)
    step: float | None = Field(None, ge=0.001)


class ParameterChange(Schema):
    value: float | None = None
    min: float | None = None
    max: float | None = None
    fixed: bool | None = None


def _bare_number_is_fixed(entry: Any) -> Any:
    return {"value": entry, "fixed": True} if isinstance(entry, int | float) else entry


ParameterChanges = dict[str, Annotated[ParameterChange, BeforeValidator(_bare_number_is_fixed)]]
