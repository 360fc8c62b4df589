"""The step, the command and the API give one analysis, and a language only words it."""

import json

from wabah import api
from wabah.commands.cli import main

GIVEN = {"parameters": {"beta": 0.45, "gamma": 0.2}, "population": 5000}
FLAGS = ["analyze", "sir", "--set=beta=0.45", "--set=gamma=0.2", "--population=5000"]


def test_the_step_the_command_and_the_api_agree_in_both_languages(project, capsys):
    def printed(*flags):
        assert main([*FLAGS, *flags]) == 0
        return capsys.readouterr().out

    folder = project / "results/models/sir"
    targets = ["results/models/sir/derivation.md", "results/regions/south/sir/derivation.md"]
    config = project.config | {"analyze": {"sir": GIVEN}}
    project.configure(config)
    project.wabah("run", *targets)
    stored = json.loads((folder / "analysis.json").read_bytes())
    assert stored["population"] == 5000 and stored["parameters"]["beta"] == 0.45
    assert stored == api.analyze("sir", **GIVEN) == json.loads(printed("--json"))
    assert (folder / "derivation.md").read_text("utf-8") == printed("--derivation=md")

    project.configure(config | {"language": "id"})
    assert project.would_run(*targets) == {"draw_analysis sir", "word_analysis south sir"}
    project.wabah("run", *targets)
    for kind in ("md", "tex"):
        written = (folder / f"derivation.{kind}").read_text("utf-8")
        assert written == printed(f"--derivation={kind}", "--language=id")
    assert "Analisis model sir" in (project / targets[1]).read_text("utf-8")
