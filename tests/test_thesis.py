"""docs/guides/student.md, followed to the letter."""

import json
import re
import shlex

import docx
import pandas as pd
import pytest

from projects import Project
from wabah.files.shipped import ROOT

BLOCK = re.compile(r"(?:`([\w/.]+)`:\n\n)?```(\w+)\n(.*?)```", re.DOTALL)


def test_the_page_leads_from_equations_to_a_chapter(tmp_path):
    for name, kind, text in BLOCK.findall((ROOT / "docs/guides/student.md").read_text("utf-8")):
        if kind == "sh":
            for line in text.splitlines():
                Project(tmp_path).wabah(*shlex.split(line)[1:])
        elif name:
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(text, "utf-8")

    def table(name):
        return pd.read_csv(tmp_path / f"results/tables/{name}.csv", index_col="id")

    assert table("parameters")["value"]["parameter.town.dengue.b"] == pytest.approx(0.45, rel=0.05)
    assert set(table("claims")["verdict"]) == {"agrees"}
    assert table("sensitivity")["value"]["sensitivity.town.b.R0"] > 0.8
    costs = table("control").query("quantity == 'cost'").set_index("strategy")["value"]
    assert (costs.idxmin(), costs.idxmax()) == ("u1+u2", "no-control")
    solved = json.loads((tmp_path / "results/control/town/control.json").read_bytes())
    assert solved["initial"]["R_h"] > 10_000
    chapter = docx.Document(tmp_path / "results/report.docx")
    headings = " ".join(p.text for p in chapter.paragraphs if p.style.name.startswith("Heading"))
    for heading in ("Global stability", "The Hamiltonian", "Partial rank correlation", "one_case"):
        assert heading in headings
