import re
from io import BytesIO
from pathlib import Path

import nbformat
import pandas as pd
import pytest
from nbclient import NotebookClient

from projects import simulated_cases
from wabah import api

ROOT = Path(__file__).parents[1]
NOTEBOOK = ROOT / "resources/notebooks/tour.ipynb"


def test_the_notebook_runs_and_each_result_shows_itself():
    notebook = nbformat.read(NOTEBOOK, as_version=4)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert not any(cell.outputs for cell in code)
    client = NotebookClient(notebook, resources={"metadata": {"path": NOTEBOOK.parent}})
    client.execute()
    outputs = [output for cell in code for output in cell.outputs]
    assert {output.output_type for output in outputs} == {"execute_result"}
    pages = [output.data.get("text/html", "") for output in outputs]
    shown = [re.search("<h4>(.*?)</h4>.*<table.*<img", page, re.S) for page in pages]
    assert [match[1] for match in shown if match] == [
        *("FitResult", "ForecastResult", "SimulationResult", "ControlResult")
    ]
    assert sum("image/png" in output.data for output in outputs) == 1


def test_a_plot_is_in_the_language_asked_for_and_can_be_saved():
    fitted = api.fit(simulated_cases(), "sird")
    figure = fitted.plot(language="id")
    assert figure.axes[0].get_title() == "Kasus aktif"
    figure.savefig(pdf := BytesIO(), format="pdf")
    assert b"CIDFontType2" in pdf.getvalue()
    with pytest.raises(api.WabahError, match="Choose en or id"):
        fitted.plot(language="fr")


def test_a_fit_that_failed_shows_its_note():
    days = pd.date_range("2021-03-01", periods=30)
    failed = api.fit(pd.DataFrame({"date": days, "confirmed": 0}), "sir", population=1000)
    assert failed.status == "failed"
    assert failed.note[:8] in failed._repr_html_() and "<img" not in failed._repr_html_()


def test_the_manual_names_the_whole_api():
    manual = (ROOT / "docs/reference/api.md").read_text("utf-8")
    assert [name for name in api.__all__ if f"`{name}" not in manual] == []
