"""Importing this loads what the jobs of most builds need, for a worker that has none yet."""

import gc
from importlib import import_module

_STEPS = ("execute", "ingest", "split", "fit", "simulate", "refit", "analyze", "draw_fit")
# The libraries import these only when they first check a table or save a figure.
_LATE_IMPORTS = (
    "pandera.backends.pandas.builtin_checks",
    "matplotlib.backends.backend_agg",
    "matplotlib.backends.backend_pdf",
)

gc.disable()
try:
    for module in (*(f"wabah.steps.{step}" for step in _STEPS), *_LATE_IMPORTS):
        import_module(module)
finally:
    # Collections pass over frozen objects, so forks go on sharing their memory.
    gc.freeze()
    gc.enable()
