"""Draft."""

from wabah.steps.context import Context


def run(context: Context) -> None:
    pass
