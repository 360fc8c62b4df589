"""The tables of R(t), the forecasts and their backtest."""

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
        lambda row, tr: tr(
            "R(t): the people that one case infects on that day, from the next-generation matrix "
            "of the model, with a transmission rate that changes over time."
        ),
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
        lambda row, tr: tr(
            "The median of the forecast, made from the days up to the reference date. Its "
            "intervals come from past errors, over all the regions of the panel."
        ),
    ),
    Table(
        "backtest",
        {**_TASK, "metric": NAME, **_SCORE},
        "backtest",
        (*_TASK, "metric"),
        lambda row, tr: tr("Measured on past forecasts, each made without any later data."),
    ),
    Table(
        "leaderboard",
        {**_POOLED, "metric": NAME, **_SCORE},
        "leaderboard",
        (*_POOLED, "metric"),
        lambda row, tr: tr("Measured on all past forecasts of all regions and horizons."),
    ),
    Table(
        "calibration",
        {**_POOLED, "level": INDEX, **_SCORE},
        "calibration",
        (*_POOLED, "level"),
        lambda row, tr: tr("The share of past outcomes inside the central interval of this level."),
    ),
    Table(
        "weights",
        {**_POOLED, "value": VALUE},
        "weight",
        (*_POOLED,),
        lambda row, tr: tr(
            "The forecaster's share in the latest ensemble, by the past scores of all members."
        ),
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
        lambda row, tr: tr(
            "The endemic channel: the median and the quartiles of the same time of year, in up "
            "to seven earlier years."
        ),
    ),
)
