"""A run loses nothing that the user wrote, and mends results that were moved about."""

import os
import shutil
import stat
import sys
from io import BytesIO, TextIOWrapper
from pathlib import Path

import pytest

from projects import Project, simulated_cases
from wabah.commands.console import console
from wabah.commands.outputs import save_figures
from wabah.config.loading import load_config
from wabah.errors import WabahWarning
from wabah.figures.style import new_figure
from wabah.files.atomic import write_atomically
from wabah.files.workspace import ProjectPaths
from wabah.provenance.job_files import JobFiles
from wabah.provenance.store import RecordStore

CHAPTER, SCORES = "results/report.docx", "results/tables/scores.csv"


def with_south(project, **keys):
    config = project.config
    config["regions"]["south"] |= keys
    project.configure(config)


def kept_files(project):
    return {p.name: p.read_bytes() for p in (project / "results").rglob("*.edited*")}


def test_edited_results_are_kept_whenever_a_run_replaces_or_clears_them(project):
    (project / CHAPTER).write_bytes(b"first")
    assert "kept as results/report.edited.docx" in project.wabah("run", "-c1").stdout

    (project / CHAPTER).write_bytes(b"second")
    # Snakemake's metadata is gone, the inputs change too, and the last quantiles are cleared away.
    shutil.rmtree(project / ".snakemake")
    quantiles = max((project / "results/panels/south/model-output/wabah-ensemble").iterdir())
    quantiles.write_bytes(b"third")
    with_south(project, end="2021-04-06")
    said = project.wabah("run", "-c1").stdout
    assert kept_files(project) == {
        "report.edited.docx": b"first",
        "report.edited-2.docx": b"second",
        f"{quantiles.stem}.edited.csv": b"third",
    }
    assert said.count("is kept as") == 2
    assert not quantiles.exists()
    project.wabah("verify")


# As on Windows, a file that a program has open can be neither deleted, renamed nor replaced.
IN_USE = """
import os
def refusing(call):
    def refuse(*paths, **options):
        if any(str(path).endswith("tables/scores.csv") for path in paths):
            raise PermissionError(13, "The file is being used by another process")
        return call(*paths, **options)
    return refuse
for name in ("remove", "unlink", "rename", "replace"):
    setattr(os, name, refusing(getattr(os, name)))
"""


def test_files_in_use_are_passed_over_and_written_by_the_next_run(project, small, tmp_path):
    (tmp_path / "sitecustomize.py").write_text(IN_USE)
    paths = os.pathsep.join(filter(None, [str(tmp_path), os.environ.get("PYTHONPATH")]))
    (project / CHAPTER).chmod(0o444)
    with_south(project, holdout_days=5)
    said = project.wabah("run", "-c1", status=1, env=os.environ | {"PYTHONPATH": paths}).stderr
    for path in (CHAPTER, SCORES):
        assert f"{path} could not be written, so it is still the old file. Close it" in said
        assert (project / path).read_bytes() == (small / path).read_bytes()
    assert project.rows("parameters") != small.rows("parameters")
    assert f"not written: {SCORES}" in project.wabah("verify", status=1).stdout
    page = (project / "results/report.html").read_bytes()

    (project / CHAPTER).chmod(0o644)
    project.build("-c1")
    assert project.rows("scores") != small.rows("scores")
    assert (project / "results/report.html").read_bytes() == page
    assert not kept_files(project)
    project.wabah("verify")


def test_one_run_mends_older_results_that_were_copied_over_newer_ones(project, small):
    simulated_cases(7).to_csv(project / "south.csv", index=False)
    project.build("-c1")
    newer = project.tables()
    shutil.copytree(
        small / "results", project / "results", dirs_exist_ok=True, copy_function=shutil.copy
    )
    project.build("-c1")
    assert project.tables() == newer != small.tables()
    project.wabah("verify")


