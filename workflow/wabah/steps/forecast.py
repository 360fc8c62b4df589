"""Makes every forecaster's quantiles for a panel, and scores the backtest."""

from wabah.cases.doubts import warn_of_unmatched_trust
from wabah.config.backtest import HubOptions
from wabah.config.table import RepairPolicy
from wabah.forecasting.hub import hub_files
from wabah.forecasting.panel import forecast_panel
from wabah.forecasting.refits import Refits
from wabah.forecasting.summaries import result_tables
from wabah.steps.context import Context
from wabah.steps.frames import write_part
from wabah.steps.refit import REFITS
from wabah.steps.regions import all_regions
from wabah.steps.schedule import stored_schedule


def run(context: Context) -> None:
    schedule, folder = stored_schedule(context), context.job.folder
    regions = {r.location: r for r in all_regions(context) if r.path(REFITS) in context.inputs}
    refits = {key: Refits.from_bytes(context.read(r.path(REFITS))) for key, r in regions.items()}
    restore = context.upstream_messages.restore
    reasons = {
        regions[key].name: restore(found.reason) for key, found in refits.items() if found.reason
    }
    context.write_json(context.own("no_forecast.json"), reasons)
    tables = {key: region.observations(context, "cases.csv") for key, region in regions.items()}
    policy = RepairPolicy(**context.settings["repairs"])
    warn_of_unmatched_trust(tables.values(), policy)
    if not any(len(found.origins) for found in refits.values()):
        return
    forecasts, hub = forecast_panel(tables, refits, schedule), HubOptions(**context.settings["hub"])
    for path, content in hub_files(forecasts, tables, schedule, hub):
        context.write(context.own(path), content)
    names = {key: region.name for key, region in regions.items()}
    folders = {region.name: region.folder for region in regions.values()}
    results = result_tables(forecasts, tables, schedule, policy)
    del forecasts  # A large panel's quantiles need not share the memory with its tables' text.
    for name, rows in results.items():
        if "region" in rows:
            named = rows.assign(region=rows["region"].map(names))
            write_part(context, name, folder, named, region=folders)
        else:
            write_part(context, name, folder, rows.assign(panel=context.settings["name"]))
