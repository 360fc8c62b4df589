"""Variants on a fit whose rates vary."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from wabah.config.scenario import ScenarioOptions
from wabah.config.yaml_files import YamlFile
from wabah.errors import WabahError
from wabah.models.model_file import load_model
from wabah.runs.initial_conditions import InitialConditions, Replay
from wabah.scenarios.comparison import compare

N, DAYS = 1e6, 30
BETAS = np.linspace(0.3, 0.05, DAYS)
REPLAY = "replay: true\n"


def run(text):
    model = load_model("sird")
    entry = f"model: sird\nregion: north\ndays: {DAYS}\n{text}"
    options = YamlFile.parse(entry, "config.yaml").validate(ScenarioOptions)
    fitted = InitialConditions(
        model.values({"beta": 0.05}, N), np.array([N - 100, 100, 0, 0]), held_rates=("beta",)
    )
    replay = Replay(np.arange(DAYS + 1.0), {"beta": BETAS[None]}, {"confirmed": (0, 500)})
    return compare(
        model, options, replace(fitted, held_rates=(), replay=replay) if options.replay else fitted
    )


def cases(betas):
    def changes(_, sizes, beta):
        new = beta * sizes[0] * sizes[1] / N
        return -new, new - 0.104 * sizes[1]

    sizes = N - 100, 100
    for beta in betas:
        sizes = solve_ivp(changes, (0, 1), sizes, args=[beta], rtol=1e-11, atol=1e-9).y[:, -1]
    return N - 100 - sizes[0]


def test_a_factor_keeps_the_shape_of_a_rate():
    found = run(
        REPLAY + "curves: [confirmed]\nvariants:\n  up: [{scale: {beta: 1.2}}]\n"
        "  pause: [{start: 5, scale: {beta: 0.5}}, {start: 12, scale: {beta: 1}}]"
    )
    paused = BETAS * np.where((np.arange(DAYS) >= 5) & (np.arange(DAYS) < 12), 0.5, 1)
    for name, betas in (("baseline", BETAS), ("up", 1.2 * BETAS), ("pause", paused)):
        variant = found.variants[name]
        assert variant.outcomes["total_cases"][0] == pytest.approx(cases(betas), rel=1e-6)
        assert variant.curves["confirmed"][DAYS] == pytest.approx(500 + cases(betas), rel=1e-6)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (REPLAY + "variants: {up: [{set: {beta: 0.06}}]}", "both raise and lower"),
        (REPLAY + "variants: {up: [{scale: {beta: 20}}]}", "gives 6, which is outside 0 to 5"),
        (REPLAY + "parameters: {beta: 0.06}", "runs a region's fit as it is"),
        ("variants: {up: [{scale: {beta: 2}, set: {beta: 1}}]}", "both 'set' and 'scale'"),
        ("variants: {up: [{start: 3, initial: {I: 1}}]}", "only at the scenario's start"),
        ("variants: {up: [{initial: {X: 1}}]}", "no compartment 'X'"),
        ("curves: [activ]", "no curve 'activ'. Did you mean 'active'"),
    ],
)
def test_what_would_mislead_is_refused(text, message):
    with pytest.raises(WabahError, match=message):
        run(text)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("variants: {v: [{set: {beta: 0.08}}]}", "takes beta from the baseline's 0.05 to 0.08"),
        (
            "parameters: {beta: 0.3}\n"
            "variants: {v: [{set: {beta: 0.4}}, {start: 2, set: {beta: 0.1}}]}",
            "both lowers and raises beta: it takes 0.1 to 0.4, and the baseline holds 0.3. The "
            "baseline is not the fit",
        ),
    ],
)
def test_a_note_says_where_a_variant_lies_beside_its_baseline(text, note):
    assert note in str(run(text).table["note"].iloc[-1])


def test_a_factor_that_was_rounded_may_reach_a_bound():
    found = run("variants: {most: [{scale: {beta: 100.000001}}]}")
    assert found.variants["most"].outcomes["total_cases"][0] == pytest.approx(cases([5] * DAYS))
