"""Projects that earlier commits built. Their archives leave out the documents and most figures.

That of cdd8032 keeps Snakemake's metadata, as a project that is upgraded in place does.
"""

import json
import re
import tarfile
from pathlib import Path

import pandas as pd
import pytest

from projects import Project, built_once

RELEASES = Path(__file__).parents[1] / "releases"


@pytest.fixture(scope="module", params=["1c0e806", "cdd8032"])
def commit(request):
    return request.param


def unpacked(commit, folder):
    with tarfile.open(RELEASES / f"{commit}.tar.xz") as archive:
        # Debian 12's Python has no filters.
        archive.extraction_filter = getattr(tarfile, "data_filter", None)
        archive.extractall(folder)
    return Project(folder)


@pytest.fixture
def released(commit, tmp_path):
    return unpacked(commit, tmp_path)


@pytest.fixture(scope="module")
def rebuilt(commit, tmp_path_factory):
    return built_once(tmp_path_factory, commit, lambda folder: unpacked(commit, folder).build())


@pytest.mark.parametrize(
    ("name", "file", "rows"),
    [
        ("parameter.north.sird.R0", "simulated-north.csv", [[2, 34]]),
        ("parameter.West_End.sird.beta", "simulated-land.csv", [[42, 71]]),
        ("forecast.East.ensemble.active.1", "simulated-land.csv", [[2, 81]]),
        ("scenario.cut.Half.peak", "simulated-north.csv", [[2, 34]]),
    ],
)
def test_its_numbers_are_traced_before_and_after_it_is_rebuilt(released, rebuilt, name, file, rows):
    before, after = (
        json.loads(p.wabah("explain", name, "--json").stdout) for p in (released, rebuilt)
    )
    for chain in (before, after):
        table = chain["inputs"][-1]
        assert (table["file"], table["rows"]) == (file, rows)
        assert table["citation"] == ("Simulated for a test." if "north" in file else "")
    assert any("the code of" in warning for warning in before["warnings"])
    assert after["warnings"] == []


def test_it_matches_its_records_and_is_stale_only_by_the_upgrade(tmp_path):
    said = unpacked("cdd8032", tmp_path).wabah("verify", status=1).stdout.splitlines()
    left_out = r"missing: .*\.(png|pdf|html|docx)|The build is incomplete.*"
    # Later releases have more config keys, and so other defaults on record.
    of_the_code = r"stale: .*: (the code of|the package|config value) .*"
    assert [line for line in said if not re.fullmatch(f"{left_out}|{of_the_code}", line)] == []
    assert "stale: fit north sird: the code of wabah.steps.fit changed" in said


def test_it_verifies_once_it_is_rebuilt(rebuilt):
    assert rebuilt.wabah("verify").stdout.startswith("All ")


def test_no_result_of_the_release_is_taken_for_an_edit(rebuilt):
    assert list(rebuilt.folder.rglob("*.edited*")) == []


def test_results_keep_their_paths_ids_and_columns(released, rebuilt):
    for path in (released / "results/tables").glob("*.csv"):
        old, new = (
            pd.read_csv(side / "results/tables" / path.name) for side in (released, rebuilt)
        )
        assert set(old) <= set(new)
        assert set(old["id"]) <= set(new["id"]), path.name
    documented = [
        "cases",
        "training",
        "held_out",
        "trajectory",
        "compartments",
        "paths",
        "*wabah-*",
    ]
    for path in (path for name in documented for path in released.folder.rglob(f"{name}.csv")):
        assert set(pd.read_csv(path)) <= set(
            pd.read_csv(rebuilt / path.relative_to(released.folder))
        )


def test_constant_rate_fits_keep_their_values(released, rebuilt):
    now = {row["id"]: row["value"] for row in rebuilt.rows("parameters")}
    given = [row for row in released.rows("parameters") if row["value"]]
    assert len(given) > 12
    for row in given:
        assert float(now[row["id"]]) == pytest.approx(float(row["value"]), rel=1e-3), row["id"]
