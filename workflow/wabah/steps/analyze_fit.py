"""Analyses a model at a region's fitted values."""

import pandas as pd

from wabah.analysis.derivation import records
from wabah.analysis.derivation.remarks import warnings
from wabah.analysis.derivation.worked import derivation
from wabah.analysis.fitted import analyze_fit
from wabah.language.translation import Translator
from wabah.steps.context import Context
from wabah.steps.fit import stored_fit
from wabah.steps.model import stored_model
from wabah.steps.regions import region_of


def run(context: Context) -> None:
    model, name, region = stored_model(context), context.job.wildcards["model"], region_of(context)
    fit, rows = stored_fit(context, region, name), []
    if fit.status != "failed":
        analysis = analyze_fit(model, fit, region.name)
        tr = Translator(context.settings["language"])
        document = records.as_json(analysis) | {"worded_warnings": warnings(analysis, tr)}
        context.write_json(region.path(name, "analysis.json"), document)
        for suffix, text in derivation(analysis, tr).items():
            context.write(region.path(name, f"derivation.{suffix}"), text.encode())
        rows = records.rows(analysis)
    region.write_part(context, "fitted_analysis", pd.DataFrame(rows).assign(model=name), name)
