import json

import numpy as np
import pytest
from scipy import stats
from scipy.optimize import brentq

from wabah import api
from wabah.commands.cli import main
from wabah.config.arguments import validate_arguments
from wabah.config.experiments import SensitivityOptions
from wabah.errors import WabahError
from wabah.models.model_file import load_model, parse_model
from wabah.sensitivity.rank_correlation import partial_rank_correlations
from wabah.sensitivity.results import as_json
from wabah.sensitivity.sampling import global_sensitivity

SHARES = """compartments: [S, I, R]
infected: [I]
parameters: {r: 20, gamma: 0.2, beta: r*gamma, p: 0.9, unused: 1, first: 0.01}
initial: {I: first*N}
flows: [{from: S, to: I, rate: (1 - p)*beta*S*I/N}, {from: I, to: R, rate: gamma*I}]
"""


def analysed(text=None, **given):
    options = validate_arguments(SensitivityOptions, {"model": "sird", "samples": 60} | given)
    return global_sensitivity(
        parse_model(text, "own.yaml") if text else load_model("sird"), options
    )


def test_prcc_is_the_correlation_of_two_residuals_of_ranks():
    rng = np.random.default_rng(1)
    samples = rng.random((80, 4))
    samples[:, 1] += samples[:, 0]
    outcome = np.round(np.exp(samples[:, 0]) - samples[:, 2] ** 3 + rng.normal(0, 0.3, 80), 1)
    found = partial_rank_correlations(samples, outcome)
    x, y = stats.rankdata(samples, axis=0), stats.rankdata(outcome)
    for index in range(4):
        others = np.column_stack([np.ones(80), np.delete(x, index, axis=1)])
        residuals = (z - others @ np.linalg.lstsq(others, z)[0] for z in (x[:, index], y))
        line = stats.linregress(*residuals)
        assert found.value[index] == pytest.approx(line.rvalue)
        statistic = line.slope / line.stderr * np.sqrt(75 / 78)
        assert found.p_value[index] == pytest.approx(2 * stats.t.sf(abs(statistic), 75))


def test_the_interval_of_an_idle_parameter_holds_zero_19_times_in_20():
    rng, held = np.random.default_rng(2), []
    for _ in range(300):
        samples = rng.random((40, 3))
        found = partial_rank_correlations(samples, samples[:, 0] + rng.random(40))
        held += list((found.lower * found.upper < 0)[1:])
    assert np.mean(held) == pytest.approx(0.95, abs=0.025)


def test_an_outcome_of_one_parameter_leaves_the_others_at_zero():
    samples = np.random.default_rng(3).random((50, 3))
    assert partial_rank_correlations(samples, -samples[:, 1]).value == pytest.approx([0, -1, 0])


def test_samples_fill_each_stratum_and_their_outcomes_match_closed_forms():
    found = analysed(vary={"beta": [0.2, 0.8], "gamma": None}, initial={"I": 1e-4}, duration=1500)
    beta, gamma = found.samples.values()
    assert sorted(((beta - 0.2) / 0.6 * 60).astype(int)) == list(range(60))
    assert found.ranges["gamma"] == pytest.approx((0.075, 0.125))
    r0, start = beta / (gamma + 0.004), 1 - 1e-4
    assert found.results["R0"] == pytest.approx(r0)
    assert found.results["peak"] == pytest.approx(1 - (1 + np.log(r0 * start)) / r0, rel=2e-4)
    left = [brentq(lambda s, r=r: np.log(s / start) + r * (1 - s), 1e-12, 1 / r) for r in r0]
    assert found.results["total_cases"] == pytest.approx(start - np.array(left), rel=1e-5)
    contour, sweep = found.contour, found.sweep
    assert contour.names == ("beta", "gamma")
    assert contour.r0 == pytest.approx(contour.x / (contour.y[:, None] + 0.004))
    swept = sweep.values / 0.104
    assert sweep.ill.max(axis=1) == pytest.approx(1 - (1 + np.log(swept * start)) / swept, rel=2e-3)


def test_formulas_and_starting_sizes_follow_and_a_share_stops_at_one():
    found = analysed(SHARES)
    assert list(found.ranges) == ["r", "gamma", "p", "first"]
    assert found.ranges["p"] == pytest.approx((0.675, 1))
    r, _, p, first = found.samples.values()
    assert found.results["R0"] == pytest.approx(r * (1 - p))
    fading = r * (1 - p) < 1
    assert fading.any()
    assert found.results["peak"][fading] == pytest.approx(first[fading])


@pytest.mark.parametrize(
    ("given", "note"),
    [
        ({"vary": {"p": [0.5, 1.5]}}, "30 samples are left out"),
        ({"vary": ["gamma", "unused"]}, "R0: it does not vary"),
        ({"vary": {"r": [1, 12]}}, "Peak of the ill: it is the same in 8"),
        ({"initial": {"I": 0}}, "0.1 % of the population in I"),
    ],
)
def test_notes_say_what_the_numbers_cannot_tell(given, note):
    assert note in " ".join(as_json(analysed(SHARES, **given))["notes"])


def test_an_effect_that_is_not_monotone_is_pointed_out():
    text = SHARES.replace("(1 - p)*", "(0.05 + (p - 0.5)^2)*")
    notes = as_json(analysed(text, vary={"p": [0, 1]}))["notes"]
    assert "not monotone" in " ".join(notes)


def test_a_delay_is_varied_and_solved_as_one():
    text = SHARES.replace("S*I/N", "S*I(t - tau)/N").replace("unused: 1", "tau: 5")
    found = analysed(text, vary={"tau": [1, 10]}, samples=12, duration=200)
    assert found.results["R0"] == pytest.approx(2)
    assert found.correlations["peak"].value[0] == pytest.approx(-1)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"vary": ["bta"]}, "Did you mean 'beta'"),
        ({"vary": {"beta": [0.5, 0.1]}}, "does not rise"),
        ({"vary": {"beta": 0.5}}, "two ends"),
        ({"vary": {"delta": [0, 80]}}, "80 is outside 0 to 1"),
        ({"vary": ["delta"], "parameters": {"delta": 0}}, "no range around 0"),
        ({"contour": ["beta", "beta"]}, "two different"),
        ({"sweep": "x"}, "no parameter 'x'"),
        ({"samples": 5}, "at least 13"),
        ({"samples": 10**9}, "the limit is"),
        ({"samples": 10_000, "duration": 10**6}, "steps in all"),
        ({"spread": 25}, "0.25 for 25"),
    ],
)
def test_mistakes_are_explained(given, message):
    with pytest.raises(WabahError, match=message):
        as_json(analysed(**given))


def test_the_command_and_the_api_give_the_same(tmp_path, capsys):
    flags = "sird --vary beta=0,1:1/2 gamma --samples 50 --contour gamma delta --json --figures"
    assert main(["sensitivity", *flags.split(), str(tmp_path)]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert printed["contour"]["names"] == ["gamma", "delta"]
    assert sorted(path.stem for path in tmp_path.glob("*.png")) == ["contour", "prcc", "sweep"]
    result = api.sensitivity("sird", vary={"beta": (0.1, 0.5), "gamma": None}, samples=50)
    rows = result.prcc.itertuples()
    assert [printed["prcc"][row.outcome][row.parameter] for row in rows] == [*result.prcc["value"]]
