"""What an app does: it opens, builds and verifies projects from a folder of its own."""

import os
import shutil
from pathlib import Path

import pytest

from wabah.errors import WabahError
from wabah.provenance.freshness import faults_of, last_build
from wabah.provenance.project import Project
from wabah.runner.launch import launch


@pytest.fixture
def elsewhere(tmp_path, monkeypatch):
    (folder := tmp_path / "elsewhere").mkdir()
    monkeypatch.chdir(folder)
    return folder


def faults(root):
    project = Project.as_last_built(root)
    found = faults_of(last_build(project.store), project)
    return [fault.code for of_job in found.values() for fault in of_job]


def test_two_projects_are_built_and_verified_in_turn(small, tmp_path, elsewhere):
    projects = {days: small.copy_to(tmp_path / f"hold out {days}") for days in (4, 5)}
    variables = dict(os.environ)
    for days, project in projects.items():
        config = project.config
        config["regions"]["south"]["holdout_days"] = days
        project.configure(config)
        root = Path("..", project.folder.name)
        assert "freshness.stale" in faults(root)
        with launch(root) as build:
            assert not build.has_failed
    for days, project in projects.items():
        assert faults(project.folder) == []
        assert {row["n"] for row in project.rows("scores", region="south", metric="mae")} == {
            str(days)
        }
    assert (Path.cwd(), list(elsewhere.iterdir())) == (elsewhere, [])
    assert dict(os.environ) == variables


def test_a_refusal_is_an_error_and_leaves_the_project_unlocked(project, elsewhere):
    with (
        Project(project.folder).lock(),
        pytest.raises(WabahError) as refusal,
        launch(project.folder),
    ):
        pass
    assert refusal.value.message.code == "project.locked"
    with (
        pytest.raises(WabahError, match="asks for no such result: west"),
        launch(project.folder, options=["results/regions/west/cases.csv"]),
    ):
        pass
    with launch(project.folder) as build:
        assert (build.has_failed, build.has_begun) == (False, False)


def test_the_command_builds_a_project_in_another_folder(project, small, elsewhere):
    shutil.rmtree(project / "results/tables")
    said = type(project)(elsewhere).wabah("run", "-d", project.folder)
    assert "north: sird is the only model scored" in said.stdout
    assert "] fit " not in said.stderr
    assert project.tables() == small.tables()
    assert list(elsewhere.iterdir()) == []
