import csv
import re

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pandera.errors import SchemaError, SchemaErrors

from projects import Project, simulated_cases
from wabah.tables.cells import as_cell, as_typed
from wabah.tables.formats import FORMATS


def starts_a_formula(cell):
    return cell.startswith(tuple("=+-@")) and not re.fullmatch(
        r"-([\d.]+([eE][-+]?\d+)?|inf)", cell
    )


@given(st.text("=+-@'a1. \t"))
def test_any_text_is_no_formula_and_reads_back(text):
    assert not starts_a_formula(as_cell(text))
    assert as_typed(as_cell(text)) == text


@pytest.mark.parametrize("text", ["Riau", "-0.25", "-1e-05", "'Ulu", "a=b", ""])
def test_numbers_and_ordinary_names_are_unchanged(text):
    assert as_cell(text) == text


def test_no_cell_of_a_build_starts_a_formula(tmp_path):
    parts = [simulated_cases(seed).assign(place=name) for seed, name in enumerate(["@x", "+y"])]
    variants = {"-25% kontak": [{"cut_contact": 0.25}]}
    config = {
        "regions": {"=1+1": {"data": "one.csv", "models": ["sird"]}},
        "panels": {"-land": {"data": "long.csv", "region_column": "place", "figures": False}},
        "scenarios": {"+cut": {"model": "sird", "region": "=1+1", "days": 9, "variants": variants}},
    }
    project = Project.create(tmp_path, config, one=simulated_cases(), long=pd.concat(parts))
    project.build()
    for path in (tmp_path / "results").rglob("*.csv"):
        with path.open(newline="", encoding="utf-8") as stream:
            assert not list(
                filter(starts_a_formula, (c for row in csv.reader(stream) for c in row))
            )
    assert "region==1+1," in project.wabah("explain", "fit._1_1.sird").stdout
    assert "variant=-25% kontak" in project.wabah("explain", "scenario._cut.-25_kontak.peak").stdout
    assert "&#39;=1+1" not in (project / "results/report.html").read_text("utf-8")
    assert (project / "results/regions/_x/sird/trajectory.csv").is_file()
    project.wabah("verify")


@pytest.mark.parametrize(
    "change", [{"value": "many"}, {"date": None}, {"region": None}, {"surplus": 1}]
)
def test_a_schema_refuses_a_wrong_row(change):
    row = {"region": "a", "model": "m", "date": "2021-01-01", "value": 1, "lower": 0, "upper": None}
    FORMATS["reproduction"].schema.validate(pd.DataFrame([row]))
    with pytest.raises((SchemaError, SchemaErrors)):
        FORMATS["reproduction"].schema.validate(pd.DataFrame([row | change]))
