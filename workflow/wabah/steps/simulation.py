"""Runs one entry of the config's `simulations`."""

import pandas as pd

from wabah.analysis.derivation.simulation import quantity_labels, simulation_derivation
from wabah.config.simulation import SimulationOptions
from wabah.figures.simulation import simulation_figure
from wabah.language.translation import Translator
from wabah.models.simulation import run_simulation
from wabah.steps.context import Context
from wabah.steps.drawings import write_figure
from wabah.steps.frames import write_frame, write_part
from wabah.steps.model import stored_model


def run(context: Context) -> None:
    name, tr = context.settings["name"], Translator(context.settings["language"])
    options, model = SimulationOptions(**context.settings["simulation"]), stored_model(context)
    simulation = run_simulation(model, options)
    summary = simulation.summary.assign(simulation=name)
    write_part(context, "simulations", context.job.folder, summary)
    curves = [
        pd.DataFrame(
            {"series": series, "time": simulation.paths.times, **simulation.curve(series)._asdict()}
        )
        for series in (*model.compartments, *simulation.paths.model.observe)
    ]
    write_frame(context, context.own("curves.csv"), pd.concat(curves))
    for suffix, text in simulation_derivation(simulation, name, tr).items():
        context.write(context.own(f"derivation.{suffix}"), text.encode())
    caption = (
        tr(
            "Stochastic runs of the model {model}, and the sizes of their outbreaks.",
            model=model.name,
        )
        if options.runs
        else tr("The compartments of the model {model} over time.", model=model.name)
    )
    wording = {
        "description": options.source,
        "illustrative": model.illustrative,
        "figures": {"simulation": caption},
        "labels": quantity_labels(simulation, tr),
        "remarks": [tr.message(note) for note in simulation.notes],
    }
    context.write_json(context.own("wording.json"), wording)
    write_figure(context, context.own("simulation"), simulation_figure(simulation, tr, name))
