"""A build and the API give the same numbers, and every front door the same assessment."""

import html

import numpy as np
import pandas as pd
import pytest

from projects import Project
from wabah import api
from wabah.tables.formats import TABLES

SEASON = np.tile([150, 160, 145, 120, 80, 50, 35, 35, 45, 65, 90, 115], 4)
SIMULATED = {
    "rising": [*SEASON, 200, 500, 1300, 3400],
    "steady": [*SEASON, 120, 115, 120, 118],
    "silent": [*SEASON, 150, 160, 145, 0],
}


def panel(counts):
    dates = pd.date_range("2018-01-31", periods=52, freq="ME")
    parts = (
        pd.DataFrame({"date": dates, "place": name, "new_confirmed": values, "population": 10**6})
        for name, values in counts.items()
    )
    return pd.concat(parts)


@pytest.fixture(scope="module")
def doors(tmp_path_factory):
    entry = {"data": "all.csv", "region_column": "place", "models": ["sir"], "figures": False}
    config, table = {"panels": {"all": entry}}, panel(SIMULATED)
    project = Project.create(tmp_path_factory.mktemp("doors"), config, all=table)
    return project, project.wabah("run").stdout, api.forecast(table, region_column="place")


@pytest.mark.parametrize(
    "name",
    ["forecasts", "backtest", "leaderboard", "calibration", "weights", "channel", "reproduction"],
)
def test_the_api_has_the_numbers_of_the_build(name, doors):
    project, _, result = doors
    ours, table = getattr(result, name), TABLES[name]
    keys, numbers = [key for key in table.keys if key in ours], list(table.numbers)
    built, ours = (
        rows.astype(dict.fromkeys(keys, str)).set_index(keys).sort_index()[numbers]
        for rows in (pd.DataFrame(project.rows(name)), ours)
    )
    assert len(ours) and ours.index.equals(built.index)
    np.testing.assert_array_equal(ours, built.map(lambda cell: float(cell or "nan")))


def test_the_api_has_the_doubts_of_the_build(doors):
    project, _, result = doors
    (built,) = project.rows("doubts", region="silent")
    assert result.doubts.query("region == 'silent'").message.tolist() == [built["message"]]
    alone = api.forecast(panel({"silent": SIMULATED["silent"]}), region_column="place")
    assert "{trust: [53]}" in alone.doubts.message[0]


def test_the_terminal_the_page_and_the_api_show_the_same_assessment(doors):
    project, terminal, result = doors
    found = result.assessments.set_index("region")
    assert found[["trend", "level"]].T.to_dict("list") == {
        "rising": ["growing", "above_usual"],
        "steady": ["unclear", "usual"],
        "silent": ["unclear", "unknown"],
    }
    page = html.unescape((project / "results/report.html").read_text(encoding="utf-8"))
    cards = page.split('<article class="card">')[1:]
    for region, reason in found.reason.items():
        assert terminal.partition(f"\n{region}: ")[2].partition("\n  Forecast")[0].endswith(reason)
        (card,) = (text for text in cards if region in text.partition("</h3>")[0])
        card = card.partition("</article>")[0]
        assert all(sentence in card for sentence in reason.split(". "))


def test_the_terminal_says_where_the_forecast_lost_its_backtest(doors, tmp_path):
    caution = "no better than repeating the last count"
    assert caution not in doors[1].partition("\nsilent: ")[0]
    # Nothing beats the last count of a random walk, but by luck.
    walk = 2000 + np.random.default_rng(1).integers(-60, 61, 40).cumsum()
    table = pd.DataFrame({"date": pd.date_range("2023-01-01", periods=40, freq="W"), "new": walk})
    entry = {
        "data": "a.csv",
        "population": 10**7,
        "models": [],
        "columns": {"new_confirmed": "new"},
    }
    project = Project.create(tmp_path, {"regions": {"walk": entry}}, a=table)
    terminal = project.wabah("run").stdout
    own, naive = (
        float(project.rows("backtest", model=model, metric="mae", horizon="1")[0]["value"])
        for model in ("ensemble", "naive")
    )
    assert own > naive and caution in terminal
