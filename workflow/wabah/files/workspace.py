"""Where a project keeps its working state. All of it can be deleted between runs."""

import os
from pathlib import Path

import platformdirs

WORKSPACE = Path(".wabah")
DOWNLOADS = WORKSPACE / "downloads"
LAST_CONFIG = WORKSPACE / "last-config"


def cache_folder() -> Path:
    return Path(os.environ.get("WABAH_CACHE") or platformdirs.user_cache_dir("wabah"))
