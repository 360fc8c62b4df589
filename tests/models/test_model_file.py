from datetime import date

import pytest
import sympy

from wabah.errors import WabahError
from wabah.models.model import symbol
from wabah.models.model_file import load_model, parse_model

GOOD = """name: mine
compartments: [S, I, R]
infected: [I]
parameters:
  beta: {value: 3e-1, min: 0, max: 5}
  lambda: 0.1
flows:
  - {from: S, to: I, rate: beta*S*I/N, name: infection}
  - {from: I, to: R, rate: lambda*I}
observe: {confirmed: cumulative(infection)}
"""


def test_flows_become_equations():
    model = parse_model(GOOD, "mine.yaml")
    beta, rate, s, i, n = map(symbol, ["beta", "lambda", "S", "I", "N"])
    assert sympy.simplify(model.equations[1] - (beta * s * i / n - rate * i)) == 0
    assert sum(model.equations) == 0
    assert model.values() == {"beta": 0.3, "lambda": 0.1, "N": 1}


def test_a_value_may_follow_other_parameters():
    model = load_model("sirs")
    assert model.values({"mu": 0.01}, 500)["alpha"] == 5
    assert model.values({"alpha": 250}, 500)["alpha"] == 250


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("lambda*I", "lamda*I", 9, "Did you mean 'lambda'"),
        ("to: R", "to: Q", 9, "unknown compartment 'Q'"),
        ("from: S, to: I", "from: S, to: R", 7, "no infection flow"),
        ("lambda*I", "tan(I)", 9, "'tan' is not allowed"),
        ("lambda*I", "lambda(I)", 9, "To multiply"),
        ("lambda*I", "\"__import__('os').getcwd()\"", 9, "not arithmetic"),
        ("lambda*I", "I.real", 9, "not arithmetic"),
        ("lambda*I", "2I", 9, "every product"),
        ("lambda*I", "I*9^9^9", 9, "too large"),
        ("lambda*I", "I*((9^60)^60)^60", 9, "too large"),
        ("lambda*I", "I*1e999999999", 9, "out of range"),
        ("lambda*I", "I/0", 9, "division by zero"),
        ("cumulative(infection)", "cumulative(infektion)", 10, "Did you mean 'infection'"),
        ("confirmed:", "confirm:", 10, "Did you mean 'confirmed'"),
        ("max: 5", "maks: 5", 5, "unknown key"),
        ("max: 5", "max: 0.1", 5, "outside"),
        ("lambda: 0.1", "N: 0.1", 6, "the population"),
        ("lambda: 0.1", "beta: 0.1", 6, "stands twice"),
        ("lambda*I", "min(I, 1)", 9, "in quotes"),
        ("lambda: 0.1", "lambda: 1,250", 6, "two readings"),
        ("lambda*I", "lambda*I(t + 1)", 9, "the future"),
        ("lambda*I", "lambda*I(t - S)", 9, "only fixed delays"),
        ("cumulative(infection)", "I(t - 1)", 10, "only a rate"),
        ("name: mine", "definitions: {N: 2*N}", 1, "defined by itself"),
        ("name: mine", "equations: {S: -S, I: S}", 1, "Keep one form"),
        ("lambda: 0.1", "lambda:", 6, "value is missing"),
        ("lambda: 0.1", "lambda: exp(1000)", 6, "no real number"),
        ("lambda: 0.1", "lambda: .nan", 6, "unknown symbol 'nan'"),
        ("lambda: 0.1", "lambda: I", 6, "unknown symbol 'I'"),
        ("lambda: 0.1", "lambda: 0.1*t", 6, "can depend on time"),
        ("max: 5", "varies: often", 5, "write smooth, steps"),
        ("max: 5", "varies: smooth, fixed: true", 5, "only a fitted number"),
        ("beta*S*I", "betaSI", 8, r"Did you mean 'beta\*S\*I'"),
        ("lambda*I", "I if S else R", 9, "not arithmetic"),
        (", rate: lambda*I", "", 9, "'rate' is missing"),
        ("to: R", "to: I", 9, "let them differ"),
        ("[S, I, R]", "[S, I, R, I]", 2, "already in use"),
        ("infected: [I]", "infected: [E]", 3, "unknown compartment 'E'"),
        ("infected: [I]", "infected: I", 3, "expected a list"),
        ("infected: [I]", "infected: [S]", 3, "susceptible"),
        ("infected: [I]", "infected: [I", 4, "not valid YAML"),
    ],
)
def test_a_mistake_is_reported_with_its_line(old, new, line, words):
    with pytest.raises(WabahError, match=f"mine.yaml, line {line}: .*{words}"):
        parse_model(GOOD.replace(old, new), "mine.yaml")


def test_a_project_overrides_a_shipped_model(tmp_path):
    (tmp_path / "resources/models").mkdir(parents=True)
    (tmp_path / "resources/models/sir.yaml").write_text(GOOD)
    assert list(load_model("sir", tmp_path).parameters) == ["beta", "lambda"]
    with pytest.raises(WabahError, match="Did you mean 'seir'"):
        load_model("seirr", tmp_path)


def test_a_parameter_may_vary():
    def varies(text):
        return parse_model(GOOD.replace("max: 5", text), "mine.yaml").parameters["beta"].varies

    assert varies("max: 5") is None and varies("varies: steps") == "steps"
    assert varies("varies: [2021-07-03, 2021-08-10]") == (date(2021, 7, 3), date(2021, 8, 10))


@pytest.mark.parametrize("name", ["t", "pi", "sin"])
def test_a_declared_name_wins_over_a_built_in_one(name):
    model = parse_model(GOOD.replace("lambda", name), "mine.yaml")
    assert model.flows[1].rate == symbol(name) * symbol("I") and not model.depends_on_time


@pytest.mark.parametrize(
    ("typed", "value"), [("0,1", 0.1), ("010", 10), ("1,5E-05", 1.5e-5), ("0,5/14", 1 / 28)]
)
def test_a_value_is_read_as_it_was_meant(typed, value):
    text = GOOD.replace("lambda: 0.1", f"lambda: {typed}").replace("3e-1", "0,3")
    values = parse_model(text, "mine.yaml").values()
    assert values == pytest.approx({"beta": 0.3, "lambda": value, "N": 1})


def test_a_defined_total_replaces_the_population_in_rates_only():
    more = "definitions: {force: beta*I/N, N: S + I + R}\ninitial: {I: N/100}\n"
    model = parse_model(GOOD.replace("beta*S*I/N", "force*S") + more, "mine.yaml")
    beta, s, i, r, n = map(symbol, ["beta", "S", "I", "R", "N"])
    assert model.flows[0].rate == beta * s * i / (s + i + r) and model.initial["I"] == n / 100


def test_a_control_is_at_its_min_outside_a_control_problem():
    more = "control: {variables: {u: {min: 0.1, max: 1}}, cost: I + u^2, duration: 9}"
    model = parse_model(GOOD.replace("lambda*I", "u*I") + more, "mine.yaml")
    assert model.values()["u"] == 0.1 and model.parameters["u"].fixed
    assert model.control.cost == symbol("I") + symbol("u") ** 2
