"""Compiled code means what the formula means: negative bases, zeros, ties and roots."""

import math

import numpy as np
import pandas as pd
import pytest
from scipy.integrate import solve_ivp

from wabah import api
from wabah.config.experiments import ControlOptions
from wabah.control.strategies import solve_control
from wabah.errors import WabahError
from wabah.models import machine_code
from wabah.models.arithmetic import FormulaError, parse_formula
from wabah.models.model import TIME, evaluate, symbol
from wabah.models.model_file import parse_model
from wabah.models.simulate import simulate
from wabah.models.solver import Solver
from wabah.models.solvers.delayed import Delayed
from wabah.models.solvers.fractional import Caputo
from wabah.models.solvers.ordinary import RK4
from wabah.models.solvers.stochastic import Stochastic
from wabah.models.system import System, with_tangent

FILE = """compartments: [S, I, R]
infected: [I]
parameters: {{b0: 0.05, b1: 0.5, n: {n}, gamma: 0.1, a: {{value: -0.02, min: -1, max: 1}}}}
flows:
- {{from: S, to: I, rate: "{infection}"}}
- {{from: I, to: R, rate: "{recovery}"}}
{more}
"""
SEASONS = "(b0 + b1*cos(2*pi*t/60)^n)*S*I/N"
FORMS = """({}+{}) ({}-{}) ({}*{}) ({}/{}) ({})^({}) ({})^p ({})^3 ({})^-2 sqrt({}) sqrt(({})^2)
exp({}) log({}) sin({}) cos({}) min({},{}) max({},{})"""
START, DAYS = [99_990, 10, 0], np.arange(121.0)
KINDS = {
    "adaptive": ({}, None),
    "rk4": ({}, RK4(0.1)),
    "stochastic": ({}, Stochastic(2)),
    "delayed": ({"recovery": "gamma*I(t - 1)"}, Delayed(0.1)),
    "fractional": ({"more": "caputo_order: 0.9"}, Caputo(0.1)),
}


def model_of(infection=SEASONS, recovery="gamma*I", n=2, more=""):
    return parse_model(FILE.format(**locals()), "powers.yaml")


def run(model, solver=None, start=START):
    return simulate(model, model.values({}, sum(start)), start, DAYS, solver)


@pytest.mark.parametrize("n", [2, 3])
def test_a_negative_base_to_a_parameter_gives_scipys_epidemic(n):
    def changes(t, y):
        new = (0.05 + 0.5 * math.cos(2 * math.pi * t / 60) ** n) * y[0] * y[1] / 1e5
        return [-new, new - 0.1 * y[1], 0.1 * y[1]]

    expected = solve_ivp(changes, (0, 120), START, t_eval=DAYS, rtol=1e-11, atol=1e-14).y[1]
    found = run(model_of(n=n))["I"]
    assert found == pytest.approx(expected, rel=1e-6)
    assert n != 2 or round(found.max()) == 30_763


@pytest.mark.parametrize(("changes", "solver"), KINDS.values(), ids=KINDS)
def test_every_solver_takes_a_whole_parameter_as_that_number(changes, solver):
    written = model_of(SEASONS.replace("^n", "^2"), **changes)
    assert run(model_of(**changes), solver).states == pytest.approx(run(written, solver).states)


@pytest.mark.parametrize("kind", ["adaptive", "stochastic", "delayed", "fractional"])
def test_a_root_of_a_negative_number_is_refused_with_a_remedy_that_works(kind):
    changes, solver = KINDS[kind]
    with pytest.raises(WabahError, match=r"write max\(0, cos\(pi\*t/30\)\)"):
        run(model_of(n=1.5, **changes), solver)
    mended = model_of("(b0 + b1*max(0, cos(pi*t/30))^n)*S*I/N", n=1.5, **changes)
    assert np.isfinite(run(mended, solver).states).all()


@pytest.mark.parametrize("hidden", ["min(1, sqrt(20 - t))", "max(1, log(20 - t))"])
def test_min_and_max_do_not_hide_what_is_no_real_number(hidden):
    with pytest.raises(WabahError, match="undefined"):
        run(model_of(f"b1*{hidden}*S*I/N"))


def test_a_compartment_that_empties_under_a_root_stays_empty():
    paths = run(model_of("0*S", "gamma*sqrt(I)"), start=[75, 25, 0])
    assert paths["I"] == pytest.approx(np.maximum(5 - 0.05 * DAYS, 0) ** 2, abs=1e-6)


def test_a_small_power_of_nobody_infects_nobody():
    assert not run(model_of("b1*S*I^n/N", n=0.01), RK4(1), [1000, 0, 0])["I"].any()


