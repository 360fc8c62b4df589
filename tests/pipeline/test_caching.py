import os
import shutil
import subprocess
import sys

import pytest

from projects import simulated_cases
from wabah.files.shipped import ROOT
from wabah.provenance.code import code_of, modules_of
from wabah.runner.build import is_step
from wabah.runner.launch import launch


def of_step(jobs, step):
    return {job for job in jobs if job.split()[0] == step}


def edit_keeping_the_time(path, old, new):
    stat, text = path.stat(), path.read_text()
    assert old in text
    path.write_text(text.replace(old, new))
    os.utime(path, ns=(stat.st_atime_ns, stat.st_mtime_ns))


def test_a_new_region_refits_nothing_else(project):
    before = project.rows("parameters")
    simulated_cases(3).to_csv(project / "east.csv", index=False)
    config = project.config
    config["regions"]["East End"] = {"data": "east.csv", "models": ["sird"]}
    project.configure(config)
    ran = project.build()
    assert of_step(ran, "fit") == {"fit East End sird"}
    assert not [job for job in ran if "north" in job or "south" in job]
    assert not of_step(ran, "analyze")
    assert project.rows("parameters")[: len(before)] == before
    assert (project / "results/regions/East End/sird/trajectory.csv").is_file()
    assert project.rows("parameters", id="parameter.East_End.sird.R0")


def test_changed_held_out_days_change_scores_but_no_parameter(project):
    parameters, scores = project.rows("parameters"), project.rows("scores", region="north")
    table = simulated_cases(1)
    table.loc[32:, "confirmed"] *= 2
    stat = (project / "north.csv").stat()
    table.to_csv(project / "north.csv", index=False)
    os.utime(project / "north.csv", ns=(stat.st_atime_ns, stat.st_mtime_ns - 10**12))
    assert of_step(project.build(), "ingest") == {"ingest north"}
    assert project.rows("parameters") == parameters
    assert project.rows("scores", region="north") != scores
    project.wabah("verify")


def test_a_new_table_reaches_results_that_are_dated_ahead(project):
    for path in (project / "results").rglob("*"):
        os.utime(path, (4e9, 4e9))
    simulated_cases(7).to_csv(project / "south.csv", index=False)
    assert of_step(project.build(), "fit") == {"fit south sir"}
    project.wabah("verify")


def test_new_times_alone_rerun_nothing(project):
    for path in ("north.csv", "config/config.yaml", "results/regions/north/cases.csv"):
        os.utime(project / path, (4e9, 4e9))
    assert project.build() == set()


@pytest.mark.parametrize(
    ("change", "reruns", "spares"),
    [
        ({"fit": {"seed": 5}}, "fit north sird", ["split north", "refit north", "fit south sir"]),
        ({"forecast_days": 3}, "simulate north sird", ["fit north sird"]),
        ({"holdout_days": 3}, "fit north sird", ["ingest north", "forecast north"]),
        ({"models": ["sird", "sir"]}, "fit north sir", ["fit north sird"]),
        ({"backtest": {"horizon_weeks": 2}}, "forecast north", ["fit north sird"]),
    ],
)
def test_a_config_value_reruns_only_what_uses_it(project, change, reruns, spares):
    config = project.config
    config["regions"]["north"] |= change
    project.configure(config)
    jobs = project.would_run()
    assert reruns in jobs
    assert not jobs & set(spares)


def test_another_language_refits_nothing(project):
    project.configure(project.config | {"language": "id"})
    jobs = project.would_run()
    assert {"report_page", "draw_fit north sird"} <= jobs
    others = jobs - {"report_page", "config_file"}
    assert not [job for job in others if not only_shows(job.split()[0])]


def test_a_model_file_in_the_project_overrides_the_shipped_one(project):
    (project / "resources/models").mkdir(parents=True)
    own = shutil.copy(ROOT / "resources/models/sir.yaml", project / "resources/models")
    project.build()
    edit_keeping_the_time(project / own, "max: 5", "max: 4")
    assert of_step(project.would_run(), "fit") == {"fit south sir"}


def with_changed_code(folder, pattern):
    for part in ("workflow", "profiles", "resources/models"):
        shutil.copytree(ROOT / part, folder / "code" / part)
    shutil.copy(ROOT / "Snakefile", folder / "code")
    files = list((folder / "code/workflow/wabah").glob(pattern))
    assert files
    for file in files:
        file.write_bytes(file.read_bytes() + b"# changed\n")
    return os.environ | {"PYTHONPATH": str(folder / "code/workflow")}


def only_shows(step):
    return step.startswith(("draw_", "word_")) or step in ("typeset", "report", "chapter")


