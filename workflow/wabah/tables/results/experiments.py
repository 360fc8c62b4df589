"""The tables of scenarios, optimal control, global sensitivity, studies' claims and simulations."""

from wabah.language.translation import Translator
from wabah.tables.cells import Row
from wabah.tables.table import DATE_IF_KNOWN, INDEX, INTERVAL, NAME, NOTE, VALUE, Table, one_of


def _simulated(row: Row, tr: Translator) -> str:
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
        lambda row, tr: tr(
            "From a simulation of the model, with the variant's changes from their date on. "
            "What is averted is the baseline's value less the variant's."
        ),
    ),
    Table(
        "paths", {"variant": NAME, "series": NAME, "time": INDEX, "date": DATE_IF_KNOWN, **INTERVAL}
    ),
    Table(
        "control",
        {"problem": NAME, "strategy": NAME, "quantity": NAME, "value": VALUE, "note": NOTE},
        "control",
        ("problem", "strategy", "quantity"),
        lambda row, tr: tr(
            "From the optimal use of the strategy's controls, found by a forward-backward sweep. "
            "Spending is the part of the cost that the controls add. The ICER is the extra "
            "spending for each extra case averted."
        ),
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
        lambda row, tr: tr(
            "The partial rank correlation (PRCC) of the parameter with the outcome, over a Latin "
            "hypercube sample, with its 95 % interval."
        ),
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
        lambda row, tr: tr("Recomputed from the study's own equations, values and table."),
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
