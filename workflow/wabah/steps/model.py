"""Checks a model file and keeps a copy, from which the later steps work."""

from pathlib import PurePosixPath

from wabah.models.model import Model
from wabah.models.model_file import parse_model
from wabah.steps.context import Context


def run(context: Context) -> None:
    source = context.job.sources["model"]
    text = source.path.read_bytes()
    parse_model(text, source.label)
    context.write(context.own("model.yaml"), text)


def stored_model(context: Context) -> Model:
    (path,) = context.named("model.yaml")
    # A model without a `name` is called after its own file, as the copy's folder is.
    return parse_model(context.read(path), f"{PurePosixPath(path).parent}.yaml")
