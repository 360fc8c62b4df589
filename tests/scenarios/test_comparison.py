from dataclasses import replace
from datetime import date

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import brentq
from scipy.special import erfcx

from wabah.config.scenario import ScenarioOptions
from wabah.config.yaml_files import YamlFile
from wabah.errors import WabahError
from wabah.figures.scenarios import scenario_figures
from wabah.figures.style import render
from wabah.language.translation import Translator
from wabah.models.model_file import load_model, parse_model
from wabah.runs.initial_conditions import InitialConditions
from wabah.scenarios.comparison import compare
from wabah.tables.periods import MONTH

N = 1e6
GIVEN = "model: sird\npopulation: 1e6\ninitial: {I: 10}\n"


def options(text):
    return YamlFile.parse(text, "config.yaml").validate(ScenarioOptions)


def run(text, start=None):
    entry = options(text)
    return compare(load_model(entry.model), entry, start)


def rows(comparison):
    table = comparison.table.assign(note=comparison.table["note"].map(str))
    return table.set_index(["variant", "quantity"]).sort_index()


def figure_of(comparison, language="en"):
    return scenario_figures(comparison.plot_data, Translator(language))["scenario"]


def final_size(r0):
    return N - 10 - brentq(lambda s: np.log(s / (N - 10)) + r0 * (N - s) / N, 1e-3, N - 11)


def fitted(betas=(), undetermined=()):
    values, state = load_model("sird").values({}, N), np.array([N - 10, 10, 0, 0])
    start = InitialConditions(
        values, state, date=date(2021, 9, 16), undetermined=frozenset(undetermined)
    )
    if not len(betas):
        return start
    drawn = {name: np.full(len(betas), value) for name, value in values.items()}
    states = np.tile(state, (len(betas), 1))
    return replace(start, drawn_values=drawn | {"beta": np.array(betas)}, drawn_states=states)


def test_peak_and_totals_match_the_closed_forms():
    found = rows(run(GIVEN + "days: 1500\nvariants: {cut: [{cut_contact: 0.25}]}"))["value"]
    for variant, r0 in (("baseline", 0.3 / 0.104), ("cut", 0.225 / 0.104)):
        peak = N - N / r0 * (1 + np.log(r0 * (N - 10) / N))
        assert found[variant, "peak"] == pytest.approx(peak, rel=2e-4)
        assert found[variant, "total_cases"] == pytest.approx(final_size(r0), rel=1e-7)
        deaths = (final_size(r0) + 10) * 0.004 / 0.104
        assert found[variant, "deaths"] == pytest.approx(deaths, rel=1e-7)
    averted = final_size(0.3 / 0.104) - final_size(0.225 / 0.104)
    assert found["cut", "cases_averted"] == pytest.approx(averted, rel=1e-6)


def test_changes_apply_from_their_dates_in_the_order_of_time():
    comparison = run(
        GIVEN + "start: 2021-01-01\ndays: 200\nvariants:\n  v:\n"
        "    - {start: 60.5, cut_contact: 0, set: {gamma: 0.15}}\n"
        "    - {start: 2021-01-31, cut_contact: 0.5}"
    )
    state, peaks = [N - 10, 10], []
    for span, beta, out in (
        ((0, 30), 0.3, 0.104),
        ((30, 60.5), 0.15, 0.104),
        ((60.5, 200), 0.3, 0.154),
    ):
        path = solve_ivp(
            lambda _, y, b, k: [-b * y[0] * y[1] / N, b * y[0] * y[1] / N - k * y[1]],
            span,
            state,
            args=(beta, out),
            events=lambda _, y, b, k: b * y[0] / N - k,
            rtol=1e-10,
        )
        state, peaks = path.y[:, -1], [*peaks, *path.t_events[0]]
    found = rows(comparison).loc["v"]
    assert found["value"]["total_cases"] == pytest.approx(N - 10 - state[0], rel=1e-6)
    assert found["value"]["peak_time"] == pytest.approx(peaks[0], abs=0.1)
    assert (found["date"]["peak_time"] - date(2021, 1, 1)).days == round(peaks[0])


def test_days_and_dates_are_converted_to_the_models_unit():
    common = (
        "model: sir_vaccine_reinfection\npopulation: 1\ninitial: {I: 0.05}\nstart: 2020-01-01\n"
    )
    by_days = run(common + "days: 2922\nvariants: {v: [{start: 2024-01-01, set: {gamma: 1}}]}")
    by_months = run(common + "duration: 96\nvariants: {v: [{start: 48, set: {gamma: 1}}]}")
    np.testing.assert_allclose(by_days.table["value"], by_months.table["value"])
    deaths = rows(by_days).loc["v", "deaths"]
    assert np.isnan(deaths["value"])
    assert "does not count deaths" in deaths["note"]
    assert rows(by_days)["note"].str.contains("Illustrative").all()


