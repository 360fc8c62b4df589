import io
from datetime import date, timedelta
from pathlib import Path

import pytest

from projects import Project, simulated_cases
from wabah.cases.reader import read_cases, read_panel
from wabah.commands import table_entry
from wabah.commands.cli import main
from wabah.config.loading import load_config
from wabah.config.table import TableOptions

CONFIG = Path("config/config.yaml")
COUNTS = [55, 41, 40, 44, 27, 26, 17, 13, 15, 19, 33, 38]
MONTHLY = "tahun,bulan,kasus\n" + "".join(f"2023,{m},{n}\n" for m, n in enumerate(COUNTS, 1))
MANY = "Kasus DBD 2023\nKota,Jan,Feb,Mar,Apr\nSari,9,4,7,2\nTirta,1,5,2,4\nJumlah,10,9,9,6\n"
RISING = "tahun,kasus\n2020,5\n2021,8\n2022,9\n"
REGION = "  riau:\n    data: a.csv  # from the office\n    population: 5000\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    (tmp_path / "project/config").mkdir(parents=True)
    monkeypatch.chdir(tmp_path / "project")


@pytest.fixture
def typing(monkeypatch):
    def typing(*lines):
        monkeypatch.setattr(table_entry, "at_terminal", lambda: True)
        monkeypatch.setattr("sys.stdin", io.StringIO("\n".join(lines)))

    return typing


def init(table, *flags):
    return main(["init", ".", "--from", str(table), *flags])


def test_a_project_of_one_table(write, capsys):
    assert init(write(MONTHLY, "dbd.csv"), "--population", "250.000", "--language", "id") == 0
    config = load_config(CONFIG)
    (region,) = config.regions.values()
    assert (list(config.regions), region.population, config.language) == (["dbd"], 250_000, "id")
    assert Path(region.data).read_text() == MONTHLY
    assert config.studies_to_check() == config.models_to_analyze() == []
    assert str(sum(COUNTS)) in capsys.readouterr().out


def test_years_of_months_get_a_seasonal_model(write):
    rows = [f"{2020 + n // 12},{n % 12 + 1},{COUNTS[n % 12]}" for n in range(48)]
    assert init(write("\n".join(["tahun,bulan,kasus", *rows])), "--population", "9000") == 0
    assert load_config(CONFIG).regions["cases"].models == ["sirs_seasonal"]


@pytest.mark.parametrize(
    ("content", "flags", "said"),
    [
        (MONTHLY, [], "--population"),
        (RISING, ["--population", "9000"], "--counts daily"),
        (MANY, [], '--populations "Sari=N"'),
        (MANY, ["--populations", "Sary=5"], "Did you mean 'Sari'"),
    ],
)
def test_a_refusal_names_the_flag_and_writes_nothing(write, capsys, content, flags, said):
    assert init(write(content), *flags) == 1
    assert said in capsys.readouterr().err
    assert not [path for path in Path().rglob("*") if path.is_file()]


def test_questions_at_a_terminal(write, typing):
    typing("7", "1", "many", "9.000")
    assert init(write(RISING)) == 0
    (region,) = load_config(CONFIG).regions.values()
    assert (region.counts, region.population) == ("daily", 9000)


def test_a_choice_among_regions(write, typing):
    typing("5")
    assert init(write(MANY), "--population", "9000") == 0
    assert load_config(CONFIG).regions["Tirta"].where == {"Kota": "Tirta"}


def test_an_empty_answer_stops(write, typing):
    typing("")
    assert init(write(RISING)) == 1
    assert not CONFIG.exists()


def test_a_file_of_many_regions_is_a_panel(write):
    assert init(write(MANY), "--populations", "Sari=9000", "--populations", "Tirta=4.000") == 0
    panel = load_config(CONFIG).panels["cases"]
    assert (panel.populations, panel.exclude) == ({"Sari": 9000, "Tirta": 4000}, ["Jumlah"])


