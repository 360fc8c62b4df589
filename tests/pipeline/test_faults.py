import os
import resource
import shutil
import signal
import subprocess
import time

import psutil
import pytest

from projects import WABAH, Project, simulated_cases


@pytest.fixture
def unbuilt(project):
    for folder in ("results", ".wabah", ".snakemake"):
        shutil.rmtree(project / folder)
    return project


def start(project, jobs_done):
    """A build that is under way."""
    pipes = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE, "text": True}
    build = subprocess.Popen([*WABAH, "run"], cwd=project.folder, start_new_session=True, **pipes)
    assert any(line.startswith(f"[{jobs_done}/") for line in build.stderr)
    return build


def test_a_build_that_is_killed_again_and_again_ends_as_an_undisturbed_one(unbuilt, small):
    for jobs_done, kill in ((1, os.killpg), (8, os.kill), (12, os.killpg)):
        with start(unbuilt, jobs_done) as build:
            workers = psutil.Process(build.pid).children(recursive=True)
            kill(build.pid, signal.SIGKILL)
        deadline = time.monotonic() + 60
        while any(map(is_alive, workers)):
            assert time.monotonic() < deadline, "a worker outlived its build"
            time.sleep(0.05)
    unbuilt.build("--cores", "1")
    assert unbuilt.tables() == small.tables()
    unbuilt.wabah("verify")


def is_alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_a_disk_that_takes_no_more_stops_the_build_and_the_next_run_finishes(unbuilt, small):
    def small_files_only():
        resource.setrlimit(resource.RLIMIT_FSIZE, (30_000, 30_000))

    stopped = unbuilt.wabah("run", status=1, preexec_fn=small_files_only)
    assert "File too large" in stopped.stderr
    assert "run `wabah run` again" in stopped.stderr
    unbuilt.build()
    assert unbuilt.tables() == small.tables()
    # Snakemake marks each directory() that it has made.
    assert {path.name for path in (unbuilt / "results").rglob(".*")} == {".snakemake_timestamp"}


def test_a_second_run_is_refused_and_the_first_is_unharmed(project, small):
    shutil.rmtree(project / "results/tables")
    with start(project, 1) as first:
        os.killpg(first.pid, signal.SIGSTOP)
        try:
            refusal = project.wabah("run", status=1).stderr
        finally:
            os.killpg(first.pid, signal.SIGCONT)
        first.communicate()
    assert f"another run (process {first.pid})" in refusal
    assert first.returncode == 0
    assert project.tables() == small.tables()


def test_bad_inputs_are_named_and_lose_nothing_else(project, small):
    (project / "south.csv").write_text("these,are\nno,cases\n")
    (project / "resources/models").mkdir(parents=True)
    (project / "resources/models/mine.yaml").write_text("name: mine\ncompartments: 3\n")
    config = project.config
    config["regions"]["north"]["models"].append("mine")
    config["regions"]["absent"] = {"data": "absent.csv", "models": ["sir"]}
    project.configure(config)
    summary = project.wabah("run", status=1).stderr
    for place in ("south.csv", "absent.csv", "resources/models/mine.yaml, line 2"):
        assert place in summary
        assert place in (project / "results/report.html").read_text()
    assert project.rows("parameters") == small.rows("parameters", region="north")
    assert project.rows("scores") == small.rows("scores", region="north")
    assert not (project / "results/regions/south/sir/trajectory.csv").exists()
    project.wabah("verify", status=1)

    shutil.copy(small / "south.csv", project / "south.csv")
    (project / "resources/models/mine.yaml").unlink()
    project.configure(small.config)
    project.build()
    assert project.rows("parameters") == small.rows("parameters")


def test_with_no_table_at_all_the_last_results_stay(project, small):
    project.wabah("init", ".")
    refusal = project.wabah("run", "--configfile", "config/indonesia.yaml", status=1).stderr
    assert "kaggle.com/datasets/hendratno/covid19-indonesia" in refusal
    assert "resources/cases/covid_19_indonesia_time_series_all.csv" in refusal
    assert project.tables() == small.tables()


def test_init_keeps_every_file_of_the_user(tmp_path):
    project = Project.create(tmp_path, {"regions": {}}, cases=simulated_cases())
    (tmp_path / ".gitignore").write_text("mine\n")
    before = {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()}
    assert "Kept config/config.yaml" in project.wabah("init", ".").stdout
    assert {path: path.read_bytes() for path in before} == before
    assert (tmp_path / "resources/cases/riau.tsv").is_file()
    assert "is a file" in project.wabah("init", "cases.csv", status=1).stderr
