"""The sweep against a direct method that shares no code with it, and against closed forms."""

from functools import cache

import numpy as np
import pytest
from scipy.optimize import minimize

from wabah.config.experiments import ControlOptions
from wabah.control.results import as_json
from wabah.control.strategies import NO_CONTROL, solve_control
from wabah.errors import WabahError
from wabah.models.model_file import parse_model

SIRS = {
    "infection": "0.4*S*I/N",
    "recovery": "(0.1 + u2)*I",
    "vaccination": "u1*S",
    "waning": "0*R",
    "upper": (0.05, 0.2),
    "cost": "I + 2000*u1^2/2 + 500*u2^2/2",
    "final": "0*I",
    "duration": 60,
}
FILE = """compartments: [S, I, R]
infected: [I]
parameters: {{}}
initial: {{S: 990, I: 10}}
flows:
  - {{from: S, to: I, rate: "{infection}"}}
  - {{from: I, to: R, rate: "{recovery}"}}
  - {{from: S, to: R, rate: "{vaccination}"}}
  - {{from: R, to: S, rate: "{waning}"}}
control:
  variables: {{u1: {{max: {upper[0]}}}, u2: {{max: {upper[1]}}}}}
  cost: "{cost}"
  final_cost: "{final}"
  duration: {duration}
"""
PROBLEMS = {
    "bang-bang": {"cost": "I + 200*u1 + 100*u2"},
    "not quadratic": {"cost": "I + 1e6*u1^4 + 1000*u2^1.5"},
    "coupled in the cost": {"cost": "I + 1000*(u1 + u2)^2 + 100*u1^2"},
    "coupled in a rate": {
        "infection": "(1 - u1)*(1 - u2)*0.4*S*I/N",
        "recovery": "0.1*I",
        "vaccination": "0.001*S",
        "upper": (0.9, 0.9),
        "cost": "I + 50*u1^2 + 60*u2^2",
    },
    "final cost": {"cost": "2000*u1^2 + 500*u2^2", "final": "50*I + R"},
    "seasons and discounts": {
        "infection": "0.4*(1 + 0.5*cos(t/5))*S*I/N",
        "cost": "exp(-t/50)*(I + 1000*u1^2 + 250*u2^2)",
    },
    "singular": {"waning": "0.05*R", "upper": (0.05, 0.5), "cost": "I^2/100 + 3000*u1 + 1000*u2"},
}


@cache
def solved(**changes):
    return solved_with({}, **changes)


def solved_with(options, **changes):
    model = parse_model(FILE.format(**SIRS | changes), "problem.yaml")
    return solve_control(model, ControlOptions(model="problem", population=1000, **options))


def direct(rates, final, start, upper, duration, pieces=60, steps=1):
    """The least cost over stepwise controls, by L-BFGS-B on differences. The cost is a state."""
    size, step = pieces * len(upper), duration / pieces / steps

    def cost_and_slopes(shares):
        tried = shares[:, None] + 1e-7 * np.eye(size, size + 1, 1)
        x = np.outer([*start, 0], np.ones(size + 1))
        controls = tried.reshape(pieces, len(upper), -1) * np.array(upper)[:, None]
        for index, u in enumerate(controls.repeat(steps, axis=0)):
            t = index * step
            a = rates(t, *x[:-1], *u)
            b = rates(t + step / 2, *(x + step / 2 * a)[:-1], *u)
            c = rates(t + step / 2, *(x + step / 2 * b)[:-1], *u)
            x = x + step / 6 * (a + 2 * b + 2 * c + rates(t + step, *(x + step * c)[:-1], *u))
        costs = x[-1] + final(*x[:-1])
        return costs[0], (costs[1:] - costs[0]) / 1e-7

    return minimize(
        cost_and_slopes, np.full(size, 0.5), jac=True, bounds=[(0, 1)] * size, tol=1e-7
    ).fun


def direct_sirs(pieces=60, steps=1, **changes):
    texts = {key: str(text).replace("^", "**") for key, text in (SIRS | changes).items()}
    names = {"N": 1000, "exp": np.exp, "cos": np.cos, "sqrt": np.sqrt, "array": np.array}
    rates = (
        "lambda t, S, I, R, u1, u2: array([{waning} - {infection} - {vaccination}, "
        "{infection} - {recovery}, {recovery} + {vaccination} - {waning}, {cost}])"
    )
    functions = (eval(text.format(**texts), names) for text in (rates, "lambda S, I, R: {final}"))
    return direct(
        *functions, [990, 10, 0], *map(eval, (texts["upper"], texts["duration"])), pieces, steps
    )


def cost_of(found):
    return found.optima[found.all_controls].trial.cost


def test_vaccination_and_treatment_have_their_known_costs():
    found = solved()
    assert cost_of(found) == pytest.approx(509.85, abs=0.01)
    assert found.optima[NO_CONTROL].trial.cost == pytest.approx(9617.55, abs=0.01)
    alone = direct_sirs(upper=(0.05, 0))
    assert found.optima["u1"].trial.cost == pytest.approx(alone, rel=2e-4)


@pytest.mark.parametrize("name", PROBLEMS)
def test_a_direct_method_finds_the_same_cost_and_none_lower(name):
    found, other = cost_of(solved(**PROBLEMS[name])), direct_sirs(**PROBLEMS[name])
    assert other * (1 - 0.002) < found < other * (1 + 1e-4)


