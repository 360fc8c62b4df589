"""The tables of fits and of their held-out scores."""

from wabah.messages import Message
from wabah.tables.cells import Row
from wabah.tables.results.cases import CANONICAL
from wabah.tables.table import DATE_IF_KNOWN, INDEX, INTERVAL, NAME, NOTE, VALUE, Table, one_of

R_EFFECTIVE = "R_effective"
"""Among the rates and the compartments."""
_SPLIT = one_of("train", "holdout", "forecast")


def _parameter(row: Row) -> Message:
    status = row.get("status")
    if status == "fixed":
        return Message("definition.fixed_parameter")
    if status in ("unidentifiable", "failed"):
        return Message("definition.unidentifiable_parameter")
    if row.get("parameter") == "R0":
        return Message("definition.fitted_r0")
    return Message("definition.fitted_parameter")


TABLES = (
    Table("training", CANONICAL),
    Table("held_out", CANONICAL),
    Table(
        "repairs",
        {
            "region": NAME,
            "series": NAME,
            "check": NAME,
            "date": DATE_IF_KNOWN,
            "before": VALUE,
            "after": VALUE,
            "day": VALUE,
            "split": one_of("train", "holdout", blank=True),
            "in_forecast": one_of("yes", "no"),
        },
        "repair",
        ("region", "series", "day"),
        lambda row: Message("definition.repair"),
    ),
    Table(
        "doubts",
        {
            "region": NAME,
            "series": NAME,
            "check": NAME,
            "row": VALUE,
            "date": DATE_IF_KNOWN,
            "last_date": DATE_IF_KNOWN,
            "observed": VALUE,
            "usual": VALUE,
            "treatment": one_of("kept", "set_aside"),
            "bears_on": one_of("trend", "forecast", "history"),
            "message": NAME,
        },
        "doubt",
        ("region", "series", "check", "row"),
        lambda row: Message("definition.doubt"),
    ),
    Table(
        "fits",
        {
            "region": NAME,
            "model": NAME,
            "status": NAME,
            "loss": VALUE,
            "points": VALUE,
            "training_error": VALUE,
            "note": NOTE,
        },
        "fit",
        ("region", "model"),
        lambda row: Message("definition.loss"),
    ),
    Table(
        "parameters",
        {
            "region": NAME,
            "model": NAME,
            "parameter": NAME,
            **INTERVAL,
            "status": NAME,
            "note": NOTE,
        },
        "parameter",
        ("region", "model", "parameter"),
        _parameter,
    ),
    Table(
        "trajectory",
        {
            "day": INDEX,
            "date": DATE_IF_KNOWN,
            "series": NAME,
            "observed": VALUE,
            "predicted": VALUE,
            "split": _SPLIT,
            "lower": VALUE,
            "upper": VALUE,
            "prediction_lower": VALUE,
            "prediction_upper": VALUE,
        },
    ),
    Table("compartments", {"day": INDEX, "date": DATE_IF_KNOWN, "quantity": NAME, **INTERVAL}),
    Table("rates", {"day": INDEX, "date": DATE_IF_KNOWN, "parameter": NAME, **INTERVAL}),
    Table(
        "baselines",
        {
            "series": NAME,
            "day": INDEX,
            "observed": VALUE,
            "predicted": VALUE,
            "split": _SPLIT,
            "model": NAME,
        },
    ),
    Table(
        "scores",
        {
            "region": NAME,
            "model": NAME,
            "series": NAME,
            "metric": NAME,
            "value": VALUE,
            "n": VALUE,
            "band": NOTE,
            "beats_baseline": NOTE,
            "training": VALUE,
        },
        "score",
        ("region", "model", "series", "metric"),
        lambda row: Message("definition.held_out_score"),
    ),
)
