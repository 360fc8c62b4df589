"""Every table that a step may write, by name."""

from wabah.tables.results import analysis, cases, experiments, fits, forecasts

_STAGES = (cases, fits, forecasts, analysis, experiments)

FORMATS = {table.name: table for stage in _STAGES for table in stage.TABLES}
TABLES = {name: table for name, table in FORMATS.items() if table.prefix}
"""Those whose rows have ids, and which stand whole in results/tables/."""
