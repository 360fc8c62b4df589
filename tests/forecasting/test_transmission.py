"""Time-varying transmission and R(t), against epidemics simulated with SciPy."""

import numpy as np
import pandas as pd
import pytest
from scipy.integrate import solve_ivp

from wabah.cases.options import RepairPolicy
from wabah.forecasting.members import reproduction_over_time
from wabah.models.model_file import load_model, parse_model
from wabah.scoring.quantiles import MEDIAN

PEOPLE, GAMMA, DELTA, CHANGE = 5e6, 0.14, 0.003, 50
OWN_MODELS = {
    "derived rate": """
compartments: [S, I, R]
infected: [I]
parameters: {r: {value: 1, max: 9}, days: {value: 10, min: 1, max: 40}, g: 1/days, b: r*g}
flows:
  - {from: S, to: I, rate: b*S*I/N, name: infection}
  - {from: I, to: R, rate: g*I, name: recovery}
observe: {active: I, confirmed: cumulative(infection), recovered: cumulative(recovery)}
""",
    "host and vector": """
compartments: [S, I, R, M, V]
infected: [I, V]
parameters: {bite: {value: 0.15, max: 5}, g: {value: 0.1, max: 2}, d: {value: 0.3, fixed: true}}
initial: {M: 3*N}
flows:
  - {from: S, to: I, rate: bite*S*V/N, name: infection}
  - {from: I, to: R, rate: g*I, name: recovery}
  - {from: M, to: V, rate: bite*M*I/N}
  - {to: M, rate: 3*d*N}
  - {from: M, rate: d*M}
  - {from: V, rate: d*V}
observe: {active: I, confirmed: cumulative(infection), recovered: cumulative(recovery)}
""",
    "saturating, by the week": """
time_unit: week
compartments: [S, I]
infected: [I]
parameters: {b: 1.5, g: 1, k: {value: 2, fixed: true}}
flows:
  - {from: S, to: I, rate: b*S*I/(N + k*I), name: infection}
  - {from: I, to: S, rate: g*I, name: recovery}
observe: {active: I, confirmed: cumulative(infection), recovered: cumulative(recovery)}
""",
}
SHIPPED = ["sir", "sird", "seir", "sirs", "svir", "sir_vaccine_reinfection"]


def epidemic(before, after, days=100):
    """SIRD whose R0 steps from `before` to `after` on day `CHANGE`."""

    def changes(day, state):
        susceptible, ill = state[:2]
        new = (before if day <= CHANGE else after) * (GAMMA + DELTA) * susceptible * ill / PEOPLE
        return [-new, new - (GAMMA + DELTA) * ill, GAMMA * ill, DELTA * ill]

    day, start = np.arange(days), [PEOPLE - 500, 500, 0, 0]
    _, ill, well, dead = solve_ivp(changes, (0, days), start, t_eval=day, rtol=1e-9).y
    frame = pd.DataFrame({"day": day, "date": pd.date_range("2021-01-04", periods=days)})
    return frame.assign(confirmed=ill + well + dead, recovered=well, deaths=dead, active=ill)


def chance_epidemic(before, after, random, days=100):
    """The same with random infections, removals and daily contact; and the true R(t)."""
    susceptible, ill, well, dead, rows = PEOPLE - 500, 500, 0, 0, []
    for day in range(days):
        basic = before if day < CHANGE else after
        rows.append((day, PEOPLE - susceptible, well, dead, ill, basic * susceptible / PEOPLE))
        rate = basic * (GAMMA + DELTA) * random.gamma(50, 1 / 50)
        for _ in range(10):
            new = random.poisson(rate * susceptible * ill / PEOPLE / 10)
            cured, died, _ = random.multinomial(ill, [GAMMA / 10, DELTA / 10, 0])
            susceptible, ill = susceptible - new, ill + new - cured - died
            well, dead = well + cured, dead + died
    frame = pd.DataFrame(rows, columns=["day", "confirmed", "recovered", "deaths", "active", "r"])
    return frame.assign(date=pd.date_range("2021-01-04", periods=days)), frame.r.to_numpy()


