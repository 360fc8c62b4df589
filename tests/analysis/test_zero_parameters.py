"""A proof says which parameters it takes as 0."""

import re
from pathlib import Path

import pytest

from derivations import derivation_text
from wabah.analysis.summary import analyze
from wabah.models.model_file import parse_model


@pytest.mark.parametrize(
    ("changes", "said"),
    [({}, ["u_{1} = u_{2} = 0"]), ({"u1": 0.1}, ["u_{2} = 0"]), ({"u1": 0.1, "u2": 0.01}, [])],
)
def test_the_thesis_proofs_keep_each_control_or_say_that_it_is_zero(changes, said):
    text = re.search(r"```yaml\n(.*?)```", Path("docs/guides/student.md").read_text("utf-8"), re.S)[
        1
    ]
    model = parse_model(text, "dengue.yaml")
    steps = derivation_text(analyze(model, model.values(changes, 50_000)))
    for title in ("Positivity and boundedness", "Global stability"):
        step = steps.split(f". {title}\n")[1].split("\n## ")[0]
        assert re.findall(r"This step takes \$(.*?)\$", step) == said
        assert "u_{1}" in step and "u_{2}" in step
