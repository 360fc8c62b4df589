"""Refits the forecasting model at every reference date, from the days up to that date."""

import pandas as pd

from wabah.cases.options import RepairPolicy
from wabah.forecasting.members import region_members
from wabah.forecasting.options import BacktestOptions
from wabah.forecasting.schedule import Schedule, plan_origins
from wabah.steps.context import Context
from wabah.steps.model import stored_model
from wabah.steps.regions import all_regions, regions_with

MEMBERS = "members.npy"


def run(context: Context) -> None:
    model, policy = stored_model(context), RepairPolicy(**context.settings["repairs"])
    frames, schedule = dated_cases(context)
    for region in regions_with(context, "cases.csv"):
        if region.dated:
            with context.attempt(region.name):
                cases = frames[region.location]
                members = region_members(cases, region.population, model, schedule, policy)
                context.write(region.path(MEMBERS), members.to_bytes())


def dated_cases(context: Context) -> tuple[dict[str, pd.DataFrame], Schedule]:
    """The tables of all the panel's regions, by location, and the reference dates they share."""
    frames = {r.location: r.read(context, "cases.csv") for r in all_regions(context) if r.dated}
    return frames, plan_origins(frames, BacktestOptions(**context.settings["backtest"]))
