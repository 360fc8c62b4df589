"""The wheel alone, with this environment's libraries. tests/install.sh starts from nothing."""

import os
import subprocess
import sys
import zipfile

from projects import Project
from wabah.files.shipped import ROOT


def test_the_wheel_builds_a_project_and_nothing_is_written_into_it(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(site := tmp_path / "site")
    installed = {path: path.stat().st_mtime_ns for path in site.rglob("*")}
    env = os.environ | {"PYTHONPATH": str(site), "PYTHONDONTWRITEBYTECODE": "1"}
    where = [sys.executable, "-c", "from wabah.files.shipped import ROOT; print(ROOT)"]
    assert subprocess.check_output(where, env=env, text=True).strip() == f"{site}/wabah/_shipped"

    Project(tmp_path).wabah("init", "my study", env=env)
    project = Project(tmp_path / "my study")
    surabaya = project.config["regions"]["surabaya"]
    project.configure({"regions": {"surabaya": surabaya}, "studies": [], "analyze": []})
    project.build(env=env)
    assert project.rows("parameters", id="parameter.surabaya.sir.R0")
    assert "surabaya" in (project / "results/report.html").read_text()
    assert {path: path.stat().st_mtime_ns for path in site.rglob("*")} == installed
