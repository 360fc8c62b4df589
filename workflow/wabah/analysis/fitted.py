"""RENAMED."""

from wabah.runs.model_analysis import analyze_fit  # noqa: F401  # RENAMED
