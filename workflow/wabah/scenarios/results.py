"""What a scenario found: its tables, the notes on each number, and the data of its figures."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np
import pandas as pd

from wabah.config.scenario import Change
from wabah.messages import Message, joined
from wabah.models.model import Model
from wabah.runs.initial_conditions import InitialConditions, RunLabels
from wabah.runs.peaks import PEAK, TOTAL_CASES
from wabah.runs.plot_data import CurveWithInterval
from wabah.scenarios.schedule import TimedChange
from wabah.tables.periods import DAY
from wabah.tables.series import DEATHS

SeriesByRun = dict[str, np.ndarray]
"""Each series as (run, time). Run 0 has the best values; the others are draws."""
SeriesByVariant = dict[str, dict[str, CurveWithInterval]]

PERIOD_CASES = "new_cases"
AVERTED = {PEAK: "peak_averted", TOTAL_CASES: "cases_averted", DEATHS: "deaths_averted"}


@dataclass(frozen=True)
class Variant:
    timetable: Sequence[TimedChange]
    paths: SeriesByRun
    """At the reported times, but the new cases at the ends of periods."""
    outcomes: dict[str, np.ndarray]
    curves: dict[str, pd.Series]
    """Those that the options name, by time, at the best values."""


@dataclass(frozen=True)
class ScenarioPlotData:
    labels: RunLabels
    paths: SeriesByVariant
    peaks: dict[str, tuple[float, float]]
    """Time and height, by variant."""
    curves: SeriesByVariant
    period: str
    """What a count of new cases covers."""


@dataclass(frozen=True)
class ScenarioComparison:
    model: Model
    start: InitialConditions
    times: np.ndarray
    period_ends: np.ndarray
    variants: dict[str, Variant]
    is_one_run: bool = False

    @cached_property
    def table(self) -> pd.DataFrame:
        rows = []
        for name, variant in self.variants.items():
            on_variant = list(self._variant_notes(variant))
            for quantity, numbers in variant.outcomes.items():
                time = numbers[0] if quantity == "peak_time" else None
                if quantity == "peak_new_cases":
                    time = self.period_ends[variant.paths[PERIOD_CASES][0].argmax()]
                day = None if time is None else self.start.day_at(time, self.model.time_unit)
                note = joined([*self._quantity_notes(variant, quantity), *on_variant])
                rows.append((name, quantity, *_with_interval(numbers), day, note))
        columns = ["variant", "quantity", "value", "lower", "upper", "date", "note"]
        return pd.DataFrame(rows, columns=columns)

    @cached_property
    def paths(self) -> pd.DataFrame:
        """variant, series, time, date, value, lower, upper"""
        return self._frame(self.plot_data.paths)

    @cached_property
    def curves(self) -> pd.DataFrame:
        """With the columns of `paths`, and no intervals."""
        return self._frame(self.plot_data.curves)

    @cached_property
    def plot_data(self) -> ScenarioPlotData:
        paths: SeriesByVariant = {}
        curves: SeriesByVariant = {}
        peaks = {}
        for name, variant in self.variants.items():
            paths[name] = {
                series: CurveWithInterval(
                    self.period_ends if series == PERIOD_CASES else self.times,
                    *_with_interval(runs),
                )
                for series, runs in variant.paths.items()
            }
            curves[name] = {
                series: CurveWithInterval(
                    curve.index.to_numpy(), *_with_interval(curve.to_numpy()[None])
                )
                for series, curve in variant.curves.items()
            }
            peaks[name] = variant.outcomes["peak_time"][0], variant.outcomes[PEAK][0]
        period = self.start.period if self.start.replay or len(self.period_ends) else DAY
        labels = self.start.labels(self.model, self.times[-1])
        return ScenarioPlotData(labels, paths, peaks, curves, period.name)

    def _frame(self, variants: SeriesByVariant) -> pd.DataFrame:
        day_at = cache(lambda time: self.start.day_at(time, self.model.time_unit))
        parts = [
            pd.DataFrame(
                {"variant": name, "series": series, "time": path.time}
                | {"date": list(map(day_at, path.time.tolist()))}
                | vars(path)
            )
            for name, paths in variants.items()
            for series, path in paths.items()
        ]
        return pd.concat(parts, ignore_index=True)

    def _quantity_notes(self, variant: Variant, quantity: str) -> Iterator[Message]:
        if quantity in (DEATHS, AVERTED[DEATHS]) and DEATHS not in variant.paths:
            yield Message("scenario.no_deaths")
        if quantity.startswith(PEAK) and variant.outcomes["peak_time"][0] == 0:
            yield Message("scenario.peak_at_start")
        if quantity.startswith(PEAK) and variant.outcomes["peak_time"][0] == self.times[-1]:
            yield Message("scenario.peak_at_end")

    def _variant_notes(self, variant: Variant) -> Iterator[Message]:
        if self.is_one_run:
            yield Message("scenario.from_old_sliders")
        undetermined = self.start.undetermined
        changes = [item.change for item in variant.timetable]
        changed = undetermined & {name for one in changes for name in (*one.set, *one.scale)}
        if changed:
            yield Message("scenario.changes_undetermined", names=changed)
        yield from self._direction_notes(changes)
        if self.start.replaced:
            yield Message("scenario.baseline_not_fit", names=self.start.replaced)
        yield from replace(self.start, undetermined=undetermined - changed).caveats()

    def _direction_notes(self, changes: Sequence[Change]) -> Iterator[Message]:
        """For where it is easy to mistake whether a variant raises a rate or lowers it."""
        for name in dict.fromkeys(name for change in changes for name in change.set):
            values = [change.set[name] for change in changes if name in change.set]
            low, held, high = min(values), self.start.values[name], max(values)
            if low < held < high:
                yield Message(
                    "scenario.lowers_and_raises", name=name, low=low, held=held, high=high
                )
            elif name in self.start.held_rates:
                value = high if high > held else low
                yield Message("scenario.changes_held_rate", name=name, held=held, value=value)
            least, most = np.quantile(self.start.drawn_values.get(name, held), [0.025, 0.975])
            if any(least < value < most for value in values):
                yield Message("scenario.within_interval", name=name)


def _with_interval(runs: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The best run, and the ends of 95 % of the draws that could be integrated."""
    lower = upper = runs[0] * np.nan
    if draws := [draw for draw in runs[1:] if np.isfinite(draw).all()]:
        lower, upper = np.quantile(draws, [0.025, 0.975], axis=0)
    return runs[0], lower, upper