@pytest.mark.parametrize("betas", [(0.25, 0.35), (400, 900)])
def test_intervals_come_from_paired_draws_however_stiff(betas):
    text = "model: sird\nregion: r\ndays: 1500\nvariants: {same: [{cut_contact: 0}]}"
    found = rows(run(text, fitted(np.repeat(betas, 2))))
    expected = [final_size(beta / 0.104) if beta < 1 else N - 10 for beta in betas]
    bounds = found[["lower", "upper"]]
    assert list(bounds.loc["baseline", "total_cases"]) == pytest.approx(expected, rel=1e-5)
    assert list(bounds.loc["same", "cases_averted"]) == [0, 0]


def test_notes_name_undetermined_parameters_and_peaks_at_the_edges():
    text = "model: sird\nregion: r\ndays: 20\nvariants: {v: [{set: {gamma: 1}}]}"
    notes = rows(run(text, fitted(undetermined=["gamma"])))["note"]
    assert notes["v"].str.contains("changes gamma, which the data could not determine").all()
    assert not notes["baseline"].str.contains("changes").any()
    assert "highest at the start" in notes["v", "peak"]
    assert "highest at the end" in notes["baseline", "peak"]


def test_a_model_that_observes_nothing_and_a_parameter_that_follows_another():
    model = parse_model(
        "compartments: [S, I, R]\ninfected: [I]\nparameters: {r: 2, gamma: 0.2, beta: r*gamma}\n"
        "flows: [{from: S, to: I, rate: beta*S*I/N}, {from: I, to: R, rate: gamma*I}]",
        "own.yaml",
    )
    entry = options(GIVEN + "days: 900\nvariants: {v: [{set: {r: 3}}, {start: 9, cut_contact: 0}]}")
    found = rows(compare(model, entry))["value"]
    assert found["baseline", "total_cases"] == pytest.approx(final_size(2), rel=1e-6)
    assert found["v", "total_cases"] == pytest.approx(final_size(3), rel=1e-6)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("days: 9\nvariants: {v: [{cut_contact: 25}]}", "line 5.*0.25 for 25"),
        ("days: 9\nvariants: {v: [{start: soon, cut_contact: 1}]}", "line 5.*neither a date"),
        ("days: 9\nvariants: {v: [{start: 3}]}", "changes nothing"),
        ("days: 9\nvariants: {baseline: [{cut_contact: 1}]}", "unchanged run"),
        ("days: 9\nduration: 9", "either 'duration'"),
        ("days: 9\nregion: riau", "'population' comes from the fit"),
        ("days: 9\nvariants: {v: [{set: {bta: 1}}]}", "variants.v.0.set.bta.*'beta'"),
        ("days: 9\nvariants: {v: [{set: {delta: 80}}]}", "80 is outside 0 to 1"),
        ("days: 9\nvariants: {v: [{start: 9, cut_contact: 1}]}", "has ended"),
        ("days: 9\nvariants: {v: [{start: 2021-01-01, cut_contact: 1}]}", "has no dates"),
        (
            "days: 9\nstart: 2021-02-01\nvariants: {v: [{start: 2021-01-01, cut_contact: 1}]}",
            "before the scenario starts",
        ),
    ],
)
def test_mistakes_are_explained(text, message):
    with pytest.raises(WabahError, match=message):
        run(GIVEN + text)


@pytest.mark.parametrize(
    ("initial", "message"), [("{X: 1}", "no compartment .X."), ("{I: 10}", "more than")]
)
def test_a_bad_starting_state_is_explained(initial, message):
    with pytest.raises(WabahError, match=message):
        run(f"model: sird\npopulation: 1\ndays: 9\ninitial: {initial}")


def test_the_figure_says_what_it_shows():
    text = (
        "model: sird\nregion: r\nillustrative: true\ndays: 99\nvariants: {_v: [{cut_contact: 1}]}"
    )
    figure = figure_of(run(text, fitted([0.29, 0.31])), "id")
    assert figure.get_suptitle().startswith("Simulasi dengan nilai ilustratif")
    assert [label.get_text() for label in figure.legends[0].texts] == ["Tanpa perubahan", "_v"]
    assert render(figure)["png"].startswith(b"\x89PNG")


def test_a_scenario_from_a_poor_fit_says_so():
    text = "model: sird\nregion: r\ndays: 30\nvariants: {cut: [{cut_contact: 0.5}]}"
    for poor in (True, False):
        notes = rows(run(text, replace(fitted(), poor_fit=poor)))["note"]
        assert set(notes.str.contains("misses its data")) == {poor}


