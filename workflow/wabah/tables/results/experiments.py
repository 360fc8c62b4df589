"""The tables of scenarios, optimal control, global sensitivity, studies' claims and simulations."""

from wabah.messages import Message
from wabah.tables.cells import Row
from wabah.tables.table import DATE_IF_KNOWN, INDEX, INTERVAL, NAME, NOTE, VALUE, Table, one_of


def _simulated(row: Row) -> Message:
    return {
        "dies_out": Message("definition.dies_out"),
        "dies_out_branching": Message("definition.dies_out_branching"),
    }.get(row["quantity"]) or Message("definition.simulated")


TABLES = (
    Table(
        "scenarios",
        {
            "scenario": NAME,
            "variant": NAME,
            "quantity": NAME,
            **INTERVAL,
            "date": DATE_IF_KNOWN,
            "note": NOTE,
        },
        "scenario",
        ("scenario", "variant", "quantity"),
        lambda row: Message("definition.scenario"),
    ),
    Table(
        "paths", {"variant": NAME, "series": NAME, "time": INDEX, "date": DATE_IF_KNOWN, **INTERVAL}
    ),
    Table(
        "control",
        {"problem": NAME, "strategy": NAME, "quantity": NAME, "value": VALUE, "note": NOTE},
        "control",
        ("problem", "strategy", "quantity"),
        lambda row: Message("definition.control"),
    ),
    Table(
        "control_paths",
        {
            "strategy": NAME,
            "kind": one_of("control", "state", "adjoint"),
            "name": NAME,
            "time": INDEX,
            "value": VALUE,
        },
    ),
    Table(
        "sensitivity",
        {
            "exploration": NAME,
            "parameter": NAME,
            "outcome": NAME,
            **INTERVAL,
            "p_value": VALUE,
            "note": NOTE,
        },
        "sensitivity",
        ("exploration", "parameter", "outcome"),
        lambda row: Message("definition.prcc"),
    ),
    Table(
        "samples",
        {"sample": INDEX, "kind": one_of("parameter", "outcome"), "name": NAME, "value": VALUE},
    ),
    Table(
        "contour", {"x_parameter": NAME, "y_parameter": NAME, "x": INDEX, "y": INDEX, "r0": VALUE}
    ),
    Table(
        "sweep",
        {"parameter": NAME, "setting": INDEX, "series": NAME, "time": INDEX, "value": VALUE},
    ),
    Table(
        "claims",
        {
            "study": NAME,
            "claim": NAME,
            "printed": NOTE,
            "value": VALUE,
            "verdict": NAME,
            "note": NOTE,
        },
        "claim",
        ("study", "key"),
        lambda row: Message("definition.claim"),
    ),
    Table(
        "simulations",
        {"simulation": NAME, "quantity": NAME, **INTERVAL},
        "simulation",
        ("simulation", "quantity"),
        _simulated,
    ),
    Table("curves", {"series": NAME, "time": INDEX, **INTERVAL}),
)
