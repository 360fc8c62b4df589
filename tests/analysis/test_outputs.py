import json
import os
import re
import shutil
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from latex2mathml.converter import convert

from derivations import derivation_text
from wabah.commands.cli import main
from wabah.documents.derivations.analysis import analysis_derivation
from wabah.documents.derivations.records import as_json, rows
from wabah.documents.document import to_json
from wabah.documents.writers.latex import latex
from wabah.language.latex import escape
from wabah.language.translation import Translator
from wabah.messages.catalogue import catalogue


def test_json_is_strict_and_its_latex_becomes_mathml(each_analysis):
    found = json.loads(json.dumps(as_json(each_analysis), allow_nan=False))["latex"]
    for formula in filter(None, [*found["equations"], found["r0"], found["F"], found["V"]]):
        # A command that the converter does not know would be left in the text.
        assert "\\" not in "".join(ElementTree.fromstring(convert(formula)).itertext())
    quantities = [row["quantity"] for row in rows(each_analysis)]
    assert len(set(quantities)) == len(quantities)


def test_the_derivation_shows_each_step(analysed):
    text = derivation_text(analysed("sir", beta=0.3, gamma=0.09, mu=0.01))
    for step in (
        r"\frac{dI}{dt} = \frac{\beta S I}{N} - \left(\gamma + \mu\right) I",
        r"V = \begin{pmatrix} \gamma + \mu \end{pmatrix}",
        r"R_0 = \frac{\beta}{\gamma + \mu} = 3",
        r"S = \frac{\left(\gamma + \mu\right) N}{\beta} = 0.333333",
        r"\gamma + \mu - \beta > 0",
        r"p(\lambda) = \lambda^{3} + 0.04 \lambda^{2} + 0.0023 \lambda + 2 \times 10^{-5}",
        "Changes of sign: 1.",
    ):
        assert step in text


@pytest.mark.parametrize("name", ["sir_vaccine_reinfection", "sird", "ross_open", "relapse"])
def test_the_indonesian_derivation_leaves_no_english(analysed, name):
    analysis = analysed(name)
    stored = json.dumps(to_json(analysis_derivation(analysis)))
    for code in set(re.findall(r'"code": "(\w+\.\w+)"', stored)):
        assert catalogue("id", f"messages/{code.partition('.')[0]}").gettext(code) != code
    model = analysis.model
    for text in filter(
        None, [model.description, *(p.description for p in model.parameters.values())]
    ):
        assert Translator("id")(text) != text
    text = derivation_text(analysis, "id")
    assert not re.search(r"\b(the|is|of)\b", text)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
@pytest.mark.parametrize("name", ["svir", "odd_names", "ten_compartments", "treatment"])
def test_the_derivation_compiles(analysed, name, tmp_path):
    (tmp_path / "a.tex").write_text(derivation_text(analysed(name), "id", latex))
    command = ["pdflatex", "-halt-on-error", "-draftmode", "a.tex"]
    assert b"Overfull" not in subprocess.check_output(command, cwd=tmp_path, input=b"")


def test_text_stays_text_in_latex():
    assert escape(r"5% \x_é β") == r"5\% \textbackslash{}x\_\'{e} \ensuremath{\beta}"


def test_the_command_prints_json(capsys):
    assert (
        main(
            [
                "analyze",
                "sir",
                "--set",
                "gamma=1/8",
                "--set",
                "beta=0,3",
                "--population",
                "500",
                "--json",
            ]
        )
        == 0
    )
    printed = json.loads(capsys.readouterr().out)
    assert printed["r0"] == pytest.approx(0.3 / 0.12504)
    assert printed["r0_formula"] == "beta/(gamma + mu)"
    free = printed["equilibria"][0]
    assert (free["kind"], free["state"]) == ("disease-free", {"S": 500, "I": 0, "R": 0})
    assert (free["feasible"], free["stability"]) == (True, "unstable")
    assert free["eigenvalues"][0] == pytest.approx([0.17496, 0])


def test_the_command_prints_text(capsys):
    assert main(["analyze", "sir_vaccine_reinfection"]) == 0
    printed = capsys.readouterr().out
    assert "R0 = beta*(1 - delta*gamma)/(alpha + mu) = 0.795955" in printed
    assert "backward" in printed


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("seirr", "Did you mean 'seir'"),
        ("sir --set betta=1", "Did you mean 'beta'"),
        ("sir --set beta", "NAME=VALUE"),
        ("sir --set beta=nan", "no number"),
        ("sir --set beta=-1", "below the parameter's min"),
        ("sir --set N=5", "--population 5"),
        ("sir --population 0", "above 0"),
    ],
)
def test_a_bad_argument_gets_a_remedy(capsys, arguments, words):
    assert main(["analyze", *arguments.split()]) == 1
    assert words in capsys.readouterr().err


def test_the_result_does_not_depend_on_the_hash_seed(analysed):
    seed = "2" if os.environ.get("PYTHONHASHSEED") == "1" else "1"
    command = [sys.executable, "-m", "wabah", "analyze", "svir", "--derivation", "tex"]
    printed = subprocess.check_output(command, env=os.environ | {"PYTHONHASHSEED": seed}, text=True)
    assert printed == derivation_text(analysed("svir"), write=latex)
