"""Puts the workflow, the example project and the commit into the wheel."""

import runpy
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class ShipFiles(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            return
        root = Path(self.root)
        listing = runpy.run_path(str(root / "workflow/wabah/files/shipped_files.py"))
        files = {path: path.relative_to(root) for path in listing["shipped_files"](root)}
        if (root / ".git").exists():
            command = ["git", "describe", "--always", "--abbrev=40", "--exclude=*", "--dirty"]
            commit = subprocess.run(command, cwd=root, capture_output=True, check=False).stdout
            self.scratch = tempfile.TemporaryDirectory()
            (stamp := Path(self.scratch.name, "COMMIT")).write_bytes(commit)
            files[stamp] = Path("COMMIT")
        for path, place in files.items():
            build_data["force_include"][str(path)] = f"wabah/_shipped/{place.as_posix()}"
