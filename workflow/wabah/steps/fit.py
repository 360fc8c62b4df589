"""Fits one model to the training days. The held-out file is never opened."""

from dataclasses import asdict, fields

import numpy as np
import pandas as pd

from wabah.fitting.estimates import Estimate
from wabah.fitting.fit import Fit, fit_model
from wabah.fitting.options import FitOptions, ParameterChange
from wabah.steps.context import Context
from wabah.steps.model import stored_model
from wabah.steps.regions import Region, regions_with


def run(context: Context) -> None:
    settings, model, name = context.settings, stored_model(context), context.job.wildcards["model"]
    options = FitOptions(**settings["fit"])
    changes = {key: ParameterChange(**change) for key, change in settings["parameters"].items()}
    for region in regions_with(context, "training.csv"):
        with context.attempt(f"{region.name}, {name}"):
            training = region.read(context, "training.csv")
            fit = fit_model(
                training, model, region.population, options, changes, settings["initial"]
            )
            context.write_json(region.path(name, "fit.json"), asdict(fit))
            estimates = pd.DataFrame(map(asdict, fit.estimates)).assign(model=name)
            region.write_part(context, "parameters", estimates, name)
            outcome = {
                "model": name,
                "status": fit.status,
                "loss": fit.method.get("loss_value"),
                "points": sum(item["points"] for item in fit.method.get("series", {}).values()),
                "note": fit.note,
            }
            region.write_part(context, "fits", pd.DataFrame([outcome]), name)


def stored_fit(context: Context, region: Region, model_name: str) -> Fit:
    stored = context.read_json(region.path(model_name, "fit.json"))
    stored["estimates"] = [
        Estimate(**{key: value for key, value in item.items() if value is not None})
        for item in stored["estimates"]
    ]
    arrays = [field.name for field in fields(Fit) if field.type is np.ndarray]
    return Fit(**stored | {name: np.array(stored[name], float) for name in arrays})
