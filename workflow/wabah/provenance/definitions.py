"""What each number is, and what each step does."""

from wabah.messages import Message, joined
from wabah.tables.cells import Row
from wabah.tables.formats import TABLES

_OWN_MEANINGS = {
    "training": Message("definition.training"),
    "training_error": Message("definition.training_error"),
    "observed": Message("definition.observed"),
    "years": Message("definition.years"),
    "p_value": Message("definition.p_value"),
}
"""Of the columns that are not about their row's main number."""
_COLUMNS = {
    "lower": Message("definition.lower"),
    "upper": Message("definition.upper"),
    "lower50": Message("definition.lower50"),
    "upper50": Message("definition.upper50"),
    "n": Message("definition.points"),
    "points": Message("definition.points"),
}
_METRICS = {
    "mape": Message("definition.mape"),
    "mae": Message("definition.mae"),
    "rmse": Message("definition.rmse"),
    "wis": Message("definition.wis"),
    "rel_wis": Message("definition.rel_wis"),
    "rel_log_wis": Message("definition.rel_log_wis"),
    "cover50": Message("definition.cover50"),
    "cover95": Message("definition.cover95"),
}
_PURPOSES = {
    "ingest": Message("purpose.ingest"),
    "cases": Message("purpose.cases"),
    "schedule": Message("purpose.schedule"),
    "split": Message("purpose.split"),
    "model": Message("purpose.model"),
    "fit": Message("purpose.fit"),
    "simulate": Message("purpose.simulate"),
    "score": Message("purpose.score"),
    "reproduction": Message("purpose.reproduction"),
    "refit": Message("purpose.refit"),
    "forecast": Message("purpose.forecast"),
    "analyze": Message("purpose.analyze"),
    "scenario": Message("purpose.scenario"),
    "control": Message("purpose.control"),
    "sensitivity": Message("purpose.sensitivity"),
    "simulation": Message("purpose.simulation"),
    "sbml": Message("purpose.sbml"),
    "analyze_fit": Message("purpose.analyze_fit"),
    "study": Message("purpose.study"),
    "table": Message("purpose.table"),
}


def definition(table: str, row: Row, column: str) -> Message:
    meaning = _OWN_MEANINGS.get(column) or TABLES[table].meaning(row)
    return joined([_COLUMNS.get(column), _METRICS.get(row.get("metric", "")), meaning])


def purpose(step: str) -> Message:
    return _PURPOSES.get(step, Message("purpose.other"))
