"""Where a variant starts, what it is compared with, and the counts among its curves."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from scenarios.test_comparison import GIVEN, N, fitted, options, rows, run
from wabah.errors import WabahError
from wabah.models.model_file import parse_model
from wabah.scenarios.comparison import compare
from wabah.tables.periods import WEEK

GROUPS = """
equations: {S: -beta*S*I/N, I: beta*S*I/N - gamma*I, R: gamma*I}
infected: [I]
parameters: {beta: 0.3, gamma: 0.104}
strata: {shares: {young: 0.25, old: 0.75}, contacts: [[0.25, 0.75], [0.25, 0.75]]}
"""
FROM_FIT = "model: sird\nregion: north\n"


def cases_by(times, immune=0):
    def changes(_, sizes):
        new = 0.3 * sizes[0] * sizes[1] / N
        return -new, new - 0.104 * sizes[1]

    start = N - 10 - immune, 10
    path = solve_ivp(changes, (0, max(times)), start, dense_output=True, rtol=1e-11, atol=1e-9)
    return start[0] - path.sol(times)[0]


@pytest.mark.parametrize("days", [80, 800, 3000])
def test_new_cases_are_a_day_s_whatever_the_reported_times(days):
    text = (
        f"days: {days}\ncurves: [new_confirmed]\nvariants: {{v: [{{start: 10.5, cut_contact: 1}}]}}"
    )
    curve = run(GIVEN + text).variants["baseline"].curves["new_confirmed"].loc[:80]
    expected = cases_by(curve.index) - cases_by(curve.index - 1)
    assert curve.to_numpy() == pytest.approx(expected, rel=1e-4)


def test_new_cases_of_a_weekly_table_are_a_whole_week_s():
    text = "periods: 6\ncurves: [new_confirmed]\nvariants: {v: [{start: 10, cut_contact: 1}]}"
    found = run(FROM_FIT + text, replace(fitted(), period=WEEK))
    curve = found.variants["baseline"].curves["new_confirmed"]
    assert curve.to_numpy() == pytest.approx(np.diff(cases_by(range(0, 43, 7))), rel=1e-4)


@pytest.mark.parametrize("is_grouped", [False, True])
def test_the_immune_of_a_variant_come_from_the_susceptible(is_grouped):
    text = GIVEN + "days: 300\nvariants: {half: [{initial: {R: 500000}}]}"
    found = compare(parse_model(GROUPS, "groups.yaml"), options(text)) if is_grouped else run(text)
    averted = cases_by([300]) - cases_by([300], immune=500_000)
    assert rows(found).loc[("half", "cases_averted"), "value"] == pytest.approx(averted[0], 1e-4)


@pytest.mark.parametrize(
    ("sizes", "message"), [("S: 5e6", "add up to 5000010"), ("R: 2e6", "S would start at")]
)
def test_a_variant_of_another_population_is_refused(sizes, message):
    with pytest.raises(WabahError, match=f"variants.v.initial: .*{message}"):
        run(GIVEN + f"days: 30\nvariants: {{v: [{{initial: {{{sizes}}}}}]}}")


def test_a_value_among_the_draws_is_noted_and_a_factor_raises_every_draw():
    text = "days: 40\nvariants: {set: [{set: {beta: 0.33}}], scale: [{scale: {beta: 1.1}}]}"
    found = rows(run(FROM_FIT + text, fitted(np.linspace(0.2, 0.4, 20))))
    by_value, by_factor = found.loc["set", "cases_averted"], found.loc["scale", "cases_averted"]
    assert by_value["value"] == pytest.approx(by_factor["value"])
    assert by_factor["upper"] < 0 < by_value["upper"]
    assert "a rise or a fall" in by_value["note"]
    assert "a rise or a fall" not in by_factor["note"]


def test_text_from_the_first_release_s_sliders_averts_nothing():
    text = GIVEN + (
        "illustrative: true\nparameters: {beta: 0.3}\nduration: 60\n"
        "variants: {sliders: [{start: 1, set: {beta: 0.2}}, {start: 2, set: {beta: 0.1}}]}"
    )
    copied = rows(run(text)).loc["sliders"]
    assert copied.loc[["cases_averted", "deaths_averted", "peak_averted"], "value"].isna().all()
    assert "Copy it again" in copied.loc["cases_averted", "note"]
    own = rows(run(text.replace("sliders", "closure"))).loc["closure"]
    assert own.loc["total_cases", "value"] == copied.loc["total_cases", "value"]
    assert own.loc["cases_averted", "value"] > 0
