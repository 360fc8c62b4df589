"""A Latin hypercube with its PRCCs, a contour of R0, and a sweep of one parameter."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import sympy

from wabah.config.experiments import SensitivityOptions
from wabah.config.limits import RESULT_VALUES
from wabah.messages import Message
from wabah.models.counting import infected_people
from wabah.models.model import Model, symbol
from wabah.models.powers import restricted_parts
from wabah.models.start import has_infection
from wabah.runs.initial_conditions import InitialConditions, initial_conditions
from wabah.runs.parameters import OptionError
from wabah.runs.peaks import PEAK
from wabah.sensitivity.outcomes import BASIC_R, Outcomes
from wabah.sensitivity.ranges import Range, range_of, ranges_of
from wabah.sensitivity.rank_correlation import Correlations, partial_rank_correlations

SEEDED_SHARE = 0.001
_USUAL_DURATION = {"day": 365.0, "week": 104.0, "month": 120.0, "year": 100.0}
_CONTOUR_POINTS = 21
_SWEPT_VALUES = 5
_SPARE_SAMPLES = 10


@dataclass(frozen=True)
class Contour:
    names: tuple[str, str]
    x: np.ndarray
    y: np.ndarray
    r0: np.ndarray
    """(y, x)"""


@dataclass(frozen=True)
class ParameterSweep:
    name: str
    values: np.ndarray
    ill: np.ndarray
    cases: np.ndarray
    """(value, time)"""


@dataclass(frozen=True)
class GlobalSensitivity:
    """Each part is computed when it is first asked for."""

    outcomes: Outcomes
    options: SensitivityOptions
    seeded: str | None = None
    """The compartment that got the first infected, because the start had none."""

    @property
    def model(self) -> Model:
        return self.outcomes.model

    @cached_property
    def ranges(self) -> dict[str, Range]:
        found = ranges_of(self.model, self.outcomes.start.values, self.options)
        free = {name: ends for name, ends in found.items() if name not in self.whole_exponents}
        return found if self.options.vary else free or found

    @cached_property
    def whole_exponents(self) -> list[str]:
        """Exponents for which an outcome is undefined between whole values, as in cos(t)^n."""
        values = self.outcomes.start.values
        powers = restricted_parts(sympy.Tuple(*(flow.rate for flow in self.model.flows)))
        exponents = sympy.Tuple(*(part.args[1:] for part in powers))

        def must_stay(name: str) -> bool:
            found = self.outcomes.at({name: values[name] + np.array([0, -0.25, 0.25])})
            return any(np.isfinite(x[0]) and np.isnan(x[1:]).any() for x in found.values())

        names = ranges_of(self.model, values, self.options)
        return [
            n for n in names if exponents.has(symbol(n)) and values[n] % 1 == 0 and must_stay(n)
        ]

    @cached_property
    def samples(self) -> dict[str, np.ndarray]:
        from scipy.stats import qmc  # Slow to import, and most studies need no samples.

        count, size = self.options.samples, len(self.ranges)
        if count < (least := size + _SPARE_SAMPLES):
            few = Message("global_sensitivity.too_few", samples=count, parameters=size, least=least)
            raise OptionError(("samples",), few)
        RESULT_VALUES.check(count * size, "samples")
        cube = qmc.LatinHypercube(size, rng=self.options.seed).random(count)
        scaled = qmc.scale(cube, *zip(*self.ranges.values(), strict=True))
        return dict(zip(self.ranges, scaled.T, strict=True))

    @cached_property
    def results(self) -> dict[str, np.ndarray]:
        """Each outcome of each sample."""
        return self.outcomes.at(self.samples)

    @cached_property
    def correlations(self) -> dict[str, Correlations]:
        samples = np.column_stack(list(self.samples.values()))
        return {name: partial_rank_correlations(samples, x) for name, x in self.results.items()}

    @cached_property
    def contour(self) -> Contour | None:
        """None with fewer than two parameters, or where R0 is undefined."""
        names = self.options.contour or self.strongest(BASIC_R)[:2]
        if len(names) < 2:
            return None
        x, y = (np.linspace(*self._range(name, "contour"), _CONTOUR_POINTS) for name in names)
        grids = np.meshgrid(x, y)
        r0 = self.outcomes.r0({name: grid.ravel() for name, grid in zip(names, grids, strict=True)})
        found = Contour((names[0], names[1]), x, y, r0.reshape(len(y), len(x)))
        return found if np.isfinite(r0).any() else None

    @cached_property
    def sweep(self) -> ParameterSweep:
        name = self.options.sweep or self.strongest(PEAK)[0]
        values = np.linspace(*self._range(name, "sweep"), _SWEPT_VALUES)
        return ParameterSweep(name, values, *self.outcomes.curves({name: values}))

    def strongest(self, outcome: str) -> list[str]:
        strengths = np.nan_to_num(np.abs(self.correlations[outcome].value))
        return [[*self.ranges][index] for index in np.argsort(-strengths, kind="stable")]

    def _range(self, name: str, key: str) -> Range:
        return range_of(self.model, self.outcomes.start.values, self.options, name, (key,))


def global_sensitivity(
    model: Model, options: SensitivityOptions, fitted: InitialConditions | None = None
) -> GlobalSensitivity:
    """Sets up the analysis. `fitted` is given if the options name a region."""
    start, seeded = initial_conditions(model, options, fitted), None
    if fitted is None and not has_infection(model, start.state):
        seeded = infected_people(model)[0]
        initial = options.initial | {seeded: SEEDED_SHARE * start.values["N"]}
        options = options.model_copy(update={"initial": initial})
        start = initial_conditions(model, options)
    duration = start.duration(model, options) or _USUAL_DURATION[model.time_unit]
    outcomes = Outcomes(model, start, duration, options.initial or (None if fitted else {}))
    return GlobalSensitivity(outcomes, options, seeded)
