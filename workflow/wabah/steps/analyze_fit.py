"""Analyses a model at a region's fitted values."""

import pandas as pd

from wabah.documents.derivations import records
from wabah.documents.derivations.analysis import analysis_derivation
from wabah.documents.document import to_json
from wabah.runs.model_analysis import analyze_fit
from wabah.steps.context import Context
from wabah.steps.fit import stored_fit
from wabah.steps.model import stored_model
from wabah.steps.regions import region_of


def run(context: Context) -> None:
    model, name, region = stored_model(context), context.job.wildcards["model"], region_of(context)
    fit, rows = stored_fit(context, region, name), []
    if fit.status != "failed":
        analysis = analyze_fit(model, fit, region.name)
        content = records.as_json(analysis, context.messages.store)
        content["worded_warnings"] = content["warnings"]
        context.write_json(region.path(name, "analysis.json"), content)
        derivation = to_json(analysis_derivation(analysis))
        context.write_json(region.path(name, "derivation.json"), derivation)
        rows = records.rows(analysis)
    region.write_part(context, "fitted_analysis", pd.DataFrame(rows).assign(model=name), name)
