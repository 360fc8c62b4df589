"""Global sensitivity from Python."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from wabah.api.display import Displayed
from wabah.api.figure_choice import chosen
from wabah.config.arguments import validate_arguments
from wabah.config.experiments import SensitivityOptions
from wabah.language.translation import Translator
from wabah.models.model_file import load_model
from wabah.sensitivity import records
from wabah.sensitivity.frames import samples_frame
from wabah.sensitivity.sampling import GlobalSensitivity, global_sensitivity

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False)
class SensitivityResult(Displayed):
    prcc: pd.DataFrame
    """parameter, outcome, value, lower, upper, p_value, note"""
    samples: pd.DataFrame
    """sample, kind, name, value"""
    notes: list[str]
    _found: GlobalSensitivity = field(repr=False)

    def _figure(self, tr: Translator, figure: str = "prcc") -> "Figure":
        from wabah.figures.global_sensitivity import sensitivity_figures

        return chosen(figure, sensitivity_figures(self._found, tr))

    def _summary(self) -> Mapping[str, object]:
        return {"prcc": self.prcc.drop(columns="note"), "notes": " ".join(self.notes)}


def sensitivity(
    model: str | Path,
    *,
    vary: Mapping[str, Sequence[float] | None] | Sequence[str] = (),
    population: float = 1,
    initial: Mapping[str, float] | None = None,
    parameters: Mapping[str, float] | None = None,
    duration: float | None = None,
    spread: float = 0.25,
    samples: int = 1000,
    seed: int = 1,
    contour: Sequence[str] | None = None,
    sweep: str | None = None,
) -> SensitivityResult:
    """As `wabah sensitivity`. `plot(figure=...)` draws prcc, contour or sweep."""
    given = {
        "model": str(model),
        "vary": vary,
        "population": population,
        "initial": initial or {},
        "parameters": parameters or {},
        "duration": duration,
        "spread": spread,
        "samples": samples,
        "seed": seed,
        "contour": contour,
        "sweep": sweep,
    }
    found = global_sensitivity(load_model(model), validate_arguments(SensitivityOptions, given))
    prcc, notes = pd.DataFrame(records.rows(found)), list(records.remarks(found, Translator()))
    return SensitivityResult(prcc, samples_frame(found), notes, found)
