"""What can be checked of Windows on another system. tests/windows_wheels.sh checks the pins."""

import ast
import os
import subprocess
import sys

import pytest

from wabah.files.shipped import PACKAGE, ROOT
from wabah.files.shipped_files import shipped_files

UNIX_MODULES = {"fcntl", "grp", "pwd", "pty", "resource", "signal", "termios", "tty"}
UNIX_CALLS = {"fork", "forkpty", "getuid", "killpg", "mkfifo", "setsid", "symlink", "symlink_to"}


def faults_in(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import | ast.ImportFrom):
            modules = {getattr(node, "module", None), *(alias.name for alias in node.names)}
            yield from modules & UNIX_MODULES
        elif isinstance(node, ast.Call):
            name = getattr(node.func, "attr", None)
            words = [item.value for item in node.args if isinstance(item, ast.Constant)]
            if name in UNIX_CALLS or (name == "get_context" and words != ["spawn"]):
                yield name
            is_named = any(item.arg == "encoding" for item in node.keywords) or "utf-8" in words
            is_open = getattr(node.func, "id", "") == "open" or (
                name == "open" and ast.unparse(node.func.value).lower().endswith(("path", "file"))
            )
            is_text = is_open and not any("b" in str(word) for word in words)
            if (name in ("read_text", "write_text") or is_text) and not is_named:
                yield f"no encoding on line {node.lineno}"


@pytest.mark.parametrize(
    "source", ["import fcntl", "os.fork()", "path.read_text()", "open(p)", "path.open('w')"]
)
def test_the_check_finds_what_windows_lacks(source):
    assert list(faults_in(source))


def test_the_source_uses_nothing_that_windows_lacks():
    found = {str(p): list(faults_in(p.read_text("utf-8"))) for p in PACKAGE.rglob("*.py")}
    # The workers are forked only where that can be done, as the last test shows.
    forks = {str(PACKAGE / "runner/workers.py"): ["get_context"]}
    assert {path: faults for path, faults in found.items() if faults} == forks
    assert not [path for path in [*ROOT.iterdir(), *shipped_files(ROOT)] if path.is_symlink()]


# Run at the start of every process of the build, its workers too.
WITHOUT_UNIX = """
import os, sys
sys.modules["fcntl"] = None
del os.fork, os.symlink
"""


def test_a_build_needs_no_fcntl_fork_or_links_and_survives_a_cp1252_console(project, tmp_path):
    (site := tmp_path / "site").mkdir()
    (site / "sitecustomize.py").write_text(WITHOUT_UNIX)
    paths = os.pathsep.join(filter(None, [str(site), os.environ.get("PYTHONPATH")]))
    narrow = {"PYTHONIOENCODING": "cp1252", "LC_ALL": "C", "PYTHONCOERCECLOCALE": "0"}
    env = os.environ | narrow | {"PYTHONPATH": paths, "PYTHONUTF8": "0"}
    assert subprocess.run(
        [sys.executable, "-c", "import fcntl"], env=env, capture_output=True
    ).returncode
    # Without fcntl, filelock takes the mere presence of the last build's file for a lock.
    (project / ".wabah/lock").unlink()
    config = project.config
    config["regions"]["south"]["source"] = "Simulated: β ≥ 0, 東京"
    config["regions"]["south"]["holdout_days"] = 5
    project.configure(config)
    assert "fit south sir" in project.build(env=env, encoding="cp1252")
    assert (
        "Simulated: "
        in project.wabah("explain", "fit.south.sir", env=env, encoding="cp1252").stdout
    )
    assert "β ≥ 0, 東京" in (project / "results/report.html").read_text("utf-8")
