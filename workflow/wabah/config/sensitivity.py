"""One entry under the config key `sensitivity`; also the flags of `wabah sensitivity`."""

from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, Field, field_validator

from wabah.config.limits import PARAMETERS, Samples, Seed
from wabah.config.outset import Named, OutsetOptions


def _two_ends(given: Any) -> Any:
    """A flag writes 0.1:0.5, and a parameter without a range gets the usual spread."""
    ends = given.split(":") if isinstance(given, str) else given
    if ends is not None and not (isinstance(ends, list | tuple) and len(ends) == 2):
        raise ValueError("a range has two ends. Write [0.1, 0.5], or 0.1:0.5 in a flag.")
    return ends if ends is None else list(ends)


def _names_or_ranges(given: Any) -> Any:
    return dict.fromkeys(map(str, given)) if isinstance(given, list | tuple) else given


def _rising(ends: list[float] | None) -> list[float] | None:
    if ends and not ends[0] < ends[1]:
        raise ValueError("the range does not rise. Write the lower end first.")
    return ends


_Range = Annotated[list[float] | None, BeforeValidator(_two_ends), AfterValidator(_rising)]
Ranges = Annotated[dict[str, _Range], BeforeValidator(_names_or_ranges), PARAMETERS]


class SensitivityOptions(OutsetOptions):
    vary: Ranges = Field(
        {},
        description="The parameters to vary: a list, or each with its [lowest, highest]. By "
        "default, all that are in a rate and not 0.",
    )
    spread: float = Field(
        0.25, description="A parameter without a range varies by this share either way."
    )
    samples: Samples = Field(1000, description="The size of the Latin hypercube.")
    seed: Seed = Field(1, description="Of the Latin hypercube.")
    contour: list[str] | None = Field(
        None, description="The two parameters of the contour of R0; by default the strongest two."
    )
    sweep: str | None = Field(
        None, description="The parameter whose curves are drawn; by default the strongest."
    )

    def named(self) -> Iterator[Named]:
        yield from super().named()
        yield ("vary",), "parameters", self.vary
        yield ("contour",), "parameters", self.contour or ()
        yield ("sweep",), "parameters", [self.sweep] if self.sweep else []

    @field_validator("spread")
    @classmethod
    def _is_share(cls, share: float) -> float:
        if not 0 < share <= 1:
            raise ValueError(f"{share:g} is no share. Write 0 to 1, such as 0.25 for 25 %.")
        return share

    @field_validator("contour")
    @classmethod
    def _is_pair(cls, names: list[str] | None) -> list[str] | None:
        if names is not None and not len(names) == len(set(names)) == 2:
            raise ValueError("a contour needs two different parameters, as in [beta, gamma].")
        return names
