"""The model that a job works with."""

from wabah.config.model_tables import self_contained
from wabah.models.model import Model
from wabah.models.model_file import parse_model
from wabah.steps.context import Context


def model_text(context: Context, role: str = "model") -> bytes:
    source = context.job.sources[role]
    return self_contained(source.path, context.paths.root, source.label)


def stored_model(context: Context, role: str = "model") -> Model:
    """A job that has all the `models` names one as models:NAME."""
    return parse_model(model_text(context, role), context.job.sources[role].label)