def test_starting_sizes_must_agree_with_the_population_to_a_tenth():
    with pytest.raises(WabahError, match="add up to 250, and the population is 250000"):
        run("model: sird\npopulation: 250000\ndays: 9\ninitial: {S: 249, I: 1}")
    assert len(run("model: sird\npopulation: 1\ndays: 9\ninitial: {S: 1.08, I: 0.0155}").table)


def test_time_goes_on_from_the_last_fitted_day():
    model = parse_model(
        "compartments: [S, I]\ninfected: [I]\nparameters: {beta: 0}\n"
        "flows: [{from: S, to: I, rate: beta*S*I}, {from: I, to: S, rate: -cos(t)*I}]",
        "own.yaml",
    )
    start = InitialConditions(model.values({}, 100), np.array([99.0, 1]), time=1)
    found = rows(compare(model, options("model: own\nregion: r\ndays: 3"), start))["value"]
    assert found["baseline", "peak_time"] == pytest.approx(np.pi / 2 - 1, rel=1e-4)
    assert found["baseline", "peak"] == pytest.approx(np.exp(1 - np.sin(1)), rel=1e-6)


def test_groups_that_mix_evenly_add_up_to_the_ungrouped_model():
    model = parse_model(
        "compartments: [S, I, R]\ninfected: [I]\nparameters: {beta: 0.3, gamma: 0.1}\n"
        "strata: {shares: {a: 0.25, b: 0.75}, contacts: [[0.25, 0.75], [0.25, 0.75]]}\n"
        "flows: [{from: S, to: I, rate: beta*S*I/N}, {from: I, to: R, rate: gamma*I}]",
        "own.yaml",
    )
    found = rows(compare(model, options(GIVEN + "days: 900\nvariants: {v: [{cut_contact: 0.5}]}")))
    assert found["value"]["v", "total_cases"] == pytest.approx(final_size(1.5), rel=1e-6)


def test_a_monthly_table_gets_the_cases_of_each_calendar_month():
    start = replace(
        fitted([0.29, 0.31]), date=date(2021, 1, 31), period=MONTH, held_rates=("beta",)
    )
    comparison = run("model: sird\nregion: r\nperiods: 4", start)
    months = comparison.paths.query("series == 'new_cases'")
    assert [(day.month, day.day) for day in months["date"]] == [(2, 28), (3, 31), (4, 30), (5, 31)]
    daily = run("model: sird\nregion: r\ndays: 120", fitted()).paths
    totals = daily.query("series == 'total_cases'")["value"].to_numpy()[[0, 28, 59, 89, 120]]
    assert list(months["value"]) == pytest.approx(np.diff(totals), rel=1e-6)
    peak = rows(comparison).loc["baseline", "peak_new_cases"]
    assert (peak["value"], peak["date"]) == tuple(
        months.iloc[np.diff(totals).argmax()][["value", "date"]]
    )
    assert "lets beta vary with time" in peak["note"]
    assert figure_of(comparison).axes[0].get_title("left").endswith("month")


def test_fitted_values_can_run_from_given_sizes():
    ended = replace(fitted([0.25, 0.25, 0.35, 0.35]), state=np.array([0, 1, N - 1, 0]))
    ended = replace(ended, drawn_states=np.tile(ended.state, (4, 1)))
    found = rows(run("model: sird\nregion: r\ndays: 1500\ninitial: {I: 10}", ended))
    cases = found.loc[("baseline", "total_cases"), ["lower", "value", "upper"]]
    assert list(cases) == pytest.approx([final_size(b / 0.104) for b in (0.25, 0.3, 0.35)], 1e-5)


@pytest.mark.parametrize(
    ("more", "rate", "ill"),
    [("", "gamma*I(t - 2)", 1 - 0.8 + 0.04 * 2), ("caputo_order: 0.5", "gamma*I", erfcx(0.4))],
)
def test_delays_and_fractional_orders_are_not_run_as_ordinary(more, rate, ill):
    model = parse_model(
        f"compartments: [S, I]\ninfected: [I]\nparameters: {{gamma: 0.2}}\n{more}\n"
        f"flows: [{{from: S, to: I, rate: S*I/N}}, {{from: I, to: S, rate: {rate}}}]",
        "own.yaml",
    )
    paths = compare(model, options(GIVEN + "days: 4\nvariants: {v: [{cut_contact: 1}]}")).paths
    found = paths.query("variant == 'v' and series == 'active'")["value"].iloc[-1]
    assert found == pytest.approx(10 * ill, rel=1e-4)
