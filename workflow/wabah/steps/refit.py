"""Refits the forecasting model at every reference date, from the days up to that date."""

from wabah.config.table import RepairPolicy
from wabah.forecasting.refits import refit_region
from wabah.steps.context import Context
from wabah.steps.model import stored_model
from wabah.steps.regions import region_of
from wabah.steps.schedule import stored_schedule

REFITS = "refits.npy"


def run(context: Context) -> None:
    region, policy = region_of(context), RepairPolicy(**context.settings["repairs"])
    table = region.observations(context, "cases.csv")
    refits = refit_region(table, stored_model(context), stored_schedule(context), policy)
    if refits.reason:
        context.messages.store(refits.reason)
    context.write(region.path(REFITS), refits.to_bytes())
