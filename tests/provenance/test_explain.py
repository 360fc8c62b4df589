import hashlib
import json
import os
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler
from threading import Thread

import pytest

from projects import Project, simulated_cases
from wabah.commands.chain_text import chain_text
from wabah.commands.cli import main
from wabah.language.translation import Translator
from wabah.provenance.chain import Tracer
from wabah.provenance.record import sha256_of
from wabah.provenance.results import Results
from wabah.tables.formats import TABLES


def test_every_id_of_the_shipped_project_leads_to_a_raw_file(shipped):
    results = Results(shipped / "results")
    tracer, ids, origins = Tracer(results), [], set()
    for table in TABLES:
        for number in results.numbers(table):
            ids.append(number.id)
            chain = tracer.explain(number)
            assert results.number(number.id) == number
            assert chain["definition"]
            if (origin := tracer.origin(number)) not in origins:
                origins.add(origin)
                assert chain["inputs"], number.id
                for source in chain["inputs"]:
                    content = (shipped / source["file"]).read_bytes()
                    assert hashlib.sha256(content).hexdigest() == source["sha256"]
                    assert source["sha256"] in chain_text(chain, Translator())
    assert len(set(ids)) == len(ids) > 1000


def test_a_parameter_rests_on_the_training_rows_and_a_score_on_all(shipped):
    def explain(name):
        return json.loads(shipped.wabah("explain", name, "--json").stdout)

    parameter, score = explain("parameter.riau.sird.beta"), explain("score.riau.sird.active.mape")
    assert [step["step"] for step in score["steps"]][:3] == ["score", "simulate", "fit"]
    assert [fit["id"] for fit in score["fits"]] == ["fit.riau.sird"]
    assert parameter["fits"][0]["method"]["seed"] == 1
    assert "lmfit" in parameter["steps"][0]["code"]["packages"]
    assert "Anggraini" in parameter["inputs"][-1]["citation"]
    assert (parameter["inputs"][-1]["rows"], score["inputs"][-1]["rows"]) == ([[2, 48]], [[2, 62]])
    assert explain("score.riau.naive.active.mape")["fits"] == []
    assert parameter["warnings"] == []


def test_an_interval_and_a_figure_can_be_explained(small):
    row = small.rows("parameters", id="parameter.north.sird.R0")[0]
    assert f"= {row['lower']}\n" in small.wabah("explain", f"{row['id']}:lower").stdout
    assert "north.csv" in small.wabah("explain", "results/regions/north/sird/fit.png").stdout


@pytest.mark.parametrize("typed", ["parameter.nort.sird.beta", "north beta", "NORTH.sird.beta"])
def test_an_unknown_id_gets_near_matches(small, typed):
    assert "parameter.north.sird.beta" in small.wabah("explain", typed, status=1).stderr


def test_a_number_whose_table_has_changed_comes_with_a_warning(project):
    with (project / "north.csv").open("a") as stream:
        stream.write("\n")
    assert "north.csv changed" in project.wabah("explain", "parameter.north.sird.R0").stderr
    assert project.wabah("explain", "parameter.south.sir.R0").stderr == ""


def test_each_number_names_the_repairs_of_the_days_that_it_used(tmp_path):
    cases = simulated_cases(days=60)
    cases.loc[[5, 30, 55], "confirmed"] *= 10
    content = cases.to_csv(index=False).encode()
    (tmp_path / "served.csv").write_bytes(content)
    handler = partial(SimpleHTTPRequestHandler, directory=tmp_path)
    with HTTPServer(("127.0.0.1", 0), handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        url, checksum = f"http://127.0.0.1:{server.server_port}/served.csv", sha256_of(content)
        region = {"url": url, "sha256": checksum, "models": ["sird"], "fit_days": 28}
        project = Project.create(tmp_path / "project", {"regions": {"r": region}})
        project.build()
        server.shutdown()

    def repaired_days(name):
        chain = json.loads(project.wabah("explain", name, "--json").stdout)
        assert (chain["inputs"][-1]["file"], chain["inputs"][-1]["sha256"]) == (url, checksum)
        return [int(row["day"]) for row in chain["repairs"] if row["series"] == "confirmed"]

    assert repaired_days("parameter.r.sird.R0") == [30]
    assert repaired_days("score.r.sird.active.mape") == [30, 55]
    assert repaired_days("forecast.r.ensemble.active.1") == [5, 30, 55]
    assert repaired_days("rt.r.2021-04-29") == [5, 30, 55]


def test_a_number_of_a_renamed_region_comes_with_a_warning(project):
    config = project.config
    config["regions"]["utara"] = config["regions"].pop("north")
    config["regions"]["south"]["models"] = ["sird"]
    project.configure(config)
    assert "no longer has regions.north" in project.wabah("explain", "fit.north.sird").stderr
    assert "does not fit sir to" in project.wabah("explain", "fit.south.sir").stderr
    assert "no such result: sir" in project.wabah("explain", "analysis.sir.R0").stderr


def test_only_the_chain_is_hashed(project, monkeypatch, capsys):
    opened, digest = [], hashlib.file_digest

    def watched(stream, name):
        opened.append(os.path.relpath(stream.name))
        return digest(stream, name)

    monkeypatch.setattr(hashlib, "file_digest", watched)
    monkeypatch.chdir(project.folder)
    assert main(["explain", "parameter.north.sird.R0"]) == 0
    assert "north.csv" in opened
    assert not [path for path in opened if "south" in path or path.endswith(".png")]
