"""Fits one model to the training days. The held-out file is never opened."""

import pandas as pd

from wabah.config.fit import FitOptions, ModelSettings
from wabah.fitting.fit import fit_model
from wabah.fitting.result import Fit
from wabah.steps.context import Context
from wabah.steps.model import stored_model
from wabah.steps.regions import StoredRegion, region_of


def run(context: Context) -> None:
    settings, model, name = context.settings, stored_model(context), context.job.wildcards["model"]
    given = ModelSettings(parameters=settings["parameters"], initial=settings["initial"])
    region = region_of(context)
    training = region.observations(context, "training.csv")
    fit = fit_model(training, model, FitOptions(**settings["fit"]), given)
    context.write_json(region.path(name, "fit.json"), fit.to_json())
    region.write_part(context, "parameters", fit.parameter_table().assign(model=name), name)
    outcome = {
        "model": name,
        "status": fit.status,
        "loss": fit.likelihood and fit.likelihood.deviance,
        "points": fit.points(),
        "training_error": fit.training_error,
        "note": fit.note,
    }
    region.write_part(context, "fits", pd.DataFrame([outcome]), name)


def stored_fit(context: Context, region: StoredRegion, model_name: str) -> Fit:
    return Fit.from_json(context.read_json(region.path(model_name, "fit.json")))
