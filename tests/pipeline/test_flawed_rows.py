"""A flawed row stands beside the answer, in the terminal and on the page. Tables are simulated."""

import shutil
from pathlib import Path

import pytest
from lxml import html

from projects import Project, built_once

TABLES = Path(__file__).parent / "flawed_rows"
# The check, the row, and the next period's cases without the flaw.
FLAWS = {
    "absent_district": ("incomplete_period", "96", 845),
    "frozen": ("frozen", "65", 338),
    "negative_day": ("negative", "69", 140),
    "negative_month": ("negative", "49", 150),
    "old_slip": ("spike", "38", 150),
    "newest_slip": ("spike", "49", 150),
}


@pytest.fixture(scope="module")
def flawed(tmp_path_factory):
    def make(folder):
        shutil.copytree(TABLES, folder, dirs_exist_ok=True)
        entry = {"population": 1_000_000, "models": []}
        regions = {name: entry | {"data": f"{name}.csv"} for name in FLAWS}
        regions["absent_district"]["sum_over"] = ["kabupaten"]
        done = Project.create(folder, {"regions": regions}).wabah("run")
        (folder / "stdout.txt").write_text(done.stdout, "utf-8")

    return built_once(tmp_path_factory, "flawed", make)


def next_period(project, region):
    rows = project.rows("forecasts", region=region, model="ensemble", horizon="1")
    (row,) = (row for row in rows if row["target"].endswith("inc case"))
    return {key: float(row[key]) for key in ("value", "lower")}


@pytest.mark.parametrize("region", FLAWS)
def test_the_row_is_named_beside_the_answer(flawed, region):
    check, row, _ = FLAWS[region]
    assert flawed.rows("doubts", region=region, check=check, row=row)
    assert flawed.rows("data_quality", region=region, severity="warning")
    said = (flawed / "stdout.txt").read_text("utf-8").partition(f"{region}: ")[2]
    lost_its_backtest = region in ("frozen", "negative_day")
    assert said.splitlines()[3].startswith("  In the backtest, ") == lost_its_backtest
    assert said.splitlines()[3 + lost_its_backtest].startswith(f"  In doubt, row {row}, ")
    page = html.parse(flawed / "results/report.html").getroot()
    text = " ".join(page.get_element_by_id(f"region-{region}").text_content().split())
    assert f"Row {row}, " in text
    assert ("No trend is given" in text) == (region != "old_slip")


@pytest.mark.parametrize("region", [name for name in FLAWS if name != "newest_slip"])
def test_the_forecast_does_not_follow_the_flaw(flawed, region):
    assert next_period(flawed, region)["value"] == pytest.approx(FLAWS[region][2], rel=0.15)


def test_the_newest_jump_may_be_the_outbreak_or_a_slip(flawed):
    forecast = next_period(flawed, "newest_slip")
    assert forecast["lower"] < FLAWS["newest_slip"][2] and forecast["value"] > 5000
    assert "The answer rests on" in flawed.rows("doubts", region="newest_slip")[0]["message"]


def test_what_to_type_is_set_as_code(flawed):
    page = html.parse(flawed / "results/report.html").getroot()
    assert "repairs: {trust: [2021-08-07]}" in [code.text for code in page.iter("code")]
