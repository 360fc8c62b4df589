"""The tables of a fit that is run forward: its series beside the reports, its states and rates."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
from scipy.special import ndtri

from wabah.cases.observations import Observations
from wabah.config.limits import RESULT_VALUES, SOLVER_STEPS
from wabah.fitting.defaults import PERIODS_AHEAD
from wabah.fitting.future_rates import run_on, values_on
from wabah.fitting.loss import Noise, estimate_noise, variance_inflation
from wabah.fitting.points import Points, active_repeats_totals, count_points, dates_of, period_ends
from wabah.fitting.result import Fit, band, effective_r
from wabah.models.model import Model
from wabah.models.simulate import Paths
from wabah.scoring.held_out import reported
from wabah.tables.results.fits import R_EFFECTIVE
from wabah.tables.series import ACTIVE, ACTIVE_BALANCE, CASES, NEW_CASES, TOTALS, count_of

_BOUNDS = ["lower", "upper"]
_PREDICTION = ["prediction_lower", "prediction_upper"]


@dataclass(frozen=True)
class Projection:
    """A fit, run through its training days, the held-out days and `forecast_days` more.

    Each table has one row a period and quantity, and is empty if the fit failed.
    `lower` and `upper` are the 95 % interval of the curve.
    """

    model: Model
    fit: Fit
    training: Observations
    held_out: Observations
    forecast_days: int | None = None

    def trajectory(self) -> pd.DataFrame:
        columns = ["series", "observed", "predicted", "split", *_BOUNDS, *_PREDICTION]
        if self.fit.status == "failed":
            return self._table(columns, [])
        days, curves, seen = self._days, self._series(), reported(self._seen)
        best = {name: runs[0] for name, runs in curves.items()}
        variances = _noise_variances(self.fit, self.training, best, days)
        if CASES in self.model.observe:
            curves[NEW_CASES] = self._new_cases()
        last_seen = self._seen.frame["day"].iloc[-1]
        split = np.select(
            [days <= self.fit.last_day, days <= last_seen], ["train", "holdout"], "forecast"
        )
        blocks = []
        for name, runs in curves.items():
            observed, limits = np.full(len(days), np.nan), band(runs)
            if name in seen:
                observed[days.searchsorted(seen[name][0])] = seen[name][1]
            # A series that was never reported has at least the noise of counting.
            wider = _prediction_interval(runs[0], limits, variances.get(name, np.abs(runs[0])))
            blocks.append([name, observed, runs[0], split, *limits, *wider])
        table = self._table(columns, blocks)
        return table[(table["series"] != NEW_CASES) | (table["day"] > 0)].reset_index(drop=True)

    def compartments(self) -> pd.DataFrame:
        """The size of each compartment, and the effective R."""
        names = [] if self.fit.status == "failed" else self.model.compartments
        return self._with_r("quantity", {name: self._paths[name] for name in names})

    def rates(self) -> pd.DataFrame:
        """Each parameter that varies, and the effective R."""
        names = [*(item.curve.name for item in self.fit.curves), *self.fit.followers]
        return self._with_r("parameter", {name: self._values[name] for name in names})

    @cached_property
    def _seen(self) -> Observations:
        return self.training.with_frame(pd.concat([self.training.frame, self.held_out.frame]))

    @cached_property
    def _days(self) -> np.ndarray:
        period, asked = self.training.period, self.forecast_days
        ahead = PERIODS_AHEAD[period.name] if asked is None else period.count(asked)
        days = period_ends(self._seen, max(ahead, bool(asked)))
        SOLVER_STEPS.check(days[-1] / self.fit.step_days, "forecast_days")
        RESULT_VALUES.check(len(days) * self.fit.starts.size, "forecast_days")
        return days

    @cached_property
    def _paths(self) -> Paths:
        return run_on(self.model, self.fit, self._days)

    @cached_property
    def _values(self) -> dict[str, np.ndarray]:
        return values_on(self.model, self.fit, self._days)

    @cached_property
    def _effective_r(self) -> np.ndarray:
        return effective_r(self.model, self._values, self._paths.states, self._days)

    def _series(self) -> dict[str, np.ndarray]:
        """Each observed series as (run, day). A total goes on from its first report."""
        curves, trained = {}, self.training.reports()
        for series in self.model.observe:
            runs = self._paths[series]
            if series not in TOTALS:
                curves[series] = runs
            elif series in trained:
                first_day, first_value = (values[0] for values in trained[series])
                curves[series] = runs - runs[:, [self._days.searchsorted(first_day)]] + first_value
        return curves

    def _new_cases(self) -> np.ndarray:
        """In each period. Across a gap in the reports it is the gap's mean, as was observed."""
        totals = self._paths[CASES]
        counts = np.diff(totals, axis=1, prepend=np.nan)
        if CASES in self._seen.frame:
            since, until, rise = self._seen.rises(CASES)
            known = np.isfinite(rise)
            first, last = (self._days.searchsorted(ends[known]) for ends in (since, until))
            for a, b in zip(first[last - first > 1], last[last - first > 1], strict=True):
                counts[:, a + 1 : b + 1] = (totals[:, [b]] - totals[:, [a]]) / (b - a)
        return counts

    def _with_r(self, key: str, curves: dict[str, np.ndarray]) -> pd.DataFrame:
        if self.fit.status != "failed":
            curves[R_EFFECTIVE] = self._effective_r
        blocks = [[name, runs[0], *band(runs)] for name, runs in curves.items()]
        return self._table([key, "value", *_BOUNDS], blocks)

    def _table(self, columns: list[str], blocks: list[list]) -> pd.DataFrame:
        """Each block holds a name, and then an array by day for each further column."""
        if not blocks:
            return pd.DataFrame(columns=["day", "date", *columns])
        names, *rest = zip(*blocks, strict=True)
        days = np.tile(self._days, len(blocks))
        cells = [np.repeat(names, len(self._days)), *map(np.concatenate, rest)]
        dated = {"day": days, "date": dates_of(self.training, days)}
        return pd.DataFrame(dated | dict(zip(columns, cells, strict=True)))


