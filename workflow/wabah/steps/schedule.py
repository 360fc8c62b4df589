"""Sets the reference dates that all of a panel's regions share."""

from wabah.config.backtest import BacktestOptions
from wabah.forecasting.schedule import Schedule, plan_schedule
from wabah.steps.context import Context
from wabah.steps.regions import all_regions


def run(context: Context) -> None:
    tables = [region.observations(context, "cases.csv") for region in all_regions(context)]
    schedule = plan_schedule(tables, BacktestOptions(**context.settings["backtest"]))
    context.write_json(context.own("schedule.json"), schedule.to_json())


def stored_schedule(context: Context) -> Schedule:
    return Schedule.from_json(context.read_json(context.input("schedule.json")))
