"""Where a project keeps its working state. All of it can be deleted between runs."""

from pathlib import Path

WORKSPACE = Path(".wabah")
DOWNLOADS = WORKSPACE / "downloads"
LAST_CONFIG = WORKSPACE / "last-config"
