import re
from pathlib import Path

import pytest

from wabah.models.model_file import parse_model


def blocks(page, language):
    return re.findall(f"```{language}\n(.*?)```", Path("docs", page).read_text("utf-8"), re.DOTALL)


def test_the_manuals_models_load():
    texts = blocks("reference/model-files.md", "yaml")
    models = [parse_model(text, "manual.yaml") for text in texts if "infected:" in text]
    assert [len(model.compartments) for model in models] == [5, 5, 6]


@pytest.mark.parametrize(
    "code", blocks("methods/simulation.md", "python"), ids=["simulate", "solver"]
)
def test_the_manuals_python_runs(code, capsys):
    exec(code, {})
    assert re.match(r"\[ *10\. ", capsys.readouterr().out)
