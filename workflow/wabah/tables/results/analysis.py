"""The tables of what is derived from a model."""

from wabah.messages import Message
from wabah.tables.cells import Row
from wabah.tables.table import NAME, NOTE, VALUE, Table


def _quantity(row: Row) -> Message:
    first, *rest = row.get("quantity", "").split(".")
    given = Message("definition.fitted_value" if "region" in row else "definition.given_value")
    by_start = {
        "R0": Message("definition.r0"),
        "R0_at_start": Message("definition.r0_at_start"),
        "herd_immunity_threshold": Message("definition.herd_immunity"),
        "critical_vaccination_coverage": Message("definition.critical_coverage"),
        "sensitivity": Message("definition.sensitivity_index"),
        "critical_value": Message("definition.critical_value"),
        "bifurcation": Message("definition.bifurcation"),
        "hopf": Message("definition.hopf"),
        "critical_order": Message("definition.critical_order"),
        "period": Message("definition.period"),
        "R0_of_mean_rates": Message("definition.r0_of_mean_rates"),
        "floquet_multiplier": Message("definition.floquet_multiplier"),
        **dict.fromkeys("FVK", Message("definition.matrix_entry")),
        **dict.fromkeys(("parameter", "population"), given),
    }
    if first in by_start:
        return by_start[first]
    if len(rest) < 2:
        return Message("definition.equilibrium_size")
    return {
        "polynomial": Message("definition.polynomial"),
        "routh": Message("definition.routh"),
    }.get(rest[0], Message("definition.eigenvalue"))


TABLES = (
    Table(
        "analysis",
        {"model": NAME, "quantity": NAME, "value": VALUE, "note": NOTE},
        "analysis",
        ("model", "quantity"),
        _quantity,
    ),
    Table(
        "fitted_analysis",
        {"region": NAME, "model": NAME, "quantity": NAME, "value": VALUE, "note": NOTE},
        "fitted_analysis",
        ("region", "model", "quantity"),
        _quantity,
    ),
)
