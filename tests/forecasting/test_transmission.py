"""Time-varying transmission and R(t), against epidemics simulated with SciPy."""

from functools import cache

import numpy as np
import pandas as pd
import pytest
from scipy.integrate import solve_ivp

from wabah.cases.observations import Observations
from wabah.config.table import RepairPolicy
from wabah.errors import WabahError
from wabah.forecasting.transmission.reproduction import reproduction_over_time
from wabah.models.model_file import load_model, parse_model
from wabah.scoring.quantiles import MEDIAN
from wabah.tables.periods import MONTH, WEEK, YEAR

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


@cache
def epidemic(before, after, days=100, gamma=GAMMA):
    """SIRD whose R0 steps from `before` to `after` on day `CHANGE`. Do not change it."""

    def changes(day, state):
        susceptible, ill = state[:2]
        new = (before if day <= CHANGE else after) * (gamma + DELTA) * susceptible * ill / PEOPLE
        return [-new, new - (gamma + DELTA) * ill, gamma * ill, DELTA * ill]

    day, start = np.arange(days), [PEOPLE - 500, 500, 0, 0]
    _, ill, well, dead = solve_ivp(changes, (0, days), start, t_eval=day, rtol=1e-9).y
    frame = pd.DataFrame({"day": day, "date": pd.date_range("2021-01-04", periods=days)})
    return frame.assign(confirmed=ill + well + dead, recovered=well, deaths=dead, active=ill)


def stochastic_epidemic(before, after, random, days=100):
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


def booked(frame, recovered):
    return frame.assign(recovered=recovered, active=frame.confirmed - recovered - frame.deaths)


def only(frame, *series):
    return frame[["day", "date", *series]]


BOOKS = {
    "late": lambda f: booked(f, f.recovered.shift(21, fill_value=0)),
    "batched": lambda f: booked(f, f.recovered.where(f.day % 30 == 0).ffill()),
    "stopped": lambda f: booked(f, f.recovered.clip(upper=f.recovered[60])),
    "stopped last week": lambda f: booked(f, f.recovered.clip(upper=f.recovered[92])),
    "cleared on the last day": lambda f: booked(f, f.recovered + 0.9 * f.active * (f.day == 99)),
    "a tenth reported": lambda f: booked(f, f.recovered / 10),
    "never": lambda f: booked(f, 0 * f.recovered),
    "late, weekly": lambda f: BOOKS["late"](f)[1::7],
    "late, no confirmed": lambda f: BOOKS["late"](f).drop(columns="confirmed"),
    "cases only": lambda f: only(f, "confirmed"),
    "active only": lambda f: only(f, "active"),
    "deaths only": lambda f: only(f, "deaths"),
}


def r_over_time(frame, model="sird"):
    return reproduction_over_time(Observations(frame, PEOPLE), model_named(model), RepairPolicy())


def true_r(frame, before, after, days):
    basic = np.where(frame.day <= CHANGE, before, after)
    return (basic * (1 - frame.confirmed / PEOPLE)).to_numpy()[days]


@cache
def model_named(name):
    if name == "observes active only":
        text = OWN_MODELS["derived rate"].split("observe")[0].replace(", name: infection", "")
        return parse_model(text + "observe: {active: I}", "own.yaml")
    return parse_model(OWN_MODELS[name], "own.yaml") if name in OWN_MODELS else load_model(name)


def settled(rows):
    """Weekly knots blur a step over about a week on each side."""
    return rows[(rows.day - CHANGE).abs() > 9]


def test_reproduction_number_recovers_a_known_change():
    model, inside, errors = load_model("sird"), [], []
    for seed in range(8):
        frame, truth = stochastic_epidemic(1.5, 0.75, np.random.default_rng(seed))
        rows = reproduction_over_time(Observations(frame, PEOPLE), model, RepairPolicy())
        assert rows.day.tolist() == list(range(1, 100))
        assert abs(rows.day[rows.value < 1.1].min() - CHANGE) <= 3
        rows = settled(rows)
        inside.append((rows.lower <= truth[rows.day]) & (truth[rows.day] <= rows.upper))
        errors.append(np.abs(np.log(rows.value / truth[rows.day])))
        assert (rows.upper / rows.lower).median() < 1.5
    assert np.mean(errors) < 0.06
    assert np.mean(inside) > 0.9


