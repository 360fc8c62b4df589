"""Where a run starts: from sizes that the user gives, or from a fit on its last fitted day."""

import datetime
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from wabah.config.experiments import ExperimentOptions
from wabah.messages import Message
from wabah.models.model import DAYS_IN, Model
from wabah.models.start import check_total, checked_values, starting_state
from wabah.runs.parameters import check_values, with_changes
from wabah.tables.periods import DAY, Period


@dataclass(frozen=True)
class RunLabels:
    """What the titles and axes of a run's figures need to know."""

    model: str
    time_unit: str
    population: float
    illustrative: bool
    first_day: datetime.date | None = None


@dataclass(frozen=True)
class Replay:
    """What a run needs besides its start to repeat a fit."""

    times: np.ndarray
    """The ends of the table's periods, from 0, in the model's time unit."""
    rates: Mapping[str, np.ndarray]
    """The rates that vary, as (run, period). Run 0 has the best values; the others are draws."""
    first_reports: Mapping[str, tuple[float, float]]
    """The time and value from which each running total goes on."""


@dataclass(frozen=True)
class InitialConditions:
    """The parameter values, state and time from which a run starts."""

    values: Mapping[str, float]
    state: np.ndarray
    time: float = 0.0
    """What `t` is at the start."""
    date: datetime.date | None = None
    period: Period = DAY
    """The period of the fitted table."""
    drawn_values: Mapping[str, np.ndarray] = field(default_factory=dict)
    drawn_states: np.ndarray | None = None
    """(draw, compartment), from the fit's uncertainty."""
    undetermined: frozenset[str] = frozenset()
    held_rates: tuple[str, ...] = ()
    """The rates that varied in the fit, and keep their last value."""
    poor_fit: bool = False
    illustrative: bool = False
    empty_vectors: tuple[str, ...] = ()
    """The uninfected compartments outside the population, if all of them start at 0."""
    replay: Replay | None = None
    replaced: tuple[str, ...] = ()
    """The fitted parameters that were given other values."""

    def duration(self, model: Model, options: ExperimentOptions) -> float | None:
        """In the model's time unit; None if the options give no length."""
        days = self.period_ends(options.periods)[-1] if options.periods else options.days
        return options.duration or (days / DAYS_IN[model.time_unit] if days else None)

    def period_ends(self, count: int) -> np.ndarray:
        """The days from the start to the end of each of the next periods."""
        if self.date is None or self.day_at(self.period.days * (count + 1), DAY.name) is None:
            return self.period.days * np.arange(1.0, count + 1)
        ends = (self.period.shift(self.date, number) for number in range(1, count + 1))
        return np.array([(end - self.date).days for end in ends], float)

    def day_at(self, elapsed: float, time_unit: str) -> datetime.date | None:
        days = round(elapsed * DAYS_IN[time_unit])
        if self.date is None or days > (datetime.date.max - self.date).days:
            return None
        return self.date + datetime.timedelta(days)

    def labels(self, model: Model, duration: float) -> RunLabels:
        # The calendar ends in the year 9999, and a figure's margin must fit in it too.
        first_day = self.day_at(1.1 * duration, model.time_unit) and self.date
        return RunLabels(
            model.name, model.time_unit, self.values["N"], self.illustrative, first_day
        )

    def caveats(self) -> Iterator[Message]:
        """The warnings that go with every number from this start."""
        if self.illustrative:
            yield Message("experiment.illustrative")
        if self.empty_vectors:
            yield Message("experiment.empty_vectors", names=self.empty_vectors)
        if self.poor_fit:
            yield Message("experiment.poor_fit")
        if self.held_rates:
            yield Message("experiment.held_rates", names=self.held_rates)
        if self.undetermined:
            yield Message("experiment.undetermined", names=self.undetermined)


def initial_conditions(
    model: Model, options: ExperimentOptions, fitted: InitialConditions | None = None
) -> InitialConditions:
    """From the options, and from `fitted`, which is given exactly when they name a region."""
    if (fitted is None) != (options.region is None):
        raise ValueError("a run needs a fitted start if and only if it names a region")
    if fitted is None:
        values = checked_values(model, options.parameters, options.population or 1.0)
        start = InitialConditions(
            values, np.empty(0), illustrative=options.illustrative or model.illustrative
        )
    else:
        check_values(model, options.parameters, ("parameters",))
        drawn = fitted.drawn_values and with_changes(model, fitted.drawn_values, options.parameters)
        start = replace(
            fitted,
            values=with_changes(model, fitted.values, options.parameters),
            drawn_values=drawn,
            undetermined=fitted.undetermined - options.parameters.keys(),
            held_rates=tuple(name for name in fitted.held_rates if name not in options.parameters),
            replaced=tuple(options.parameters),
            illustrative=options.illustrative,
        )
    return start if fitted and not options.initial else _from_sizes(model, options, start)


def _from_sizes(
    model: Model, options: ExperimentOptions, start: InitialConditions
) -> InitialConditions:
    state, drawn = starting_state(model, start.values, options.initial), start.drawn_states
    check_total(model, state, start.values["N"])
    sizes = dict(zip(model.compartments, state, strict=True))
    vectors = tuple(name for name in sizes if name not in (*model.people, *model.infected))
    sources = {flow.source for flow in model.flows if flow.is_infection}
    empty = () if any(map(sizes.get, vectors)) else tuple(filter(sources.__contains__, vectors))
    return replace(
        start,
        state=state,
        time=0.0,
        date=options.start,
        drawn_states=None if drawn is None else np.tile(state, (len(drawn), 1)),
        empty_vectors=empty,
    )
