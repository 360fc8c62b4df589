"""The command, the API and the manual give the same, in both languages."""

import json
import shutil
import subprocess

import pytest

from wabah import api
from wabah.commands.cli import main
from wabah.files.shipped import ROOT

PAGE = (ROOT / "docs/methods/control.md").read_text("utf-8")
MODEL = PAGE.split("```yaml\n")[1].split("```")[0]


@pytest.fixture
def wabah(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def wabah(words, model=MODEL, status=0):
        (tmp_path / "vaccinate.yaml").write_text(model, "utf-8")
        assert main(["control", "vaccinate.yaml", *words.split()]) == status
        return capsys.readouterr()[status]

    return wabah


def test_the_manual_shows_what_is_printed(wabah):
    assert PAGE.split("--population 1000\n")[1].split("```")[0] in wabah("--population 1000")


def test_flags_and_the_api_give_the_same(wabah):
    flags = "--population 2000 --initial S=1980 I=20 --set B1=4000 --set B2=1000,0 --json"
    printed = json.loads(wabah(flags))
    # Twice the people at twice the price.
    assert (printed["cost"], printed["cost_without"]) == pytest.approx((1019.709, 19235.1), 1e-5)
    assert len(printed["paths"]["controls"]["u1"]) == len(printed["paths"]["time"])
    given = {"initial": {"S": 1980, "I": 20}, "parameters": {"B1": 4000, "B2": 1000}}
    result = api.control("vaccinate.yaml", population=2000, **given)
    assert list(result.strategies["cost"]) == [row["cost"] for row in printed["strategies"]]
    assert result.plot(figure="effectiveness", language="id").axes[0].get_ylabel() == "Pengeluaran"


def test_a_sweep_that_does_not_converge_prints_no_result(wabah):
    assert "did not converge" in wabah("--population 1000 --sweeps 1 --json", status=1)


def test_the_derivation_has_the_textbooks_formulas(wabah):
    text = wabah("--population 1000 --derivation md --language id")
    assert r"\frac{\left(\lambda_{S} - \lambda_{R}\right) S}{B_{1}}" in text
    assert r"\frac{\beta \left(\lambda_{S} - \lambda_{I}\right) I}{N}" in text
    assert "syarat transversalitasnya" in text
    assert "509,854" in text


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
@pytest.mark.parametrize("cost", ["2000*u1^3 + 100*u2", "exp(50*u1) + 500*(u1 + u2)^2"])
def test_the_derivation_compiles(wabah, tmp_path, cost):
    model = MODEL.replace("B1*u1^2/2 + B2*u2^2/2", cost + "\n  final_cost: I^2")
    (tmp_path / "d.tex").write_text(wabah("--population 1000 --derivation tex", model), "utf-8")
    subprocess.run(["pdflatex", "-halt-on-error", "d.tex"], check=True, capture_output=True)
