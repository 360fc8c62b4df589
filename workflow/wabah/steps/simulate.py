"""Runs a fitted model through the held-out days and beyond."""

from wabah.fitting.trajectory import compartments, trajectory
from wabah.steps.context import Context
from wabah.steps.fit import stored_fit
from wabah.steps.frames import write_frame
from wabah.steps.model import stored_model
from wabah.steps.regions import regions_with


def run(context: Context) -> None:
    model, name = stored_model(context), context.job.wildcards["model"]
    for region in regions_with(context, name, "fit.json"):
        with context.attempt(f"{region.name}, {name}"):
            fit, training = stored_fit(context, region, name), region.read(context, "training.csv")
            held_out = region.read(context, "held_out.csv")
            curves = trajectory(model, fit, training, held_out, context.settings["forecast_days"])
            sizes = compartments(model, fit, training, int(max(curves["day"], default=0)))
            write_frame(context, region.path(name, "trajectory.csv"), curves)
            write_frame(context, region.path(name, "compartments.csv"), sizes)
