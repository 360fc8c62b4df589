"""Lists the rows in doubt, sets the held-out days apart, and then repairs the training days."""

from dataclasses import asdict

import pandas as pd

from wabah.cases.doubts import doubt_table
from wabah.config.table import RepairPolicy
from wabah.fitting.defaults import PANEL_FIT_DAYS
from wabah.fitting.holdout import Split, split_table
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
    region.write_part(context, "repairs", _listed(cases.frame, split))


def _listed(cases: pd.DataFrame, split: Split) -> pd.DataFrame:
    """The fit's repairs, and those of the whole table, on which R(t) and the forecast rest."""
    held_out_days = set(cases["day"].tail(len(split.held_out.frame)))
    fitted, forecast = (
        {(r.day, r.series): r for r in found}
        for found in (split.repairs, split.whole_table_repairs)
    )
    rows = []
    for place, item in sorted((forecast | fitted).items()):
        part = "holdout" if item.day in held_out_days else "train" if place in fitted else ""
        in_forecast = "yes" if place in forecast else "no"
        rows.append(asdict(item) | {"split": part, "in_forecast": in_forecast})
    return pd.DataFrame(rows)
