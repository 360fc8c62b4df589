"""Makes every forecaster's quantiles for a panel, and scores the backtest."""

from wabah.forecasting.hub import hub_files
from wabah.forecasting.members import RegionMembers
from wabah.forecasting.panel import forecast_panel
from wabah.forecasting.tables import backtest_scores, calibration, latest, leaderboard
from wabah.steps.context import Context, log
from wabah.steps.frames import write_part
from wabah.steps.refit import MEMBERS, dated_cases
from wabah.steps.regions import all_regions

UNDATED = "A forecast needs dates. Give the table's first_date in the config."


def run(context: Context) -> None:
    everyone, (frames, schedule) = all_regions(context), dated_cases(context)
    regions = {r.location: r for r in everyone if r.path(MEMBERS) in context.inputs}
    reasons = {region.name: UNDATED for region in everyone if not region.dated}
    members = {
        location: RegionMembers.from_bytes(context.read(region.path(MEMBERS)))
        for location, region in regions.items()
    }
    reasons |= {regions[key].name: found.reason for key, found in members.items() if found.reason}
    context.write_json(context.own("no_forecast.json"), reasons)
    if not any(len(found.origins) for found in members.values()):
        return
    forecasts = forecast_panel(
        {location: frames[location] for location in regions},
        {location: region.population for location, region in regions.items()},
        members,
        schedule,
        lambda model: log.info("made the forecasts of %s", model),
    )
    for path, content in hub_files(forecasts):
        context.write(context.own(path), content)
    folder, names = context.job.folder, {key: region.name for key, region in regions.items()}
    folders = {region.name: region.folder for region in regions.values()}
    for table, rows in (("forecasts", latest(forecasts)), ("backtest", backtest_scores(forecasts))):
        rows = rows.assign(region=rows["region"].map(names))
        write_part(context, table, folder, rows, region=folders)
    for table, summarise in (("leaderboard", leaderboard), ("calibration", calibration)):
        rows = summarise(forecasts).assign(panel=context.settings["name"])
        write_part(context, table, folder, rows)
