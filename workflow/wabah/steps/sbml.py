"""Writes one model of the config's `sbml` as SBML."""

from wabah.models.sbml.export import to_sbml
from wabah.steps.context import Context
from wabah.steps.model import stored_model


def run(context: Context) -> None:
    context.write(context.own("model.xml"), to_sbml(stored_model(context), 1).encode())
