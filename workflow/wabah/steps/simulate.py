"""Runs a fitted model through the held-out days and beyond."""

from wabah.fitting.trajectory import Projection
from wabah.steps.context import Context
from wabah.steps.fit import stored_fit
from wabah.steps.frames import write_frame
from wabah.steps.model import stored_model
from wabah.steps.regions import region_of


def run(context: Context) -> None:
    model, name = stored_model(context), context.job.wildcards["model"]
    region = region_of(context)
    training, held_out = (region.observations(context, f) for f in ("training.csv", "held_out.csv"))
    fit, ahead = stored_fit(context, region, name), context.settings["forecast_days"]
    projection = Projection(model, fit, training, held_out, ahead)
    write_frame(context, region.path(name, "trajectory.csv"), projection.trajectory())
    write_frame(context, region.path(name, "compartments.csv"), projection.compartments())
    write_frame(context, region.path(name, "rates.csv"), projection.rates())
