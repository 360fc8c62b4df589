import json
import os
import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from wabah.provenance import recompute
from wabah.provenance.record import read_record, sha256_of

TRAJECTORY = "results/regions/north/sird/trajectory.csv"


def replace_in(path, old, new):
    stat, content = path.stat(), path.read_bytes()
    assert old in content
    path.write_bytes(content.replace(old, new, 1))
    os.utime(path, ns=(stat.st_atime_ns, stat.st_mtime_ns))


def test_a_moved_project_is_valid_and_holds_no_absolute_path(project, small, shipped):
    assert "up to date" in project.wabah("verify").stdout
    for built in (small, shipped):
        for path in filter(Path.is_file, (built / "results").rglob("*")):
            for folder in (built.folder.parent, Path(__file__).parents[2] / "workflow"):
                assert os.fsencode(folder) not in path.read_bytes(), path


@pytest.mark.parametrize(
    ("path", "old", "new", "message"),
    [
        (TRAJECTORY, b"train", b"trail", f"edited: {TRAJECTORY}"),
        ("results/report.html", b"north", b"forth", "edited: results/report.html"),
        ("results/regions/north/split.provenance.json", b"drop", b"keep", "edited: results/reg"),
        ("results/regions/north/split.provenance.json", b"{", b"", "edited: results/regions"),
        ("north.csv", b"200,", b"199,", "stale: ingest north: north.csv changed"),
        ("config/config.yaml", b"days: 7", b"days: 8", "holdout_days (regions.south) changed"),
    ],
)
def test_a_change_is_found_under_the_old_time(project, path, old, new, message):
    replace_in(project / path, old, new)
    assert message in project.wabah("verify", status=1).stdout


def test_a_change_is_told_in_the_terms_of_the_config(project):
    config = project.config
    config["regions"]["north"] |= {"models": ["sird", "seir"], "sum_over": ["Kota Contoh"]}
    project.configure(config)
    said = project.wabah("verify", status=1).stdout
    assert "resources/models/seir.yaml is a new input" in said
    assert "sum_over (regions.north) changed from [] to [Kota Contoh]" in said


def test_run_mends_what_verify_found_and_refits_nothing(project, small):
    replace_in(project / TRAJECTORY, b"train", b"trail")
    (project / "results/regions/south/sir/fit.pdf").unlink()
    assert "missing: results/regions/south/sir/fit.pdf" in project.wabah("verify", status=1).stdout
    ran = project.build()
    assert {"simulate north sird", "draw_fit south sir"} <= ran
    assert not {"fit north sird", "fit south sir", "simulate south sir", "forecast north"} & ran
    kept = (project / TRAJECTORY).with_suffix(".edited.csv")
    assert b"trail" in kept.read_bytes()
    kept.unlink()
    assert project.tables() == small.tables()
    project.wabah("verify")


def test_recomputing_finds_a_number_that_was_forged_with_its_records(project):
    value = project.rows("parameters", id="parameter.north.sird.beta")[0]["value"]
    replace_in(table := project / "results/tables/parameters.csv", value.encode(), b"0.5")
    name, results = "tables/parameters.provenance.json", project / "results"
    outputs = {"tables/parameters.csv": sha256_of(table.read_bytes())}
    (results / name).write_bytes(replace(read_record(results / name), outputs=outputs).to_bytes())
    project.build()
    project.wabah("verify")
    found = project.wabah("verify", "--recompute", status=1).stdout
    assert f"parameter.north.sird.beta is 0.5, and recomputed {value}" in found
    assert "1 results differ" in found


def test_recomputing_takes_a_message_in_other_words_for_the_same(project, small, monkeypatch):
    """Of a file without ids, whose cells are all compared."""
    path, name = "regions/north/cases.csv", "regions/north/cases.provenance.json"

    def with_note(folder, note, code):
        (folder / "results" / path).write_text(f"day,note\n0,{note}\n")
        record = read_record(folder / "results" / name)
        messages = {note: {"code": code, "fields": {}}}
        (folder / "results" / name).write_bytes(replace(record, messages=messages).to_bytes())

    def recomputed_with(code):
        def build_in(scratch, *_):
            shutil.copytree(small / "results", scratch / "results")
            with_note(scratch, "New words.", code)

        monkeypatch.setattr(recompute, "build_in", build_in)
        return project.wabah("verify", "--recompute", status=1).stdout

    with_note(project.folder, "Old words.", "cases.one")
    assert "Recomputed: all agree" in recomputed_with("cases.one")
    assert f"differs: results/{path}" in recomputed_with("cases.another")


def test_a_record_of_a_later_format_is_refused_and_kept(project):
    path = project / "results/report.provenance.json"
    path.write_text(newer := json.dumps(json.loads(path.read_text()) | {"format_version": 99}))
    assert "Upgrade wabah" in project.wabah("run", status=1).stderr
    assert path.read_text() == newer


def test_a_record_of_format_1_opens_whole():
    path = Path(__file__).with_name("format-1.provenance.json")
    record = read_record(path)
    assert (record.step, record.settings["holdout_days"]) == ("split", 14)
    assert json.loads(record.to_bytes()) == json.loads(path.read_bytes())
