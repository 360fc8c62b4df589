import math
import random
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from wabah.errors import WabahError
from wabah.models.arithmetic import formula_text, parse_formula
from wabah.models.model import evaluate, symbol
from wabah.models.model_file import parse_model
from wabah.models.simulate import simulate
from wabah.models.solvers.ordinary import RK4

NAMES = {name: symbol(name) for name in ("S", "I", "k")}
ATOMS = ["S", "I", "k", "0", "1", "2", "12", "64", "0.123456789", "1e99", "1e-99", "0,5", "-1"]
FORMS = ["({}+{})", "({}-{})", "({}*{})", "({}/{})", "({}^{})", "min({}, {})", "max({}, {})"]
FORMS += [f"{name}({{}})" for name in ("exp", "log", "sqrt", "sin", "cos", "-")]
PIECES = [*ATOMS, *"()+-*/^,. []", "exp(", "min(", "t", "lambda", "if", "é", "²", "٣", "\0", "**"]


def random_formula(chance, depth, atoms=ATOMS):
    if depth == 0 or chance.random() < 0.15:
        return chance.choice(atoms)
    return chance.choice(FORMS).format(*(random_formula(chance, depth - 1, atoms) for _ in "ab"))


def model_with(rate, more=""):
    return (
        "infected: [I]\nparameters: {k: 0.5}\nequations:\n"
        f"  S: '-k*S*I - {rate}'\n  I: 'k*S*I + {rate}'\n{more}"
    )


@settings(max_examples=300, derandomize=True, deadline=None, database=None)
@given(st.text(max_size=20) | st.lists(st.sampled_from(PIECES), max_size=14).map("".join))
def test_any_text_is_a_formula_or_a_clear_error(text):
    with suppress(WabahError):
        assert parse_formula(text, NAMES).free_symbols <= {*NAMES.values()}


def test_any_formula_prints_as_itself_or_is_a_clear_error():
    chance, point, read = random.Random(1), {"S": 0.7, "I": 0.3, "k": 1.5}, 0
    for _ in range(300):
        try:
            formula = parse_formula(random_formula(chance, 3), NAMES)
            again = parse_formula(formula_text(formula), NAMES)
        except WabahError:
            continue
        if math.isfinite(value := evaluate(formula, point)):
            assert evaluate(again, point) == pytest.approx(value)
            read += 1
    assert read > 150


def test_any_rate_compiles_or_is_a_clear_error():
    chance, ran = random.Random(2), 0
    for _ in range(25):
        with suppress(WabahError):
            rate = random_formula(chance, 3, ["S", "I", "k", "t", "2", "N"])
            model = parse_model(model_with(rate), "any.yaml")
            ran += simulate(model, model.values(), [1, 1], [0, 1], RK4(1)).rows.shape == (2, 2)
    assert ran > 15


def definitions(form, count):
    return "definitions:\n  a0: S\n" + "".join(
        f"  a{n + 1}: {form.replace('a', f'a{n}')}\n" for n in range(count)
    )


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (model_with("+".join("I" * 1001)), "2000 characters"),
        (model_with("(" * 51 + "I" + ")" * 51), "50 levels"),
        (model_with("I", definitions("k*(1 + a)", 200)), "50 levels"),
        (model_with("I", definitions("a/(1 + a)", 40)), "20000 terms"),
        (model_with("I", definitions("a*a", 40)), "power is too large"),
        (model_with("I", definitions("a + 1", 1001)), "1000 definitions"),
        (model_with("*".join(f"(I + {n})" for n in range(1, 30))), "5000 flows"),
        (model_with("exp(exp(exp(100)))"), "ordinary size"),
        (model_with("exp(1e99*log(9))"), "ordinary size"),
        (model_with("exp(1e99*log(9*N))"), "power is too large"),
        (model_with("I", "".join(f"  X{n}: I\n" for n in range(499))), "500 compartments"),
        (
            model_with("I", f"strata: {{shares: {dict.fromkeys(range(51), 9)}, contacts: []}}"),
            "50 groups",
        ),
    ],
    ids=lambda part: part if len(part) < 30 else "",
)
def test_a_model_past_a_limit_is_refused(text, words):
    with pytest.raises(WabahError, match=f"large.yaml, line .*{words}"):
        parse_model(text, "large.yaml")


def test_a_formula_at_the_limits_is_read():
    assert parse_formula("+".join("I" * 1000), NAMES) == 1000 * symbol("I")
    assert parse_formula("(" * 50 + "I" + ")" * 50, NAMES) == symbol("I")
