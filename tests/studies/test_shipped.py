"""The four shipped studies, beside values from an independent SciPy and SymPy calculation."""

from functools import cache

import pytest

from wabah.cases.reader import read_cases
from wabah.figures.study import study_figure
from wabah.files.shipped import ROOT
from wabah.language.translation import Translator
from wabah.models.model_file import load_model
from wabah.studies.claims import check_study
from wabah.studies.plot_data import study_plot_data
from wabah.studies.study_file import read_study

VALUES = {
    "surabaya": {
        "births": "1418.33",
        "r0": "0.7371149",
        "ill_day_0": "2600",
        "disease_free_spectrum": "-0.00048828 -0.00048828 -0.16048828",
        "endemic": "3940703.2 -828.574 -1035123.6",
        "endemic_spectrum": "0.00867417 -0.00048828 -0.00903409",
        "day_30": "2630824.74 168.97 273757.29",
        "day_30_printed_births": "3875862.91 2123910.02 35791061.82",
        "mape_i": "40.565",
        "mape_r": "116.613",
    },
    "riau": {
        "r0": "1.5518957",
        "endemic": "4027332.58 18152.286 389286.518",
        "ill_day_0": "13686",
        "ill_day_60": "796",
    },
    "south_sulawesi": {
        "r0": "4.3377513",
        "r0_reciprocal": "0.23053",
        "disease_free": "0.25440977 0.00774735 0.00000000 0.73784288",
        "disease_free_eigenvalue": "0.19536192",
        "endemic": "0.05865016 0.00178470 0.00986136 0.63955614",
        "endemic_spectrum": "-0.00075 -0.00639314 -0.00639314 -0.07223392 0.02313101",
        "starting_sum": "1.0955",
        "day_100": "0.02614369 0.00084295 0.00791081 0.77038402",
        "s_trough_1": "21.5",
        "s_peak_1": "244.6",
        "s_trough_2": "365.4",
        "s_peak_2": "508.3",
        "i_peak_1": "9.7",
        "i_peak_2": "315.1",
        "r_peak_1": "84.2",
        "r_peak_2": "361.6",
    },
    "batanghari": {
        "r0": "1.8368182",
        "endemic": "0.52304770 0.04513098 0.43182132",
        "reinfection_r0": "0.7959545",
        "upper_endemic": "0.14790564 0.65799412 0.19410024",
        "lower_endemic": "0.93613456 0.00779196 0.05607348",
    },
}
DIFFERING = {
    "surabaya": """births infected_column ill_day_0 disease_free_jacobian
        disease_free_spectrum_eigenvalue_3 endemic_formula_R endemic_I endemic_R endemic_feasibility
        endemic_spectrum_eigenvalue_1 endemic_spectrum_eigenvalue_3 day_30_I day_30_R
        day_30_printed_births_I day_30_printed_births_R""",
    "riau": """endemic_formula_S endemic_formula_I infected_column ill_day_0 ill_day_60
        susceptible_day_0""",
    "south_sulawesi": """r0 r0_reciprocal dies_out disease_free_stability disease_free_eigenvalue
        endemic_formula_R starting_sum i_peak_1 r_peak_2""",
    "batanghari": "",
}
PRINTED_BUT_UNCHECKED = {
    "surabaya": ["mape_i", "mape_r"],
    "riau": ["period"],
    "south_sulawesi": [],
    "batanghari": ["projection", "mape"],
}


@cache
def inputs(name):
    study = read_study(ROOT / f"resources/studies/{name}.yaml")
    cases = read_cases(ROOT / study.table.data, study.table) if study.table else None
    return study, load_model(study.model), cases


@cache
def claims(name):
    return check_study(*inputs(name)).set_index("key")


def drawn(name, figure):
    return study_figure(study_plot_data(*inputs(name))[figure], Translator())


@pytest.mark.parametrize("name", VALUES)
def test_recomputed_values_round_to_the_oracles(name):
    for key, numbers in VALUES[name].items():
        rows = inputs(name)[0].claims[key].row_keys(key)
        for row, number in zip(rows, numbers.split(), strict=True):
            digits = len(number.partition(".")[2])
            assert f"{claims(name).loc[row, 'value']:.{digits}f}" == number, row


@pytest.mark.parametrize("name", VALUES)
def test_verdicts_and_a_reason_for_each_in_both_languages(name):
    table = claims(name)
    assert list(table.query("verdict == 'differs'").index) == DIFFERING[name].split()
    unchecked = table.query("verdict == 'cannot be checked' and printed != ''")
    assert list(unchecked.index) == PRINTED_BUT_UNCHECKED[name]
    assert all(note.text("en") != note.text("id") for note in table["note"])


def test_the_bifurcation_turns_backward_at_the_threshold():
    notes = claims("batanghari")["note"].map(str)
    assert "forward" in notes["bifurcation_below"]
    assert "backward" in notes["bifurcation_above"]
    assert "Recomputed: stable" in notes["upper_endemic_stability"]
    assert "Recomputed: unstable" in notes["lower_endemic_stability"]


def test_figures_show_the_recomputed_curves_and_say_what_is_illustrative():
    figure = drawn("surabaya", "curves")
    ends = [line.get_ydata()[-1] for line in figure.axes[0].lines]
    assert ends == pytest.approx([168.97, 273757.29, 95618, 87791], abs=0.005)
    assert "illustrative" not in figure.get_suptitle()
    portrait = drawn("batanghari", "phase_portrait")
    assert "illustrative" in portrait.get_suptitle()
    assert [text.get_text() for text in portrait.legends[0].texts] == [
        "Almost no infections at the end",
        "Still infections at the end",
        "Stable equilibrium",
        "Unstable equilibrium",
    ]
