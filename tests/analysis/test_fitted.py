import json

import numpy as np
import pytest

from derivations import derivation_text
from wabah.documents.derivations.records import as_json, rows
from wabah.fitting.curves import Curve
from wabah.fitting.result import Estimate, Fit, FittedCurve
from wabah.models.model_file import load_model
from wabah.runs.model_analysis import analyze_fit


def analysis_of(status, gamma, curves=()):
    estimates = [Estimate("beta", 0.5), Estimate("gamma", status=gamma)]
    constants = np.array([[0.5, 0.2, 0.05, 1000, 1], [9, 9, 9, 1000, 1]])
    fit = Fit(status, "", estimates, constants=constants, curves=list(curves))
    return analyze_fit(load_model("sir"), fit, "Kampar")


def test_a_fit_is_analysed_at_its_best_values():
    printed = json.loads(json.dumps(as_json(analysis_of("ok", "ok"))))
    assert (printed["r0"], printed["population"]) == (pytest.approx(2), 1000)
    assert printed["equilibria"][1]["state"] == pytest.approx({"S": 500, "I": 100, "R": 400})
    assert printed["notes"] == ["The values are those of the fit to Kampar."]


def test_the_doubts_of_a_fit_stand_before_any_number():
    analysis = analysis_of("poor_fit", "unidentifiable", [FittedCurve(Curve("beta"), np.zeros(1))])
    opening, _, steps = derivation_text(analysis).partition("## 1.")
    for words in ("The fit is poor", "cannot tell gamma", "lets beta change with time"):
        assert words in opening
    assert "not told by the data" in steps and "on the last training day" in steps
    assert all("poor_fit; unidentifiable: gamma" in str(row["note"]) for row in rows(analysis))
