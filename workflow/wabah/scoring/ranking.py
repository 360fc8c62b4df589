"""Picks a region's best model from its rows of scores.csv, and says how far to trust the pick."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from wabah.tables.cells import Row
from wabah.tables.series import ACTIVE, NEW_CASES

Verdict = Literal["beats", "too_few", "does_not_beat"]

BASELINES = ("naive", "drift")
FEWEST_REPORTS = 7
"""An error below the baselines' on fewer held-out reports than this may well be luck."""
TELLING_FITS = ("ok", "at_bound")
JUDGED_SERIES = (ACTIVE, NEW_CASES)
"""The series that can fall, the more telling first. Running totals flatter every model."""


@dataclass(frozen=True)
class Contest:
    """The scores of one series and metric, the best first."""

    models: list[Row]
    baselines: list[Row]

    @property
    def standing(self) -> Literal["best", "best_of_sound", "only"]:
        """Of the first model. `best_of_sound`: one that misses its training days erred less."""
        errors = [float(row["value"]) for row in self.models]
        return "best_of_sound" if min(errors) < errors[0] else "best" if errors[1:] else "only"


def contest(
    scores: Iterable[Row], series: Iterable[str] = JUDGED_SERIES, fits: Iterable[Row] = ()
) -> Contest | None:
    """On the first of `series` that was scored. MAPE has no value where every report is zero.

    With `fits`, rows of fits.csv, a model that misses its training days comes after the others:
    its low error on a few held-out days is luck.
    """
    doubtful = {row["model"] for row in fits if row["status"] not in TELLING_FITS}
    scored, series = [row for row in scores if row["value"]], list(series)
    for yardstick in ((name, metric) for metric in ("mape", "mae") for name in series):
        rows = [row for row in scored if (row["series"], row["metric"]) == yardstick]
        rows.sort(key=lambda row: (row["model"] in doubtful, float(row["value"])))
        models = [row for row in rows if row["model"] not in BASELINES]
        baselines = [row for row in rows if row["model"] in BASELINES]
        if models and baselines:
            return Contest(models, baselines)
    return None


def verdict(score: Row) -> Verdict:
    """Of a model's score. `too_few`: its error is the lower, but on too few reports to tell."""
    if score["beats_baseline"] != "yes":
        return "does_not_beat"
    return "beats" if float(score["n"]) >= FEWEST_REPORTS else "too_few"
