"""What a Snakemake user expects of any workflow."""

import json
import shutil

from projects import Project, simulated_cases

COUNT_ROWS = """
rule count_scores:
    input:
        "results/tables/scores.csv",
    output:
        "mine/rows.txt",
    params:
        code="14.10",  # A district's. wabah's own rules use the word for their source.
    run:
        with open(input[0]) as table, open(output[0], "w") as answer:
            answer.write(f"{config['language']} {table.read().count('south')}")
"""
LIST_FOLDER = """
rule list_folder:
    input:
        "results/models/sir",
    output:
        "mine/files.txt",
    run:
        Path(output[0]).write_text(" ".join(os.listdir(input[0])))
"""


def test_an_override_is_used_and_on_record(project):
    fitted = (project / "results/regions/north/sird/fit.json").stat().st_mtime_ns
    project.wabah("run", "--config", "language=id", "regions={south: {holdout_days: 5}}")
    assert 'lang="id"' in (project / "results/report.html").read_text("utf-8")
    assert {row["n"] for row in project.rows("scores", region="south", metric="mae")} == {"5"}
    assert (project / "results/regions/north/sird/fit.json").stat().st_mtime_ns == fitted
    chain = json.loads(project.wabah("explain", "fit.south.sir", "--json").stdout)
    assert (chain["overrides"]["language"], chain["warnings"]) == ("id", [])
    assert (
        "  tabel kasus south.csv"
        in project.wabah("explain", "fit.south.sir", "--language=id").stdout
    )
    project.wabah("verify")
    assert {"report_page", "fit south sir"} <= project.would_run()


def test_a_wrong_override_is_named(small):
    assert "--config: language" in small.wabah("run", "--config", "language=fr", status=1).stderr


def test_a_custom_rule_is_built_and_follows_its_input(project):
    (project / "mine.smk").write_text(COUNT_ROWS)
    config = project.config | {"custom_rules": ["mine.smk"]}
    config["regions"]["south"]["models"] = []
    project.configure(config)
    project.build()
    baselines_only = (project / "mine/rows.txt").read_text()
    assert baselines_only == f"en {2 * len(project.rows('scores', region='south'))}"
    assert project.would_run() == set()
    del config["regions"]["south"]
    project.configure(config)
    project.build()
    assert baselines_only != (project / "mine/rows.txt").read_text() == "en 0"


def test_a_models_folder_is_an_output_that_a_custom_rule_can_wait_for(project):
    shutil.rmtree(project / "results/models/sir")
    (project / "mine.smk").write_text(LIST_FOLDER)
    project.configure(project.config | {"custom_rules": ["mine.smk"]})
    project.wabah("run", "mine/files.txt")
    assert {"analysis.json", "flows.png"} <= {*(project / "mine/files.txt").read_text().split()}
    assert project.would_run("mine/files.txt") == set()
    assert "\nresults/models/sir\t" in project.wabah("run", "--summary").stdout


def test_a_new_citation_reaches_the_report_and_refits_nothing(project):
    config = project.config
    config["regions"]["north"]["source"] = "Simulated anew."
    project.configure(config)
    assert project.build() == {"config", "report", "chapter"}
    assert "Simulated anew." in (project / "results/report.html").read_text("utf-8")
    assert "Simulated anew." in project.wabah("explain", "parameter.north.sird.R0").stdout


def test_a_new_project_shows_its_whole_graph_and_stops_where_it_is_told(small, tmp_path):
    project = Project.create(tmp_path, small.config)
    for name in ("north.csv", "south.csv"):
        shutil.copy(small / name, tmp_path)
    assert {"ingest north", "fit south sir", "report_page"} <= project.would_run()
    project.wabah("run", "--until", "split")
    assert (project / "results/regions/south/training.csv").is_file()
    assert not list((project / "results").rglob("fit.json"))


def test_the_plan_is_made_anew_once_however_many_tables_there_are(tmp_path):
    regions = {name: {"data": "a.csv"} for name in "abc"}
    project = Project.create(tmp_path, {"regions": regions}, a=simulated_cases())
    said = project.wabah("run", "--until", "cases").stderr
    assert len(list((project / "results/regions").glob("*/cases.csv"))) == 3
    assert said.count("Updating checkpoint dependencies") == 1


def test_results_that_were_built_elsewhere_are_judged_by_their_records(project):
    shutil.rmtree(project / ".snakemake")
    config = project.config
    config["regions"]["south"]["holdout_days"] = 5
    project.configure(config)
    jobs = project.would_run()
    assert "fit south sir" in jobs
    assert "fit north sird" not in jobs
