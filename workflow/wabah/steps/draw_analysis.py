"""Words and draws the stored analysis of a model."""

from functools import partial

from wabah.analysis.plot_data import AnalysisPlotData
from wabah.figures.analysis import bifurcation_figure, phase_portrait_figure, sensitivity_figure
from wabah.figures.flow_diagram import flow_diagram
from wabah.language.translation import Translator
from wabah.messages import Message
from wabah.steps.context import Context
from wabah.steps.drawings import write_figure
from wabah.steps.model import stored_model
from wabah.steps.stored_values import as_type, read_for_drawing
from wabah.steps.word_derivation import write_wording


def run(context: Context) -> None:
    texts, content = read_for_drawing(context)
    model, name = stored_model(context), context.job.wildcards["model"]
    tr, data = Translator(context.settings["language"]), as_type(content, AnalysisPlotData)
    write_wording(context, {"description": tr(model.description), **texts}, tr)
    figures = {
        "flows": partial(flow_diagram, model),
        "sensitivity": partial(sensitivity_figure, model, data),
        "bifurcation": partial(bifurcation_figure, model, data),
        "phase_portrait": partial(phase_portrait_figure, model, data),
    }
    for figure, draw in figures.items():
        with context.attempt(Message("analysis.figure", model=name, figure=figure)):
            write_figure(context, context.own(figure), draw(tr))
