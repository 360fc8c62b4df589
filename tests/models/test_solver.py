import numpy as np
import pytest
import sympy
from scipy.integrate import solve_ivp

from wabah.errors import WabahError
from wabah.models import machine_code
from wabah.models.model import TIME, symbol
from wabah.models.model_file import load_model, parse_model
from wabah.models.solver import Solver, solver_for

SHIPPED = ["sir", "sird", "seir", "sirs", "svir", "sir_vaccine_reinfection"]
EVERY_FUNCTION = """
compartments: [S, I, R]
infected: [I]
parameters: {beta: 0.6, gamma: 0.1, lambda: 0.7, cap: 9}
flows:
  - {from: S, to: I, rate: beta*exp(-I/N)*S*I^lambda/sqrt(N*(N + I^2/N)), name: infection}
  - {from: I, to: R, rate: "min(gamma*I, cap)*log(2 + R/N) + max(0, I - 50)/100"}
  - {from: R, to: S, rate: (2 + sin(lambda*t) + cos(2*pi*t/30))*R/100}
observe: {confirmed: lambda*cumulative(infection), active: I*cos(gamma*t)}
"""


def models():
    return [*map(load_model, SHIPPED), parse_model(EVERY_FUNCTION, "functions.yaml")]


def outbreak(model, population=10_000):
    start = np.full(len(model.compartments), 20.0)
    start[0] = population - start[1:].sum()
    return start, model.values(population=population)


@pytest.mark.parametrize("model", models(), ids=lambda model: model.name)
def test_both_solvers_agree_with_scipy(model):
    start, values = outbreak(model)
    numbers = {symbol(name): value for name, value in values.items()}
    changes = sympy.lambdify([TIME, model.states], [e.subs(numbers) for e in model.equations])
    times = np.arange(0, 101.0, 5)
    expected = solve_ivp(changes, (0, 100), start, "DOP853", times, rtol=1e-11, atol=1e-9).y.T
    solver = solver_for(model)
    constants = solver.constants(values)
    for path in solver.rk4(start, constants, times, 0.02), solver.adaptive(start, constants, times):
        np.testing.assert_allclose(path[:, : len(start)], expected, rtol=1e-5, atol=1e-5)


def test_rk4_gives_the_surabaya_oracle():
    model = load_model("sir")
    values = model.values({"beta": 0.45, "gamma": 0.61, "mu": 0.00048828}, 2_904_751)
    solver = solver_for(model)
    path = solver.rk4([2772969, 67191, 64591], solver.constants(values), [0, 30], 1)
    assert path[-1, :3] == pytest.approx([2630824.74, 168.97, 273757.29], abs=0.006)


def test_adaptive_gives_the_south_sulawesi_oracle():
    model = load_model("svir")
    solver = solver_for(model)
    start = [0.7512006513, 0.3199830374, 0.0122969824, 0.0120376084]
    path = solver.adaptive(start, solver.constants(model.values()), [0, 100])
    assert path[-1, :4] == pytest.approx([0.02614369, 0.00084295, 0.00791081, 0.77038402], abs=1e-8)


def test_adaptive_copes_with_stiffness_where_rk4_overflows():
    model = load_model("seir")
    solver = solver_for(model)
    constants = solver.constants(model.values({"sigma": 1e6}, 1000))
    assert not np.isfinite(solver.rk4([990, 0, 10, 0], constants, [0, 50], 0.5)).all()
    without_latency = solver_for(load_model("sir"))
    limit = without_latency.adaptive([990, 10, 0], [0.3, 0.1, 0.00004, 1000, 1], [0, 50])
    path = solver.adaptive([990, 0, 10, 0], constants, [0, 50])
    assert path[-1, solver.column["I"]] == pytest.approx(limit[-1, 1], rel=1e-4)


@pytest.mark.parametrize("model", models(), ids=lambda model: model.name)
def test_derivatives_match_finite_differences(model, rk4_with_derivatives):
    start, values = outbreak(model)
    solver, times, random = solver_for(model), np.arange(20.0), np.random.default_rng(1)
    constants = solver.constants(values)
    start_shifts = random.normal(size=(3, len(start)))
    shifts = random.normal(size=(3, 19, len(constants))) * constants
    path, slopes = rk4_with_derivatives(solver, start, constants, times, 0.25, start_shifts, shifts)
    up, down = (
        solver.rk4(start + size * start_shifts, constants + size * shifts, times, 0.25)
        for size in (1e-6, -1e-6)
    )
    np.testing.assert_allclose(path, solver.rk4(start, constants, times, 0.25), rtol=1e-12)
    np.testing.assert_allclose(slopes, (up - down) / 2e-6, rtol=1e-4, atol=1e-3)


def test_stopping_contact_leaves_exponential_decay():
    solver = solver_for(load_model("sird"))
    constants = np.tile([0.3, 0.1, 0.02, 1000, 1], (20, 1))
    constants[10:, Solver.CONTACT] = 0
    times = np.arange(21.0)
    for path in (
        solver.rk4([990, 10, 0, 0], constants, times, 0.1),
        solver.adaptive([990, 10, 0, 0], constants, times),
    ):
        active, confirmed = path[:, solver.column["active"]], path[:, solver.column["confirmed"]]
        assert active[20] == pytest.approx(active[10] * np.exp(-1.2), rel=1e-7)
        assert confirmed[20] == pytest.approx(990 - path[10, 0])


def test_a_solution_that_explodes_is_an_error():
    model = parse_model(
        "compartments: [S, I]\ninfected: [I]\nparameters: {b: 1}\n"
        "flows: [{from: S, to: I, rate: b*I^2}]",
        "explosive.yaml",
    )
    with pytest.raises(WabahError, match="cannot be integrated"):
        solver_for(model).adaptive([1, 1], [1, 1, 1], [0, 5])


def test_code_is_compiled_once_and_again_if_the_cache_is_damaged(tmp_path, monkeypatch):
    monkeypatch.setenv("WABAH_CACHE", str(tmp_path))
    compiled = []
    build = machine_code._module
    monkeypatch.setattr(machine_code, "_module", lambda s: compiled.append(1) or build(s))

    def run():
        return Solver(load_model("sir")).rk4([99, 1, 0], [0.3, 0.1, 0, 100, 1], [0, 9], 1)

    first = run()
    assert (run() == first).all() and len(compiled) == 1
    (cached,) = (tmp_path / "solvers").iterdir()
    cached.write_bytes(cached.read_bytes()[:200])
    assert (run() == first).all() and len(compiled) == 2
