"""The tables under results/tables/. Each is put together from parts that carry its name."""

from dataclasses import dataclass


@dataclass(frozen=True)
class TableFormat:
    step: str
    """The step that writes its parts."""
    prefix: str
    keys: tuple[str, ...]
    """A row's id is the prefix and these cells, joined by dots."""
    columns: tuple[str, ...]
    numbers: tuple[str, ...]
    """The first is what the row's id stands for; another is named as ID:COLUMN."""


def _table(step: str, prefix: str, keys: str, columns: str) -> TableFormat:
    """A column that is marked with # holds numbers."""
    names = columns.split()
    numbers = tuple(name[1:] for name in names if name.startswith("#"))
    plain = ("id", *(name.lstrip("#") for name in names))
    return TableFormat(step, prefix, tuple(keys.split()), plain, numbers)


TABLES = {
    "regions": _table(
        "ingest",
        "region",
        "region",
        "region panel folder #population first_date last_date #days #rows status note",
    ),
    "data_quality": _table(
        "ingest",
        "finding",
        "region check series row",
        "region severity check file #row date series message",
    ),
    "repairs": _table(
        "split",
        "repair",
        "region series day",
        "region series check date #before #after #day split in_forecast",
    ),
    "fits": _table("fit", "fit", "region model", "region model status #loss #points note"),
    "parameters": _table(
        "fit",
        "parameter",
        "region model parameter",
        "region model parameter #value #lower #upper status note",
    ),
    "scores": _table(
        "score",
        "score",
        "region model series metric",
        "region model series metric #value #n band beats_baseline",
    ),
    "reproduction": _table(
        "reproduction", "rt", "region date", "region model date #value #lower #upper"
    ),
    "forecasts": _table(
        "forecast",
        "forecast",
        "region model target horizon",
        "region model target horizon reference_date target_end_date "
        "#value #lower #upper #lower50 #upper50",
    ),
    "backtest": _table(
        "forecast",
        "backtest",
        "region model target horizon metric",
        "region model target horizon metric #value #n",
    ),
    "leaderboard": _table(
        "forecast",
        "leaderboard",
        "panel model target metric",
        "panel model target metric #value #n",
    ),
    "calibration": _table(
        "forecast", "calibration", "panel model target level", "panel model target level #value #n"
    ),
    "analysis": _table("analyze", "analysis", "model quantity", "model quantity #value note"),
    "scenarios": _table(
        "scenario",
        "scenario",
        "scenario variant quantity",
        "scenario variant quantity #value #lower #upper date note",
    ),
    "claims": _table("study", "claim", "study key", "study claim printed #value verdict note"),
}