def test_dengue_with_a_changing_population_and_three_controls():
    model = parse_model(
        """infected: [I, W]
parameters: {b: 0.5}
definitions: {N: S + I + R}
initial: {I: 20, V: 3000, W: 50}
equations:
  S: 1 - (1 - u1)*b*0.3*S*W/N - 0.001*S
  I: (1 - u1)*b*0.3*S*W/N - (0.15 + u2)*I
  R: (0.14 + u2)*I - 0.001*R
  V: 210 - (1 - u1)*b*0.4*V*I/N - (0.07 + u3)*V
  W: (1 - u1)*b*0.4*V*I/N - (0.07 + u3)*W
control:
  variables: {u1: {max: 0.8}, u2: {max: 0.2}, u3: {max: 0.1}}
  cost: I + 100*u1^2 + 300*u2^2 + 2000*u3^2
  duration: 40
""",
        "dengue.yaml",
    )

    def rates(t, s, i, r, v, w, u1, u2, u3):
        bites = (1 - u1) * 0.5 / (s + i + r)
        people, vectors = bites * 0.3 * s * w, bites * 0.4 * v * i
        hosts = 1 - people - 0.001 * s, people - (0.15 + u2) * i, (0.14 + u2) * i - 0.001 * r
        cost = i + 100 * u1**2 + 300 * u2**2 + 2000 * u3**2
        return np.array([*hosts, 210 - vectors - (0.07 + u3) * v, vectors - (0.07 + u3) * w, cost])

    found = solve_control(model, ControlOptions(model="dengue", population=1000))
    other = direct(rates, lambda *_: 0, [980, 20, 0, 3000, 50], (0.8, 0.2, 0.1), 40, 40)
    assert cost_of(found) == pytest.approx(other, rel=0.002)
    assert len(found.optima) == 8
    # Mosquitoes are no cases: the people infected are those who left S but for deaths.
    states = found.paths(NO_CONTROL)["states"]
    left = 980 + 40 - states["S"][-1] - 0.001 * np.trapezoid(states["S"], found.times)
    assert found.optima[NO_CONTROL].trial.infections == pytest.approx(left, rel=1e-5)


def test_a_long_horizon_rests_at_the_best_steady_state():
    """Undiscounted, the middle of a long run minimises the running cost among equilibria."""
    cost = "I + 2e6*u1^2 + 2e4*u2^2"
    found = solved(waning="0.05*R", cost=cost, duration=2000)

    def steady(u):
        susceptible = 1000 * (0.1 + u[1]) / 0.4
        ill = (0.05 * (1000 - susceptible) - u[0] * susceptible) / (0.15 + u[1])
        return ill + 2e6 * u[0] ** 2 + 2e4 * u[1] ** 2

    best = minimize(steady, [0.001, 0.05], method="Nelder-Mead", tol=1e-12).x
    middle = [path[len(path) // 2] for path in found.paths("u1+u2")["controls"].values()]
    assert middle == pytest.approx(best, rel=0.002)


def test_the_paths_meet_the_characterisation_that_is_printed():
    content = as_json(solved(cost="I + 1e5*u1^3 + 250*u2^2", final="3*I"))
    paths = content["paths"]
    names = {name: np.array(path) for name, path in paths["states"].items()}
    names |= {f"lambda_{name}": np.array(path) for name, path in paths["adjoints"].items()}
    assert [path[-1] for path in paths["adjoints"].values()] == [0, 3, 0]
    for (name, item), upper in zip(content["characterisation"].items(), SIRS["upper"], strict=True):
        formula = item["formula"].replace("^", "**")
        wanted = np.clip(eval(formula, names | {"max": np.maximum, "sqrt": np.sqrt}), 0, upper)
        assert paths["controls"][name][:-3] == pytest.approx(wanted[:-3], abs=0.005 * upper)


def test_linear_costs_give_bang_bang_controls_or_name_a_singular_arc():
    found = solved(**PROBLEMS["bang-bang"])
    assert np.isin(found.paths("u1+u2")["controls"]["u1"], [0, 0.05]).mean() > 0.99
    assert not as_json(found)["notes"]
    assert "singular arc" in as_json(solved(**PROBLEMS["singular"]))["notes"][0]


def test_a_concave_cost_does_not_trap_the_sweep_at_no_control():
    """At the bounds sqrt(u) is a line, and between them it costs more."""
    concave = solved(cost="I + 100*sqrt(u1) + 100*sqrt(u2)")
    linear = solved(cost="I + 100*u1/sqrt(0.05) + 100*u2/sqrt(0.2)")
    assert cost_of(concave) == pytest.approx(cost_of(linear), rel=0.002)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"options": {"sweeps": 2}, **PROBLEMS["singular"]}, "did not converge.*more sweeps"),
        ({"options": {"sweeps": 50}, "cost": "max(I - 30, 0) + 2000*u1^2 + 500*u2^2"}, "corner"),
        ({"options": {"parameters": {"u1": 0.01}}}, "'u1' is a control"),
        ({"options": {"initial": {"S": 1000, "I": 0}}}, "nobody is infected"),
        ({"vaccination": "0.01*S"}, "'u1' is in no rate"),
        ({"final": "u1*I"}, "'final_cost' holds a control"),
        ({"duration": 1e6, "waning": "100*R"}, "cannot be followed"),
        ({"cost": "I + u1*log(u1)"}, "undefined"),
        ({"infection": "0.4*S*I(t - 2)/N"}, "has a delay, which optimal control"),
    ],
)
def test_what_cannot_be_solved_is_refused_by_name(changes, message):
    with pytest.raises(WabahError, match=message):
        solved_with(**{"options": {}} | changes)
