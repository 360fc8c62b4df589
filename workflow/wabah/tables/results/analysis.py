"""The tables of what is derived from a model."""

from wabah.language.translation import Translator
from wabah.tables.cells import Row
from wabah.tables.table import (
    NAME,
    NOTE,
    VALUE,
    Table,
)


def _quantity(row: Row, tr: Translator) -> str:
    first, *rest = row.get("quantity", "").split(".")
    matrix = tr("An entry of F, V or K = F V^-1 at the disease-free state.")
    given = tr("A value from the model file or the config.")
    if "region" in row:
        given = tr("A value of the region's fit, on its last training day.")
    by_start = (
        {
            "R0": tr("R0: the spectral radius of the next-generation matrix F V^-1."),
            "R0_at_start": tr("The spectral radius of F V^-1 in a wholly susceptible population."),
            "herd_immunity_threshold": tr("The share that must be immune for R to fall to 1."),
            "critical_vaccination_coverage": tr(
                "The herd-immunity threshold, divided by the vaccine's efficacy."
            ),
            "sensitivity": tr("The relative change of R0 for a relative change of the parameter."),
            "critical_value": tr("The value of the parameter at which R0 is 1."),
            "bifurcation": tr("A point at which the branches of equilibria meet or turn."),
            "hopf": tr("A point at which oscillations change between fading and growing."),
            "critical_order": tr("The fractional order below which the equilibrium is stable."),
            "period": tr("The time after which the rates repeat."),
            "R0_of_mean_rates": tr("The spectral radius of F V^-1 for the means of F and V."),
            "floquet_multiplier": tr("How much a small disturbance grows in one period."),
        }
        | dict.fromkeys("FVK", matrix)
        | dict.fromkeys(("parameter", "population"), given)
    )
    if first in by_start:
        return by_start[first]
    if len(rest) < 2:
        return tr("The size of a compartment at an equilibrium, where no compartment changes.")
    return {
        "polynomial": tr("A coefficient of the Jacobian's characteristic polynomial."),
        "routh": tr("An entry in the first column of the Routh-Hurwitz table."),
    }.get(rest[0], tr("Part of an eigenvalue of the Jacobian at an equilibrium."))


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
