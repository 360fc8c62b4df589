"""Lists the rows in doubt, sets the held-out days apart, and then repairs the training days."""

from wabah.cases.doubts import doubt_table
from wabah.config.table import RepairPolicy
from wabah.fitting.defaults import PANEL_FIT_DAYS
from wabah.fitting.holdout import split_table
from wabah.steps.context import Context
from wabah.steps.frames import write_frame
from wabah.steps.regions import region_of


def run(context: Context) -> None:
    settings, region = context.settings, region_of(context)
    policy, days = RepairPolicy(**settings["repairs"]), settings["holdout_days"]
    cases = region.observations(context, "cases.csv")
    usual = settings.get("usual_window")
    window = PANEL_FIT_DAYS[region.period] if usual else settings["fit_days"]
    in_panel = usual is not None
    region.write_part(context, "doubts", doubt_table(cases, policy, in_panel))
    split = split_table(cases, policy, days, window)
    write_frame(context, region.path("training.csv"), split.training.frame)
    write_frame(context, region.path("held_out.csv"), split.held_out.frame)
    region.write_part(context, "repairs", split.repairs)
