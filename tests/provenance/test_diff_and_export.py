import hashlib
import json
import shutil
import zipfile
from dataclasses import replace

import pytest
from rocrate.rocrate import ROCrate

from projects import Project, simulated_cases
from wabah.errors import WabahError
from wabah.provenance import portable
from wabah.provenance import project as inputs
from wabah.provenance.record import read_record
from wabah.provenance.results import Results


def test_diff_gives_each_changed_number_its_own_cause(project, small):
    assert "No number differs" in project.wabah("diff", small / "results", "results").stdout
    simulated_cases(7).to_csv(project / "north.csv", index=False)
    config = project.config
    config["regions"]["south"]["holdout_days"] = 5
    project.configure(config)
    project.build()
    found = json.loads(project.wabah("diff", small.folder, ".", "--json").stdout)
    causes = {item["id"]: item["causes"] for item in found}
    assert causes["parameter.north.sird.beta"] == ["north.csv changed"]
    assert causes["parameter.south.sir.beta"] == [
        "config value holdout_days (regions.south) changed from 7 to 5"
    ]
    assert not [name for name in causes if name.startswith(("analysis.", "forecast.south."))]
    text = project.wabah("diff", small.folder, ".").stdout
    old, new = (side.rows("parameters")[0]["value"] for side in (small, project))
    assert f"parameter.north.sird.beta: {old} -> {new}" in text


def test_results_from_before_a_table_existed_can_be_read(project, small):
    last = read_record(path := project / "results/report.provenance.json")
    record = "tables/doubts.provenance.json"
    (project / "results" / record).unlink()
    (project / "results/tables/doubts.csv").unlink()
    with pytest.raises(WabahError, match="is missing"):
        Results(project / "results").table("doubts")
    upstream = {name: digest for name, digest in last.upstream.items() if name != record}
    path.write_bytes(replace(last, upstream=upstream).to_bytes())
    assert Results(project / "results").table("doubts") == []
    assert "No number differs" in project.wabah("diff", "results", small / "results").stdout


def test_diff_tells_an_edit_from_a_changed_input(project, small):
    path, row = project / "results/tables/scores.csv", small.rows("scores")[0]
    path.write_text(path.read_text().replace(row["value"], "1.5", 1))
    assert "edited" in project.wabah("diff", small.folder, ".").stdout
    assert "holds no results" in project.wabah("diff", "config", ".", status=1).stderr


def test_a_crate_holds_all_that_it_needs_to_be_built_again(project, tmp_path):
    outside = shutil.move(project / "south.csv", tmp_path / "elsewhere.csv")
    config = project.config
    config["regions"]["south"]["data"] = str(outside)
    project.configure(config)
    assert "Run `wabah run` first" in project.wabah("export", status=1).stderr
    project.build()
    project.wabah("export")
    assert "already exists" in project.wabah("export", status=1).stderr
    outside.unlink()
    zipfile.ZipFile(project / "crate.zip").extractall(tmp_path / "crate")

    copy, crate = Project(tmp_path / "crate"), ROCrate(tmp_path / "crate")
    for entity in crate.data_entities:
        content = entity.source.read_bytes()
        assert hashlib.sha256(content).hexdigest() == entity["sha256"]
        assert str(tmp_path).encode() not in content
    assert crate.get("north.csv")["creditText"] == "Simulated for a test."
    assert crate.get("software/workflow/wabah/commands/cli.py")
    assert "Recomputed: all agree" in copy.wabah("verify", "--recompute").stdout


def test_a_config_in_utf_16_is_rewritten_for_a_table_from_outside(tmp_path):
    (outside := tmp_path / "outside.csv").write_text("date,confirmed\n")
    (folder := tmp_path / "project").mkdir()
    text = f"# Kasus β\r\nregions:\r\n  a:\r\n    data: {outside}\r\n"
    (folder / "config.yaml").write_text(text, "utf-16", newline="")
    files = portable.portable_inputs(inputs.Project(folder, folder / "config.yaml"))
    (place,) = (place for place, file in files.items() if file == outside)
    assert files["config/config.yaml"].decode() == text.replace(str(outside), f'"{place}"')
