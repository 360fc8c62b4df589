"""The tables of simulations."""

from wabah.language.translation import Translator
from wabah.tables.cells import Row
from wabah.tables.table import INDEX, INTERVAL, NAME, Table


def _meaning(row: Row, tr: Translator) -> str:
    return {
        "dies_out": tr(
            "The share of stochastic runs in which the infection ends after fewer than N^(2/3) "
            "new infections."
        ),
        "dies_out_branching": tr(
            "The chance that every line of infection ends, in the branching process of the "
            "outbreak's start."
        ),
    }.get(row["quantity"]) or tr(
        "From a simulation of the model. Of stochastic runs it is the median, and the interval "
        "holds 95 % of the runs."
    )


TABLES = (
    Table(
        "simulations",
        {"simulation": NAME, "quantity": NAME, **INTERVAL},
        "simulation",
        ("simulation", "quantity"),
        _meaning,
    ),
    Table("curves", {"series": NAME, "time": INDEX, **INTERVAL}),
)
