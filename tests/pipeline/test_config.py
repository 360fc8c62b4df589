import re
import subprocess
import sys
from pathlib import Path

import pytest

from wabah.config.loading import load_config
from wabah.errors import WabahError
from wabah.provenance.project import Project

REGION = "regions:\n  riau:\n    data: riau.csv\n"
SCENARIO = REGION + "scenarios:\n  cut:\n    days: 9\n"


@pytest.fixture(autouse=True)
def in_an_empty_project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def config_file(text):
    (path := Path("config.yaml")).write_text(text)
    return path


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (REGION + "    holdout: 3", "line 4: regions.riau.holdout: .*'holdout_days'"),
        (REGION + "    holdout_days: -1", "line 4: regions.riau.holdout_days"),
        (REGION + "    population: banyak", "line 4: regions.riau.population"),
        (REGION + "    population: 250.000", "line 4: regions.riau.population"),
        (REGION + "    start: 1 August", "YYYY-MM-DD"),
        (REGION + "    models: sir", r"a list, as in \[sir\]"),
        (REGION + "    models: [sird, sirr]", r"models\[1\]: there is no model 'sirr'.*'sir'"),
        (REGION + "    models: [sir, sir]", "stands twice"),
        (REGION + "    parameters: {sir: {betta: 1}}", "parameters.sir.betta: .*'beta'"),
        (REGION + "    parameters: {seir: {beta: 1}}", "not among this entry's models"),
        (REGION + "    parameters: {beta: 1}", r"\{MODEL: \{NAME: VALUE\}\}"),
        (REGION + "    initial: {sir: {X: 1}}", "not among the compartments of sir"),
        (REGION + "    columns: {confirmd: x}", "'confirmed'"),
        (REGION + "  Riau: {data: b.csv}", "share a folder with regions.riau"),
        (REGION + "  riau: {data: b.csv}", "line 4: .*stands twice"),
        (REGION + "panels: {riau: {data: b.csv}}", "share a folder"),
        (REGION + "language: indonesian", "line 4: language"),
        (REGION + "custom_rules: [mine.smk]", r"custom_rules\[0\]: there is no file mine.smk"),
        (REGION + "studies: [mine]", "resources/studies has no 'mine'"),
        (SCENARIO + "    model: sir\n    region: riao", "scenarios.cut.region: .*'riau'"),
        (SCENARIO + "    model: seir\n    region: riau", "not fitted to 'riau'"),
        ("regions:\n  riau:\n    population: 5", "regions.riau: the key 'data' is missing"),
        ("region: {}", "'regions'"),
        ("", "nothing to build"),
        ("regions:\n", "nothing to build"),
        ("- riau", "expected 'key: value'"),
    ],
)
def test_a_mistake_names_the_key_and_the_fix(text, message):
    with pytest.raises(WabahError, match=f"^config.yaml, .*{message}"):
        load_config(config_file(text))


def test_a_missing_config_says_how_to_get_one():
    with pytest.raises(WabahError, match="wabah init"):
        load_config(Path("config/config.yaml"))


def test_a_project_may_hold_nothing_but_studies():
    Path("resources/studies").mkdir(parents=True)
    Path("resources/studies/mine.yaml").write_text("model: sir")
    assert Project(Path(), config_file("language: id")).keys["study"] == {"mine": "studies.mine"}


def test_any_name_gets_a_folder_inside_the_results():
    names = [
        "3171",
        "../../up",
        "$(touch x) `y` {z}",
        "Kab. Bogor",
        "no",
        "x" * 300,
        "Aux",
        "com1.b",
    ]
    lines = [f"  {name if name.isalnum() else repr(name)}: {{data: a.csv}}" for name in names]
    project = Project(Path(), config_file("\n".join(["regions:", *lines])))
    assert list(project.config.regions) == names
    folders = ["3171", "_.._up", "__touch x_ _y_ _z_", "Kab. Bogor", "no", "x" * 80]
    assert list(project.keys["panel"]) == [*folders, "Aux_", "com1_.b"]


def test_no_label_is_an_absolute_path(tmp_path):
    source_at = Project(tmp_path, config_file(REGION)).source_at
    assert source_at(tmp_path / "data/a.csv").label == "data/a.csv"
    assert source_at(tmp_path.parent / "a.csv").label == "a.csv"
    assert source_at("../a.csv").outside


@pytest.mark.parametrize(
    "words", [["--help"], ["run", "--help"], ["verify"], ["explain", "fit.north.sird"]]
)
def test_quick_commands_import_no_scientific_library(small, words):
    command = [sys.executable, "-X", "importtime", "-m", "wabah", *words]
    done = subprocess.run(command, cwd=small.folder, capture_output=True, text=True)
    imported = set(re.findall(r"\|\s+(\w+)", done.stderr))
    assert "wabah" in imported
    assert not imported & {"numpy", "pandas", "scipy", "sympy", "matplotlib", "snakemake"}
