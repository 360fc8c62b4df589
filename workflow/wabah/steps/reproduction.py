"""Estimates R(t) from a transmission rate that changes over time."""

from wabah.config.table import RepairPolicy
from wabah.forecasting.transmission.reproduction import reproduction_over_time
from wabah.steps.context import Context
from wabah.steps.model import stored_model
from wabah.steps.regions import region_of


def run(context: Context) -> None:
    region, policy = region_of(context), RepairPolicy(**context.settings["repairs"])
    if region.dated:
        table = region.observations(context, "cases.csv")
        rows = reproduction_over_time(table, stored_model(context), policy)
        rows = rows.assign(model=context.settings["forecast_model"])
        region.write_part(context, "reproduction", rows)