@pytest.mark.parametrize("infection", [SEASONS, "b1*S*I/N/(1 + (R/1000)^n)", "max(b1, 1/2)*S*I/N"])
def test_a_fits_derivatives_hold_at_a_negative_base_at_zero_and_at_a_tie(
    infection, rk4_with_derivatives
):
    solver = Solver(model_of(infection))
    constants = solver.constants(solver.model.values({}, 1e5))
    shift = np.eye(len(constants))[1]
    _, slopes = rk4_with_derivatives(
        solver, np.array(START), constants, DAYS, 0.5, np.zeros((1, 3)), shift[None, None]
    )
    up, down = (solver.rk4(START, constants + h * shift, DAYS, 0.5) for h in (1e-7, -1e-7))
    assert slopes[0, :, 1] == pytest.approx((up - down)[:, 1] / 2e-7, rel=0.02, abs=500)


def test_optimal_control_takes_a_whole_parameter_as_that_number():
    more = "initial: {I: 10}\ncontrol: {variables: {u: {max: 0.2}}, cost: I+500*u^n, duration: 40}"
    options = ControlOptions(model="powers", population=1000)
    named, written = (
        solve_control(model_of(rate, "(gamma + u)*I", more=text), options).optima["u"].trial
        for rate, text in [(SEASONS, more), [s.replace("^n", "^2") for s in (SEASONS, more)]]
    )
    assert named.cost == pytest.approx(written.cost, rel=1e-6)


def test_a_fit_leaves_a_waves_whole_exponent_and_finds_the_rest(tmp_path):
    cases = pd.DataFrame({"date": pd.date_range("2020-01-01", periods=len(DAYS))})
    cases["active"] = run(model_of())["I"].round()
    text = FILE.format(infection=SEASONS, recovery="I/10", n=2, more="observe: {active: I}")
    (tmp_path / "m.yaml").write_text(text.replace("b1: 0.5", "b1: 0.3"), "utf-8")
    found = api.fit(cases, model=str(tmp_path / "m.yaml"), population=100_000).parameters
    values = found.set_index("parameter").value
    assert values["n"] == 2 and values["b1"] == pytest.approx(0.5, rel=1e-3)


def test_a_negative_parameter_runs_a_stochastic_flow_backwards():
    paths = run(model_of("0*S", "a*R"), Stochastic(20), [0, 0, 10_000])
    assert paths["R"][:, 50].mean() == pytest.approx(10_000 / math.e, rel=0.02)


def test_code_that_disagrees_with_its_formula_is_refused_and_not_cached(monkeypatch, tmp_path):
    monkeypatch.setenv("WABAH_CACHE", str(tmp_path))
    # As if every negative base counted as 0.
    monkeypatch.setattr(machine_code.Function, "is_unreal", lambda code, x, _: code.is_negative(x))
    with pytest.raises(WabahError, match=r"compiled code gives .* for .*cos"):
        Solver(model_of()).kernel()
    assert not list(tmp_path.rglob("solvers/*"))


def random_formula(random, depth):
    if not depth:
        return random.choice(["x", "y", "p", "q", "t", "2", "0.5"])
    form = random.choice(FORMS.split())
    return form.format(*(random_formula(random, random.integers(depth)) for _ in range(2)))


def test_random_formulas_and_their_derivatives_compile_to_code_that_agrees(count=60, seed=1):
    random, names = np.random.default_rng(seed), {name: symbol(name) for name in "xypq"}
    formulas = []
    while len(formulas) < count:
        try:
            formulas.append(parse_formula(random_formula(random, 4), names | {"t": TIME}))
        except FormulaError:
            continue
    x, y, p, q = names.values()
    system = with_tangent(System([x, y], [p, q], formulas, []))
    kernel = machine_code.Kernel(
        system.identity, [], lambda module: machine_code.point_functions(module, system)
    )
    arrays = np.array([0.3, 1.7, 0, 0]), np.array([2.0, 0.4, 0, 0]), np.zeros(2 * count)
    kernel.at_point("changes")(*(array.ctypes.data for array in arrays), 2.3)
    point = {"x": 0.3, "y": 1.7, "p": 2, "q": 0.4, "t": 2.3}
    pairs = zip(arrays[2], (evaluate(formula, point) for formula in formulas), strict=False)
    real = [(found, exact) for found, exact in pairs if math.isfinite(exact)]
    assert len(real) > count / 2
    assert [found for found, _ in real] == pytest.approx([exact for _, exact in real])