@pytest.mark.parametrize("books", BOOKS)
@pytest.mark.parametrize("change", [(1.5, 0.75), (0.8, 1.4)])
def test_reproduction_number_follows_infections_whatever_the_books(books, change):
    frame = epidemic(*change)
    rows = settled(r_over_time(BOOKS[books](frame)))
    truth = true_r(frame, *change, rows.day)
    assert rows.day.max() == 99
    assert ((rows.value > 1) == (truth > 1)).mean() > 0.95
    assert not (((rows.lower > 1) & (truth < 1)) | ((rows.upper < 1) & (truth > 1))).any()
    assert rows.value.to_numpy() == pytest.approx(truth, rel=0.3)
    assert ((rows.lower <= truth) & (truth <= rows.upper)).mean() > 0.9


@pytest.mark.parametrize("gamma", [0.05, 0.25])
def test_prompt_recoveries_overrule_the_model_file(gamma):
    frame = epidemic(1.4, 0.8, gamma=gamma)

    def error(kept):
        rows = settled(r_over_time(kept))
        return np.abs(np.log(rows.value / true_r(frame, 1.4, 0.8, rows.day))).median()

    assert error(frame) < 0.05 and error(frame[1::7]) < 0.05
    assert error(BOOKS["stopped"](frame)) < min(0.1, error(BOOKS["never"](frame)))


@pytest.mark.parametrize("books", ["late", "batched", "never"])
@pytest.mark.parametrize("name", [*SHIPPED, *OWN_MODELS, "observes active only"])
def test_any_model_tells_the_direction_despite_the_books(name, books):
    rows = settled(r_over_time(BOOKS[books](epidemic(1.5, 0.75)), name))
    before, after = rows.groupby(rows.day > CHANGE).value.median()
    assert before > 1.1 and after < 0.95
    # That file keeps people infectious for nine months, and these books cannot correct it.
    if name != "sir_vaccine_reinfection":
        assert before < 2.5 and after > 0.3


@pytest.mark.parametrize(("weekly", "side"), [(0.3, -1), (0.6, -1), (1, 0), (1.6, 1), (4, 1)])
def test_the_last_day_gives_the_verdict_of_steady_growth(weekly, side, table):
    frame = table(300 * weekly ** np.linspace(-3, 3, 43), np.random.default_rng(1))
    last = r_over_time(BOOKS["batched"](frame)).iloc[-1]
    assert int(last.lower > 1) - int(last.upper < 1) == side


def test_a_steep_wave_is_not_taken_for_the_end_of_the_susceptible(table):
    weeks = [20, 20, 20, 20, 20, 80, 400, 2000, 8000, 20000, 25000, 20000, 12000]
    daily = np.exp(np.interp(np.arange(91), np.arange(3, 91, 7), np.log(weeks))) / 7
    for last in range(63, 92, 4):
        rows = r_over_time(only(table(daily[:last]), "confirmed"))
        assert rows.value.between(0.4, 5).all()
        assert (rows.lower[rows.day.between(38, 58)] > 1).all()


@pytest.mark.parametrize("name", [*SHIPPED, *OWN_MODELS])
def test_any_model_follows_a_change_in_transmission(name, forecast):
    frame, model = epidemic(1.5, 0.75), model_named(name)
    rows = settled(reproduction_over_time(Observations(frame, PEOPLE), model, RepairPolicy()))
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


def test_a_model_that_observes_nothing_leaves_the_ensemble_to_the_others(forecast):
    frame = epidemic(1.4, 1.4, days=30)
    model = parse_model(OWN_MODELS["derived rate"].split("observe")[0], "own.yaml")
    made = forecast({"region": frame}, model)
    assert not {"constant", "varying"} & made.quantiles.keys()
    assert (made.weights["varying"] == 0).all() and np.isfinite(made.quantiles["ensemble"]).all()
    assert reproduction_over_time(Observations(frame, PEOPLE), model, RepairPolicy()).empty


