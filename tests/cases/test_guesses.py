"""Invented tables that tempt a wrong guess. Their right values are in expected.json."""

import json
from pathlib import Path

import pytest

from office_tables import printed_remedies

TABLES = Path(__file__).parent / "tables/guesses"
EXPECTED = json.loads((TABLES / "expected.json").read_text("utf-8"))
# The files that may be refused, and the remedy that the refusal must then name.
REMEDIES = {
    "few_counts_never_fall.csv": ["--counts", "daily"],
    "fatalities_is_a_flag.csv": ["--column", "confirmed=CountValue"],
}


@pytest.mark.parametrize("name", EXPECTED)
def test_a_table_gives_its_right_values(check, name):
    right = EXPECTED[name]
    status, table, said = check(TABLES / name, *right["options"])
    if status and name in REMEDIES:
        assert REMEDIES[name] in printed_remedies(said)
        status, table, said = check(TABLES / name, *right["options"], *REMEDIES[name])
    assert status == 0, said
    regions = table.groupby("region" if "region" in table else lambda _: "")
    assert "region" not in table or list(regions.groups) == right["regions"]
    assert regions["confirmed"].last().sum() == right["total_cases"]
    assert table["date"].nunique() == right["periods"]
    assert (table["date"].min(), table["date"].max()) == (right["first_date"], right["last_date"])
    warnings = [line for line in said.splitlines() if line.startswith("warning")]
    for region in right.get("must_warn_about", []):
        assert any(region in line for line in warnings), said


@pytest.mark.parametrize(
    ("name", "flaw", "rows"),
    [
        ("placeholder_date_in_small_part.csv", "date_out_of_line", [2, 3]),
        ("year_rows_among_months.csv", "other_period", [26]),
    ],
)
def test_rows_that_are_left_out_are_named(check, name, flaw, rows):
    found = [line for line in check(TABLES / name)[2].splitlines() if line.endswith(f"[{flaw}]")]
    assert [int(line.split(", row ")[1].split(",")[0]) for line in found] == rows


def test_one_of_several_diseases_must_be_chosen(check):
    name = "one_year_many_diseases.csv"
    status, _, said = check(TABLES / name, *EXPECTED[name]["options_that_must_be_refused"])
    assert status == 1
    assert '--where "jenis_penyakit=' in said
    assert "--duplicates" not in said


def test_one_of_several_columns_of_diseases_must_be_chosen(check):
    status, _, said = check(TABLES / "skdr_column_a_disease.csv")
    assert status == 1
    assert "Suspek Dengue" in said


def test_the_remedy_for_split_columns_keeps_every_case(check):
    name = "local_and_imported.csv"
    status, _, said = check(TABLES / name)
    assert status == 1
    tables = [check(TABLES / name, *remedy)[1] for remedy in printed_remedies(said)]
    totals = [table["confirmed"].iloc[-1] for table in tables if table is not None]
    assert EXPECTED[name]["total_cases"] in totals
