"""A right claim agrees under any sound choice of new infections, and with more digits than ours."""

from pathlib import Path

import pytest

from wabah.models.model_file import parse_model
from wabah.studies.claims import check_study
from wabah.studies.study_file import read_study

FILES = Path(__file__).with_name("right_claims")


def checked(name, folder, more="", in_model=""):
    path = folder / "study.yaml"
    path.write_text((FILES / f"studies/{name}.yaml").read_text("utf-8") + more, "utf-8")
    study = read_study(path, "study.yaml")
    text = (FILES / f"models/{study.model}.yaml").read_text("utf-8") + in_model
    rows = check_study(study, parse_model(text, "model.yaml"), None).set_index("key")
    return rows.assign(note=rows["note"].map(str))


def test_r0_with_infected_births_in_v_agrees_and_a_wrong_one_does_not(tmp_path):
    rows = checked("hepb", tmp_path, "  wrong: {claim: R0, of: R0, printed: 1.0958}\n")
    assert rows.verdict.tolist() == ["differs", "agrees", "agrees", "differs"]
    assert rows.value["right_n"] == pytest.approx(1.09573, abs=5e-6)
    assert rows.note[["right", "right_n"]].str.contains("infected births.*stand in V").all()


def test_r0_with_infected_births_in_f_agrees_with_a_file_that_has_them_in_v(tmp_path):
    # The larger eigenvalue of F V^-1, for F = [[aS, g a S], [0, eL]] and V = [[k, 0], [-b, m]].
    force, k, m, births = 0.95 * 0.0121 / 0.03693, 0.29693, 0.81893, 0.5 * 0.0121
    trace, determinant = force * (m + 0.16 * 0.23) / (k * m) + births / m, force * births / (k * m)
    r0 = trace / 2 + (trace**2 / 4 - determinant) ** 0.5
    more = f"  wide: {{claim: R0, of: R0, printed: {r0:.6f}}}\n"
    contacts = "new_infections: {A: \u03b1*S*A + \u03b3*\u03b1*S*B}\n"
    rows = checked("hepb", tmp_path, more, contacts)
    assert rows.verdict["wide"] == "agrees" and "stands in F" in rows.note["wide"]


def test_a_cost_agrees_within_the_solvers_accuracy_and_no_further(tmp_path):
    rows = checked(
        "tb", tmp_path, "  wrong: {claim: J, check: control, of: cost, printed: 5152.7}\n"
    )
    assert rows.verdict.tolist() == ["agrees", "agrees", "agrees", "differs"]
    assert "within the solver's accuracy" in rows.note["J"]
    assert rows.value["r2"] == pytest.approx(1.999381, abs=1e-6)
