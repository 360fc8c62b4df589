"""Invented tables, each with a trait of a public file. Their right values are in expected.json."""

import json
from datetime import date
from pathlib import Path

import pytest

TABLES = Path(__file__).parent / "tables"
EXPECTED = json.loads((TABLES / "expected.json").read_text("utf-8"))


@pytest.mark.parametrize("name", EXPECTED)
def test_a_table_gives_its_right_values(check, name):
    right = EXPECTED[name]
    status, table, said = check(TABLES / name, *right["args"])
    assert status == 0, said
    assert "warning" not in said
    last = table.iloc[-1]
    assert last["confirmed"] == right["total_cases"]
    for key, series in (("total_deaths", "deaths"), ("final_active", "active")):
        assert key not in right or last[series] == right[key]
    assert last["date"] == right.get("last_date", last["date"])
    if name == "line-list.csv":
        # Its periods are the days with a patient. The days between them have rows too.
        assert table["confirmed"].nunique() == right["periods"]
        assert len(table) == (date(2024, 2, 28) - date(2024, 2, 7)).days + 1
    else:
        assert len(table) == right.get("periods", len(table))


def test_a_note_says_where_a_spare_week_went(check):
    _, table, said = check(TABLES / "week-53-every-year.csv")
    assert "no week 2021-W53" in said
    assert "period: week" in said
    assert table.set_index("date")["confirmed"].diff()["2022-01-02"] == 19 + 6