def test_no_step_that_computes_has_a_language_or_draws(project):
    with launch(project.folder, options=["--list-rules"]) as build:
        codes = [rule.params.code for rule in build.workflow.rules if is_step(rule)]
    computing = [(code["module"].rpartition(".")[2], code) for code in codes]
    computing = [(step, code) for step, code in computing if not only_shows(step)]
    assert {"fit", "analyze", "scenario", "study", "control"} <= dict(computing).keys()
    for step, code in computing:
        # A rule that is given the language has its catalogues in this hash.
        assert code == code_of(step, None), step
        # A derivation is made beside its numbers, as values. Only its writers word it.
        shown = ("wabah.figures", "wabah.documents.report", "matplotlib")
        assert not [name for name in modules_of(step) if name.startswith(shown)], step


def test_changed_wording_reruns_only_steps_that_show(project, tmp_path):
    jobs = project.would_run(env=with_changed_code(tmp_path, "locale/**/*.po"))
    assert {"report_page", "draw_fit north sird"} <= jobs
    assert not [job for job in jobs - {"report_page"} if not only_shows(job.split()[0])]


def test_a_changed_translation_counts_only_in_its_language(project, tmp_path):
    changed = with_changed_code(tmp_path, "locale/id/**/*.po")
    assert project.would_run(env=changed) == set()
    script = "from wabah.provenance.code import code_of; print(code_of('draw_fit', 'id')['hash'])"
    found = subprocess.check_output([sys.executable, "-c", script], env=changed, text=True)
    assert found.strip() != code_of("draw_fit", "id")["hash"]


@pytest.mark.parametrize(
    ("module", "reruns", "spares"),
    [
        ("fitting/objective.py", "fit north sird", "ingest north"),
        ("scoring/point_forecasts.py", "score north", "fit north sird"),
        ("figures/style.py", "draw_fit north sird", "score north"),
        ("cases/reader.py", "ingest north", "analyze sir"),
    ],
)
def test_changed_code_reruns_the_steps_that_use_it(project, tmp_path, module, reruns, spares):
    jobs = project.would_run(env=with_changed_code(tmp_path, module))
    assert reruns in jobs
    assert spares not in jobs


def test_plain_snakemake_mends_an_edited_result_and_then_rests(project, small):
    def snakemake():
        command = [sys.executable, "-m", "snakemake", "--cores", "all", "-d", project.folder]
        return subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True)

    edit_keeping_the_time(project / "results/tables/scores.csv", "north", "forth")
    fitted = (project / "results/regions/north/sird/fit.json").stat().st_mtime_ns
    summary = snakemake().stdout
    assert "north: sird is the only model scored. Its R0 is 1.9" in summary
    assert "Forecast for the week to 2021-04-16" in summary
    assert "kept as results/tables/scores.edited.csv" in summary
    kept = project / "results/tables/scores.edited.csv"
    assert "forth" in kept.read_text()
    kept.unlink()
    assert project.tables() == small.tables()
    assert (project / "results/regions/north/sird/fit.json").stat().st_mtime_ns == fitted
    assert "Nothing to be done" in snakemake().stderr


def test_snakemakes_options_and_targets_are_passed_on(project):
    forced = project.would_run("--forcerun", "score")
    assert {"score north", "report_page"} <= forced
    assert not of_step(forced, "fit")
    assert project.wabah("run", "--dag").stdout.rstrip().endswith("}")
    unknown = project.wabah("run", "results/regions/west/cases.csv", status=1).stderr
    assert "asks for no such result" in unknown

    shutil.rmtree(project / "results/regions/north")
    assert "missing or stale" in project.wabah("run", "results/regions/north/cases.csv").stdout
    assert (project / "results/regions/north/cases.csv").exists()
    assert not (project / "results/regions/north/sird").exists()


def test_a_models_folder_is_a_target(project):
    shutil.rmtree(folder := project / "results/models/sir")
    project.wabah("run", "results/models/sir/analysis.json")
    assert not (folder / "flows.png").exists()
    project.wabah("run", "results/models/sir/")
    assert {"analysis.json", "flows.png"} <= {path.name for path in folder.iterdir()}


def test_files_that_a_job_no_longer_makes_are_removed_and_the_users_stay(project):
    folder = project / "results/panels/north/model-output/wabah-ensemble"
    latest = max(folder.iterdir())
    (folder / "notes.txt").write_text("mine")
    config = project.config
    config["regions"]["north"]["end"] = "2021-04-06"
    project.configure(config)
    project.build()
    assert not latest.exists()
    assert (folder / "2021-04-06-wabah-ensemble.csv").exists()
    assert (folder / "notes.txt").read_text() == "mine"
