"""Tables as other people published them. They are not part of the project, and may be absent."""

from pathlib import Path

import pytest

from wabah.cases.reader import read_cases, read_panel
from wabah.config.table import TableOptions

DATA = Path(__file__).parents[3] / "shared" / "data"
pytestmark = pytest.mark.skipif(not DATA.is_dir(), reason="the published tables are absent")

MAPPED = {
    "where": {"province": "Riau"},
    "columns": {"deaths": "total_recoveries", "recovered": "total_deaths"},
}
RIAU = {"where": {"location": "Riau"}}


@pytest.mark.parametrize(
    ("name", "options", "days", "last_row"),
    [
        ("provinces-long.csv", MAPPED, 518, "2021-08-01 98537 82053 2623"),
        ("provinces-long.xlsx", MAPPED, 518, "2021-08-01 98537 82053 2623"),
        ("spreadsheet-resaved.csv", RIAU, 326, "2021-01-21 27885 25703 655"),
        ("bom-empty-tail.csv", RIAU, 111, "2020-06-20 145 120 8"),
        ("riau-2020-daily.csv", {}, 205, "2020-09-21 5447 2194 106"),
    ],
)
def test_riau(name, options, days, last_row):
    frame = read_cases(DATA / "field" / name, TableOptions(**options)).require_usable().frame
    last = frame.iloc[-1]
    assert len(frame) == days
    assert f"{last.date:%F} {last.confirmed:g} {last.recovered:g} {last.deaths:g}" == last_row


def test_the_swap_is_named_in_every_province():
    panel = read_panel(DATA / "field" / "provinces-long.csv", TableOptions(), None, [])
    assert {cases.findings[0].check for cases in panel.values()} == {"swapped"}


def test_the_national_file():
    path = DATA / "covid_19_indonesia_time_series_all.csv"
    panel = read_panel(path, TableOptions(), None, [])
    frames = [cases.require_usable().frame for cases in panel.values()]
    assert (len(frames), sum(map(len, frames))) == (35, 31822)
    assert sum((frame["active"] < 0).sum() for frame in frames) == 479
    checks = [{finding.check for finding in cases.findings} for cases in panel.values()]
    assert sum("outcomes_above_confirmed" in found for found in checks) == 19
