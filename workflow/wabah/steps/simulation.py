"""Runs one entry of the config's `simulations`."""

import pandas as pd

from wabah.config.simulation import SimulationOptions
from wabah.documents.derivations.simulation import simulation_derivation, summary_labels
from wabah.messages import Message
from wabah.models.simulation import run_simulation
from wabah.runs.plot_data import simulation_plot_data
from wabah.steps.context import Context
from wabah.steps.frames import write_frame, write_part
from wabah.steps.model import stored_model
from wabah.steps.stored_values import store_for_drawing


def run(context: Context) -> None:
    name, options = context.settings["name"], SimulationOptions(**context.settings["simulation"])
    model = stored_model(context)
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
    caption = Message("experiment.simulation_caption", model=model.name)
    if options.runs:
        caption = Message("experiment.stochastic_caption", model=model.name)
    texts = {
        "description": options.source,
        "illustrative": model.illustrative,
        "figures": {"simulation": caption},
        "labels": summary_labels(simulation),
        "remarks": simulation.notes,
    }
    derivation = simulation_derivation(simulation, name)
    store_for_drawing(context, texts, simulation_plot_data(simulation), derivation)
