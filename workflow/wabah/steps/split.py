"""Sets the held-out days apart, and only then repairs the training days."""

from dataclasses import asdict

import pandas as pd

from wabah.cases.options import RepairPolicy
from wabah.fitting.holdout import split_table
from wabah.steps.context import Context
from wabah.steps.frames import write_frame
from wabah.steps.regions import regions_with


def run(context: Context) -> None:
    settings = context.settings
    policy, days = RepairPolicy(**settings["repairs"]), settings["holdout_days"]
    for region in regions_with(context, "cases.csv"):
        with context.attempt(region.name):
            cases = region.read(context, "cases.csv")
            split = split_table(cases, region.population, policy, days, settings["fit_days"])
            write_frame(context, region.path("training.csv"), split.training)
            write_frame(context, region.path("held_out.csv"), split.held_out)
            held_out_days = set(cases["day"].tail(len(split.held_out)))
            repairs = [
                asdict(item) | {"split": "holdout" if item.day in held_out_days else "train"}
                for item in split.repairs
            ]
            region.write_part(context, "repairs", pd.DataFrame(repairs))
