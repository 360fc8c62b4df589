"""Importing this loads what the jobs of most builds need, for a worker that has none yet."""

import gc
import os
from contextlib import suppress
from importlib import import_module

_STEPS = ("execute", "ingest", "split", "fit", "simulate", "refit", "analyze", "draw_fit")
# The libraries import these only when they first check a table, do algebra or save a figure.
_LATE_IMPORTS = (
    "pandera.backends.pandas.builtin_checks",
    "pandera.backends.pandas.container",
    "sympy.tensor.tensor",
    "sympy.combinatorics",
    "matplotlib.backends.backend_agg",
    "matplotlib.backends.backend_pdf",
)

gc.disable()
try:
    for step in _STEPS:
        import_module(f"wabah.steps.{step}")
    for module in _LATE_IMPORTS:
        with suppress(ImportError):
            import_module(module)
except KeyboardInterrupt:
    os._exit(130)  # The fork server would answer Ctrl-C with a traceback.
finally:
    # Collections pass over frozen objects, so forks go on sharing their memory.
    gc.freeze()
    gc.enable()