@pytest.mark.parametrize("total", ["", "Total"])
def test_a_column_for_each_place_is_a_panel(write, typing, total):
    rows = [f"{m},2023,{m},{n},{n // 2},{total and n + n // 2}" for m, n in enumerate(COUNTS, 1)]
    table = write("\n".join([f"No,Tahun,Bulan,Kota Sari,Tirta,{total}", *rows]), "dbd.csv")
    typing("3")
    assert init(table, "--population", "9000", *["--region-column", "across"] * bool(total)) == 0
    column = load_config(CONFIG).panels["dbd"].region_column
    panel = read_panel(table, TableOptions(), column, [])
    assert {name: list(own.frame["new_confirmed"]) for name, own in panel.items()} == {
        "Kota Sari": COUNTS,
        "Tirta": [n // 2 for n in COUNTS],
    }
    picked = read_cases(table, TableOptions(where={column: "Kota Sari"}))
    summed = read_cases(table, TableOptions(sum_over=[column]))
    assert list(picked.frame["new_confirmed"]) == COUNTS
    assert list(summed.frame["new_confirmed"]) == [n + n // 2 for n in COUNTS]


def test_a_project_is_never_overwritten(write, capsys):
    CONFIG.write_text("regions:\n" + REGION)
    assert init(write(MONTHLY), "--population", "9000") == 1
    assert main(["add", str(write(MONTHLY)), "--population", "9000", "--name", "Riau"]) == 1
    assert "--name" in capsys.readouterr().err
    assert CONFIG.read_text() == "regions:\n" + REGION


@pytest.mark.parametrize(
    ("encoding", "newline"),
    [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("cp1252", "\r\n")],
)
def test_add_only_inserts_lines(write, encoding, newline):
    head = f"# Café\nregions:\n{REGION}".replace("\n", newline)
    tail = "\n# Nothing else.\nstudies: []".replace("\n", newline)
    CONFIG.write_bytes((head + tail).encode(encoding))
    assert main(["add", str(write(MONTHLY)), "--population", "9000", "--name", "14.10"]) == 0
    text = CONFIG.read_bytes().decode(encoding)
    assert CONFIG.read_bytes() == text.encode(encoding)
    assert text.startswith(head)
    assert text.endswith(tail)
    assert text.count("\n") == text.count(newline)
    assert list(load_config(CONFIG).regions) == ["riau", "14.10"]


@pytest.mark.parametrize(
    "config",
    [
        "",
        "# mine\nlanguage: en",
        "regions:  # mine\nlanguage: en\n",
        "regions: {}  # mine\n",
        "regions: {a: {data: a.csv}}  # mine\n",
        '{"regions": {"a": {"data": "a.csv"}}}',
        '{"language": "en"}',
        "---\nregions:\n    a:\n        data: a.csv\n        source: >-\n          # text\n...\n",
    ],
)
def test_add_to_any_form_of_config(write, config):
    CONFIG.write_text(config)
    assert main(["add", str(write(MONTHLY)), "--population", "9000", "--end", "2023-11-30"]) == 0
    assert str(load_config(CONFIG).regions["cases"].end) == "2023-11-30"
    assert ("# mine" in config) == ("# mine" in CONFIG.read_text())


def test_another_table_of_the_same_name_is_kept(write):
    assert init(write(MONTHLY), "--population", "9000") == 0
    assert main(["add", str(write(MANY)), "--population", "9000", "--name", "kota"]) == 0
    config = load_config(CONFIG)
    assert Path(config.regions["cases"].data).read_text() == MONTHLY
    assert Path(config.panels["kota"].data).read_text() == MANY


def test_a_table_of_1666_goes_from_init_to_a_report(tmp_path):
    table = simulated_cases(days=40)
    table["date"] = [str(date(1666, 6, 18) + timedelta(day)) for day in range(40)]
    table.to_csv(tmp_path / "old.csv", index=False)
    Project(tmp_path).wabah("init", "old", "--from", "old.csv")
    project = Project(tmp_path / "old")
    config = project.config
    config["regions"]["old"]["models"] = ["sir"]
    project.configure(config)
    project.build()
    assert project.rows("regions")[0]["last_date"] == "1666-07-27"
    assert {row["reference_date"] for row in project.rows("forecasts")} == {"1666-07-27"}
    assert "1666-06-18" in (project / "results/report.html").read_text("utf-8")


def test_a_table_by_the_year_is_told_why_it_gets_no_forecast(tmp_path):
    rows = zip(range(2015, 2023), (410, 455, 390, 530, 460, 590, 455, 700), strict=True)
    (tmp_path / "tb.csv").write_text("tahun,kasus\n" + "".join(f"{y},{n}\n" for y, n in rows))
    Project(tmp_path).wabah("init", "tb", "--from", "tb.csv", "--population", "300000")
    summary = Project(tmp_path / "tb").wabah("run").stdout
    assert "A forecast needs counts by the day, the week or the month." in summary
    assert "beats the baseline" not in summary


def test_a_study_that_is_added_later_is_checked(write):
    assert init(write(MONTHLY), "--population", "9000") == 0
    Path("resources/studies").mkdir()
    Path("resources/studies/thesis.yaml").touch()
    assert load_config(CONFIG).studies_to_check() == ["thesis"]


def test_adding_keeps_the_config_s_mode(write):
    CONFIG.write_text("regions:\n" + REGION)
    CONFIG.chmod(0o600)
    mode = CONFIG.stat().st_mode
    assert main(["add", str(write(MONTHLY)), "--population", "9000"]) == 0
    assert (CONFIG.stat().st_mode, "cases:" in CONFIG.read_text()) == (mode, True)


def test_the_copy_of_a_private_table_is_private(write):
    table = write(MONTHLY)
    table.chmod(0o600)
    assert init(table, "--population", "9000") == 0
    assert Path("resources/cases/cases.csv").stat().st_mode == table.stat().st_mode
