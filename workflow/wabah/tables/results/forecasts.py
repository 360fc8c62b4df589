"""The tables of R(t), the forecasts and their backtest."""

from wabah.messages import Message
from wabah.tables.table import DATE, INDEX, INTERVAL, NAME, VALUE, Column, Table

ENSEMBLE, NAIVE = "ensemble", "naive"
"""The forecaster that is shown, and the one that every other is compared with."""

_TASK = {"region": NAME, "model": NAME, "target": NAME, "horizon": INDEX}
_POOLED = {"panel": NAME, "model": NAME, "target": NAME}
_SCORE = {"value": VALUE, "n": VALUE}

TABLES = (
    Table(
        "reproduction",
        {"region": NAME, "model": NAME, "date": DATE, **INTERVAL},
        "rt",
        ("region", "date"),
        lambda row: Message("definition.rt"),
    ),
    Table(
        "forecasts",
        {
            **_TASK,
            "reference_date": DATE,
            "target_end_date": DATE,
            **INTERVAL,
            "lower50": VALUE,
            "upper50": VALUE,
        },
        "forecast",
        (*_TASK,),
        lambda row: Message("definition.forecast"),
    ),
    Table(
        "backtest",
        {**_TASK, "metric": NAME, **_SCORE},
        "backtest",
        (*_TASK, "metric"),
        lambda row: Message("definition.backtest"),
    ),
    Table(
        "leaderboard",
        {**_POOLED, "metric": NAME, **_SCORE},
        "leaderboard",
        (*_POOLED, "metric"),
        lambda row: Message("definition.leaderboard"),
    ),
    Table(
        "calibration",
        {**_POOLED, "level": INDEX, **_SCORE},
        "calibration",
        (*_POOLED, "level"),
        lambda row: Message("definition.calibration"),
    ),
    Table(
        "weights",
        {**_POOLED, "value": VALUE},
        "weight",
        (*_POOLED,),
        lambda row: Message("definition.ensemble_weight"),
    ),
    Table(
        "channel",
        {
            "region": NAME,
            "target": NAME,
            "date": DATE,
            **INTERVAL,
            "observed": VALUE,
            "years": VALUE,
            "above": Column("text", blank=True),
        },
        "channel",
        ("region", "target", "date"),
        lambda row: Message("definition.channel"),
    ),
)
