"""The tables of fits and of their held-out scores."""

from wabah.language.translation import Translator
from wabah.tables.cells import Row
from wabah.tables.results.cases import CANONICAL
from wabah.tables.table import (
    DATE_IF_KNOWN,
    INDEX,
    INTERVAL,
    NAME,
    NOTE,
    VALUE,
    Table,
    one_of,
)

R_EFFECTIVE = "R_effective"
"""Among the rates and the compartments."""
_SPLIT = one_of("train", "holdout", "forecast")


def _parameter(row: Row, tr: Translator) -> str:
    status = row.get("status")
    if status == "fixed":
        return tr("Not estimated: the model file or the config fixes it.")
    if status in ("unidentifiable", "failed"):
        return tr("The training days cannot determine it, so no value is given.")
    if row.get("parameter") == "R0":
        return tr(
            "R0: the spectral radius of the next-generation matrix at the fitted parameters. "
            "Its interval comes from the profile likelihood. Where rates vary, it is that of the "
            "last training day, with an interval from refits under random errors."
        )
    return tr(
        "The value that fits the training days best. Its interval comes from the profile "
        "likelihood. A rate that varies is given on the last training day, with an interval from "
        "refits under random errors."
    )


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
        lambda row, tr: tr("A reported count that the repair policy set aside or changed."),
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
        lambda row, tr: tr("A row in doubt: its count, and the count that was expected."),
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
        lambda row, tr: tr("The loss at the best fit to the training days."),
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
        lambda row, tr: tr("Measured on the held-out days, which the fit never saw."),
    ),
)