def _noise_variances(
    fit: Fit, training: Observations, curves: dict[str, np.ndarray], days: np.ndarray
) -> dict[str, np.ndarray]:
    """The variance of each series' reports around its curve on `days`, by the training residuals.

    Each total also gives that of its count in a period.
    """
    variances, carried = {}, {}
    for points in count_points(training, curves, every_active=True):
        curve, noise = curves[points.series], _noise(points, curves[points.series], days)
        if points.series in TOTALS:
            each = noise.variance(np.maximum(np.diff(curve, prepend=curve[0]), 0))
            # A total keeps the error of every count, and correlated errors add up faster.
            carried[points.series] = each.cumsum() * variance_inflation(noise.correlation, 20)
            variances[count_of(points.series)] = each
        else:
            variances[points.series] = noise.variance(np.maximum(curve, 0))
    if active_repeats_totals(training.reports(), curves):
        balance = np.sum([carried[name] for name in ACTIVE_BALANCE if name in carried], axis=0)
        if fit.points(ACTIVE) > 1 or fit.status == "poor_fit":
            # Their own residuals tell how far the active cases have strayed so far.
            trained = days <= fit.last_day
            balance = variances[ACTIVE] + np.where(trained, 0, balance - balance[trained][-1])
        variances[ACTIVE] = balance
    return variances | carried


def _noise(points: Points, curve: np.ndarray, days: np.ndarray) -> Noise:
    return estimate_noise(points.value, points.read(curve, days), max(len(points.value) - 1, 1))


@np.errstate(all="ignore")
def _prediction_interval(
    curve: np.ndarray, limits: tuple[np.ndarray, np.ndarray], variance: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """On each side, the band's and the noise's distances add in quadrature, on a root scale.

    There a gamma distribution is close to normal (Wilson and Hilferty 1931).
    """
    mean = np.maximum(curve, 0) + 0.5
    root, spread = np.cbrt(mean), np.sqrt(variance) / mean / 3
    ends = []
    for sign, end in zip((-1, 1), limits, strict=True):
        # Past a spread of 1 the approximation's upper end would fall again.
        noise = np.minimum(spread, 1) * ndtri(0.975) - sign * np.minimum(spread, 1) ** 2
        ends.append(root + sign * np.hypot(np.cbrt(end + 0.5) - root, root * noise))
    lower, upper = (np.maximum(end**3 - 0.5, 0) for end in ends)
    return np.minimum(lower, limits[0]), np.maximum(upper, limits[1])
