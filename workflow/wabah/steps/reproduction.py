"""Estimates R(t) from a transmission rate that changes over time."""

from wabah.cases.options import RepairPolicy
from wabah.forecasting.members import reproduction_over_time
from wabah.steps.context import Context
from wabah.steps.model import stored_model
from wabah.steps.regions import regions_with


def run(context: Context) -> None:
    settings, model = context.settings, stored_model(context)
    policy = RepairPolicy(**settings["repairs"])
    for region in regions_with(context, "cases.csv"):
        if region.dated:
            with context.attempt(region.name):
                cases = region.read(context, "cases.csv")
                rows = reproduction_over_time(cases, region.population, model, policy)
                rows = rows.assign(model=settings["forecast_model"])
                region.write_part(context, "reproduction", rows)