@pytest.mark.parametrize("daily", [[30] * 10, [0] * 60, []])
def test_no_reproduction_number_where_the_reports_do_not_tell(daily, table):
    assert reproduction_over_time(
        Observations(table(daily), PEOPLE), load_model("sird"), RepairPolicy()
    ).empty


@pytest.mark.parametrize("period", [WEEK, MONTH])
@pytest.mark.parametrize("daily_growth", [-0.01, 0.01])
def test_reproduction_number_by_the_week_and_the_month(period, daily_growth, counted, reproduction):
    """For SIRD, R is 1 + growth * the time infectious, which the model file gives."""
    values = load_model("sird").values()
    counts = 3000 * np.exp(daily_growth * period.days * np.arange(-6, 6))
    rows = reproduction(counted(counts, period).frame, period=period)
    assert len(rows) == 11
    expected = 1 + daily_growth / (values["gamma"] + values["delta"])
    assert rows.value[2:].to_numpy() == pytest.approx(expected, abs=0.04)


def test_a_yearly_table_has_no_reproduction_number(counted, reproduction):
    assert reproduction(counted([500, 600, 700, 800], YEAR).frame, period=YEAR).empty


def test_a_table_with_more_cases_than_people_still_follows_its_counts(counted, forecast):
    table = counted(np.full(30, 200), WEEK)
    made = forecast({"a": Observations(table.frame, 4000, WEEK)})
    (now,) = made.quantiles["ensemble"][made.latest]
    assert now[0, :, MEDIAN] == pytest.approx(200, rel=0.1)


def test_a_model_with_a_delay_is_refused_by_name(forecast):
    text = OWN_MODELS["derived rate"].replace("rate: g*I,", "rate: g*I(t - 2),")
    with pytest.raises(WabahError, match="a forecast"):
        forecast({"region": epidemic(1.4, 1.4, days=30)}, parse_model(text, "own.yaml"))


def test_a_model_that_reads_the_time_is_run_on_the_tables_own_days(forecast):
    """Transmission halves on day 45, which the fit to days 0 to 42 cannot show."""
    text = OWN_MODELS["derived rate"].replace("b*S*I/N", "'b*S*I/N*max(0.5, min(1, 45 - t))'")
    frame = epidemic(1.4, 1.4)[:43]
    plain, halved = (
        forecast({"region": frame}, model).quantiles["constant"][-1, 0, :, MEDIAN]
        for model in (model_named("derived rate"), parse_model(text, "own.yaml"))
    )
    assert (np.diff(plain) > 0).all() and (np.diff(halved) < 0).all()


@pytest.mark.parametrize(("r0", "days"), [(2, 29), (2, 36), (2, 43), (2.5, 22)])
def test_a_fast_wave_turns_no_earlier_than_the_truth(r0, days, forecast):
    frame = epidemic(r0, r0)
    made, weekly = forecast({"region": frame[:days]}), frame.confirmed.diff(7)[days - 1 :: 7]
    rises = np.diff(weekly.iloc[:5]) > 0
    for model in ("varying", "regression", "ensemble"):
        (cases,) = made.quantiles[model][made.latest][:, 0, :, MEDIAN]
        assert (np.diff([weekly.iloc[0], *cases]) > 0)[rises].all()


@pytest.mark.parametrize(("r0", "days"), [(1.1, 43), (1.4, 22), (1.4, 43), (1.4, 71)])
def test_growth_is_carried_forward_but_slowed(r0, days, forecast):
    frame = epidemic(r0, r0)
    made, weekly = forecast({"region": frame[:days]}), frame.confirmed.diff(7)[days - 1 :: 7]
    now, *truth = weekly.iloc[:5]
    for model in ("varying", "regression", "ensemble"):
        (cases,) = made.quantiles[model][made.latest][:, 0, :, MEDIAN]
        assert cases[0] == pytest.approx(truth[0], rel=0.15)
        assert (np.diff([now, *cases]) > 0).all()
        assert cases[-1] > 1.1 * now
        assert model == "ensemble" or cases[-1] < truth[-1]