def test_dates_follow_the_new_name_of_a_table_outside_the_project(tmp_path):
    months = ["Januari", "Februari", "Maret", "April", "Mei", "Juni"]
    table = tmp_path / "DBD 2023.csv"
    table.write_text("Bulan,Kasus\n" + "".join(f"{month},{len(month)}\n" for month in months))
    project = Project(tmp_path / "project")
    for year in ("2023", "2024"):
        table = table.rename(tmp_path / f"DBD {year}.csv")
        project.configure({"regions": {"a": {"data": str(table), "population": 9000}}})
        project.wabah("run", "-c1", "--until", "cases")
        assert f"{year}-01-31" in (project / "results/regions/a/cases.csv").read_text()
        shutil.rmtree(project / ".snakemake")


@pytest.mark.parametrize("command", ["verify", "export"])
def test_a_build_without_its_chapter_is_incomplete(project, command):
    (project / CHAPTER).unlink()
    (project / "results/chapter.provenance.json").unlink()
    said = project.wabah(command, status=1)
    assert "build is incomplete" in said.stdout + said.stderr


def test_until_reaches_a_rule_of_a_panel_that_is_not_yet_read(tmp_path):
    config = {"panels": {"land": {"data": "land.csv", "region_column": "place"}}}
    project = Project.create(tmp_path, config, land=simulated_cases().assign(place="East"))
    project.wabah("run", "-c1", "--until", "schedule")
    assert (project / "results/panels/land/schedule.json").is_file()
    assert not (project / "results/regions/East/refits.npy").exists()


def test_a_file_that_no_job_wrote_is_kept_and_a_link_is_not_written_through(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("results").mkdir()
    Path("thesis.docx").write_text("mine")
    Path(CHAPTER).symlink_to(tmp_path / "thesis.docx")
    store = RecordStore(ProjectPaths(tmp_path))
    JobFiles(store, "chapter.provenance.json").write("report.docx", b"new")
    assert store.take_news() == [(Path(CHAPTER), Path("results/report.edited.docx"))]
    assert Path("thesis.docx").read_text() == "mine"
    assert Path(CHAPTER).read_text() == "new"


def test_figures_replace_their_own_files_and_keep_the_users(tmp_path):
    (tmp_path / "plot.png").write_text("mine")
    for height in (0.5, 0.6):
        save_figures({"plot": new_figure(height)}, tmp_path)
    assert {path.name for path in tmp_path.iterdir()} == {"plot.png", "plot.pdf", "plot.edited.png"}
    assert (tmp_path / "plot.edited.png").read_text() == "mine"


def test_a_study_that_an_empty_list_leaves_out_is_named(tmp_path):
    Project.create(tmp_path, {"regions": {"a": {"data": "a.csv"}}, "studies": []})
    write_atomically(tmp_path / "resources/studies/mine.yaml", b"")
    with pytest.warns(WabahWarning, match="not checked: mine"):
        load_config(tmp_path / "config/config.yaml", tmp_path)


def test_a_derivation_is_redirected_as_utf_8_under_any_code_page(monkeypatch):
    monkeypatch.setattr(sys, "stdout", TextIOWrapper(file := BytesIO(), "cp1252"))
    with console(["analyze", "sir", "--derivation", "md"]):
        print("β ≥ 0", flush=True)
    assert file.getvalue().decode() == "β ≥ 0\n"


def test_a_rewritten_file_keeps_its_mode_and_link_and_a_new_one_follows_the_umask(tmp_path):
    file, link, new = (tmp_path / name for name in ("file", "link", "new"))
    file.touch(0o600)
    link.symlink_to(file)
    usual = os.umask(0o002)
    try:
        write_atomically(link, b"text")
        write_atomically(new, b"text")
    finally:
        os.umask(usual)
    assert link.is_symlink()
    assert file.read_bytes() == b"text"
    assert [stat.S_IMODE(path.stat().st_mode) for path in (file, new)] == [0o600, 0o664]
