"""Which calendar numbers a table's weeks, and DHIS2's periods. All counts are simulated."""

import io
from datetime import date
from pathlib import Path

import pytest

from wabah.commands import table_entry
from wabah.commands.cli import main
from wabah.config.loading import load_config

# 4 January 2026 is a Sunday: it ends ISO week 1, and begins epidemiological week 1.
ISO, EPI = date.fromisocalendar(2026, 30, 7), date(2026, 8, 1)
WEEKS = [(2025, week) for week in range(45, 53)] + [(2026, week) for week in range(1, 31)]


def table(header, cells):
    return "\n".join([f"{header},Kasus", *(f"{c},{5 + 7 * n % 20}" for n, c in enumerate(cells))])


def numbered(header, form="{},{}", weeks=WEEKS):
    return table(header, [form.format(*week) for week in weeks])


def across(names):
    return f"Kasus tahun 2026\n{names}\nSari," + ",".join(str(5 + 7 * n % 20) for n in range(30))


def last_date(cases):
    return cases.frame["date"].iloc[-1].date()


def warns(cases):
    return "week_calendar" in [finding.check for finding in cases.findings]


EPI_HEADERS = ("Minggu Epidemiologi", "ME", "EW", "eweek", "MMWR Week", "Minggu ke (ME)")
STATED = [
    *((numbered(f"Tahun,{header}"), EPI) for header in EPI_HEADERS),
    (numbered("ISO_YEAR,ISO_WEEK"), ISO),
    (numbered("week", "{}-W{:02}"), ISO),
    (numbered("week", "{}-W{:02}", [(2026, 51), (2026, 52), (2027, 1)]), date(2027, 1, 10)),
    (numbered("week", "{}-EW{:02}"), EPI),
    (numbered("epiweek", "{}-W{:02}"), EPI),
    (numbered("Tahun,Minggu", weeks=sorted([*WEEKS, (2025, 53)])), EPI),
    ("Laporan SKDR Minggu Epidemiologi 1-30 Tahun 2026,\n" + table("Minggu", range(1, 31)), EPI),
    (across("Kota," + ",".join(f"ME {week}" for week in range(1, 31))), EPI),
    (across("Kota,Minggu Epidemiologi\n," + ",".join(map(str, range(1, 31)))), EPI),
]


@pytest.mark.parametrize(("content", "last"), STATED)
def test_the_table_shows_its_calendar(read, content, last):
    cases = read(content, counts="daily")
    assert (last_date(cases), warns(cases), cases.guessed) == (last, False, {})


def test_bare_weeks_are_iso_with_a_warning_until_the_user_chooses(read):
    content = "Seksi Surveilans Epidemiologi,,\n" + numbered("Tahun,Minggu")
    assert (last_date(read(content)), warns(read(content))) == (ISO, True)
    for weeks, last in (("iso", ISO), ("epi", EPI)):
        chosen = read(content, weeks=weeks)
        assert (last_date(chosen), warns(chosen)) == (last, False)


@pytest.mark.parametrize(("typed", "weeks"), [(None, "iso"), ("1", "epi"), ("2", "iso")])
def test_a_new_project_asks_or_writes_its_choice(write, tmp_path, monkeypatch, typed, weeks):
    monkeypatch.setattr(table_entry, "at_terminal", lambda: bool(typed))
    monkeypatch.setattr("sys.stdin", io.StringIO(typed))
    project, path = tmp_path / "project", str(write(numbered("Tahun,Minggu")))
    assert main(["init", str(project), "--from", path, "--population", "90000"]) == 0
    config = load_config(project / Path("config/config.yaml"), project)
    assert config.regions["cases"].weeks == weeks


@pytest.mark.parametrize(
    ("cells", "ends"),
    [
        ("2024W1|2024W2", "2024-01-07 2024-01-14"),
        ("2024SunW1|2024SunW2", "2024-01-06 2024-01-13"),
        ("2015WedW5|2015WedW6", "2015-02-03 2015-02-10"),
        ("2024BiW1|2024BiW2", "2024-01-14 2024-01-28"),
        ("W1 2023-12-31 - 2024-01-06|W2 2024-01-07 - 2024-01-13", "2024-01-06 2024-01-13"),
        ("Week 1 2024-01-01 - 2024-01-07|Week 2 2024-01-08 - 2024-01-14", "2024-01-07 2024-01-14"),
        ("202401B|202402B", "2024-02-29 2024-04-30"),
        ("2024S1|2024S2", "2024-06-30 2024-12-31"),
        ("2023AprilS1|2023AprilS2", "2023-09-30 2024-03-31"),
        ("2022April|2023April", "2023-03-31 2024-03-31"),
        ("2023April|2023July", "2023-04-30 2023-07-31"),
        ("January - March 2024|April - June 2024", "2024-03-31 2024-06-30"),
    ],
)
def test_the_periods_of_dhis2(read, cells, ends):
    cases = read(table("periodname", cells.split("|")), counts="daily")
    assert " ".join(map(str, cases.frame["date"].dt.date)) == ends
