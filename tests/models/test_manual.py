import re
from pathlib import Path

import pytest

from wabah.models.model_file import parse_model

MANUAL = Path("docs/reference/model-files.md").read_text("utf-8")


def blocks(language):
    return re.findall(f"```{language}\n(.*?)```", MANUAL, re.DOTALL)


def test_the_manuals_models_load():
    models = [parse_model(text, "manual.yaml") for text in blocks("yaml") if "infected:" in text]
    assert [len(model.compartments) for model in models] == [5, 5, 6]


@pytest.mark.parametrize("code", blocks("python"), ids=["simulate", "solver"])
def test_the_manuals_python_runs(code, capsys):
    exec(code, {})
    assert re.match(r"\[ *10\. ", capsys.readouterr().out)
