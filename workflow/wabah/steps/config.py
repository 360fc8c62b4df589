"""Keeps the config with the results, with every default filled in."""

from wabah.steps.context import Context


def run(context: Context) -> None:
    context.write_json("config.json", context.settings)