def model_named(name):
    return parse_model(OWN_MODELS[name], "own.yaml") if name in OWN_MODELS else load_model(name)


def settled(rows):
    """Weekly knots blur a step over about a week on each side."""
    return rows[(rows.day - CHANGE).abs() > 9]


def test_reproduction_number_recovers_a_known_change():
    model, inside, errors = load_model("sird"), [], []
    for seed in range(8):
        frame, truth = chance_epidemic(1.5, 0.75, np.random.default_rng(seed))
        rows = reproduction_over_time(frame, PEOPLE, model, RepairPolicy())
        assert rows.day.tolist() == list(range(1, 100))
        assert abs(rows.day[rows.value < 1.1].min() - CHANGE) <= 3
        rows = settled(rows)
        inside.append((rows.lower <= truth[rows.day]) & (truth[rows.day] <= rows.upper))
        errors.append(np.abs(np.log(rows.value / truth[rows.day])))
        assert (rows.upper / rows.lower).median() < 1.5
    assert np.mean(errors) < 0.06
    assert np.mean(inside) > 0.9


@pytest.mark.parametrize("name", [*SHIPPED, *OWN_MODELS])
def test_any_model_follows_a_change_in_transmission(name, forecast):
    frame, model = epidemic(1.5, 0.75), model_named(name)
    rows = settled(reproduction_over_time(frame, PEOPLE, model, RepairPolicy()))
    assert rows.value[rows.day < CHANGE].median() > 1.25
    assert 0.4 < rows.value[rows.day > CHANGE].median() < 0.85

    made = forecast({"region": frame[50:79]}, model, PEOPLE)
    (now,) = made.quantiles["varying"][made.latest]
    assert now[0, 0, MEDIAN] == pytest.approx(frame.confirmed.diff(7)[85], rel=0.15)
    assert now[2, 0, MEDIAN] == pytest.approx(frame.active[85], rel=0.15)
    assert np.isfinite(now[1]).all() == ("deaths" in model.observe)
    assert np.isfinite(made.quantiles["ensemble"][made.latest]).all()


@pytest.mark.parametrize("name", ["sird", "derived rate"])
def test_the_constant_fit_continues_a_constant_epidemic(name, forecast):
    frame = epidemic(1.4, 1.4)
    made = forecast({"region": frame[:43]}, model_named(name), PEOPLE)
    (now,) = made.quantiles["constant"][made.latest]
    assert now[0, :, MEDIAN] == pytest.approx(frame.confirmed.diff(7)[49:71:7], rel=0.05)
    assert now[2, :, MEDIAN] == pytest.approx(frame.active[49:71:7], rel=0.05)


def test_growth_is_carried_forward_but_slowed(forecast):
    frame = epidemic(1.4, 1.4)
    made, weekly = forecast({"region": frame[:43]}), frame.confirmed.diff(7)
    for model in ("varying", "regression", "ensemble"):
        (cases,) = made.quantiles[model][made.latest][:, 0, :, MEDIAN]
        assert cases[0] == pytest.approx(weekly[49], rel=0.15)
        assert (weekly[42] < cases).all() and cases[-1] < weekly[70]


def test_a_model_that_observes_nothing_leaves_the_ensemble_to_the_regression(forecast):
    frame = epidemic(1.4, 1.4, days=30)
    model = parse_model(OWN_MODELS["derived rate"].split("observe")[0], "own.yaml")
    made = forecast({"region": frame}, model)
    assert np.isnan(made.quantiles["varying"]).all()
    np.testing.assert_allclose(made.quantiles["ensemble"], made.quantiles["regression"])
    assert reproduction_over_time(frame, PEOPLE, model, RepairPolicy()).empty


@pytest.mark.parametrize("daily", [[30] * 10, [0] * 60, []])
def test_no_reproduction_number_where_the_reports_do_not_tell(daily, table):
    assert reproduction_over_time(table(daily), PEOPLE, load_model("sird"), RepairPolicy()).empty
