"""An exponent that must stay whole is neither varied nor fitted."""

import pytest

from wabah import api
from wabah.models.model_file import load_model


@pytest.fixture
def written(tmp_path):
    def write(force, power):
        path = tmp_path / "m.yaml"
        path.write_text(
            f"infected: [I]\nparameters: {{b: 0.5, g: 0.2, n: {power}}}\n"
            f"equations:\n  S: -b*S*{force}\n  I: b*S*{force} - g*I\n  R: g*I\n",
            "utf-8",
        )
        return path

    return write


@pytest.mark.parametrize(
    ("force", "power", "is_varied"),
    [("I*(0.5 + cos(t/9)^n)", 2, False), ("I^n", 1, False), ("I*(1 - I)^n", 2, True)],
)
def test_it_is_varied_only_if_the_outcomes_stay_defined(written, force, power, is_varied):
    found = api.sensitivity(written(force, power), samples=20, duration=60)
    assert ("n" in set(found.prcc.parameter)) == is_varied
    assert found.samples.value.notna().all()
    assert any("exponent n is not varied" in note for note in found.notes) != is_varied


def test_one_that_is_asked_for_is_named_as_the_cause(written):
    found = api.sensitivity(written("I^n", 1), samples=20, vary={"b": None, "n": None})
    assert any("exponent n must stay whole" in note for note in found.notes)


@pytest.mark.parametrize(
    ("base", "is_fixed"),
    [
        ("cos(t)", True),
        ("1 - t/40", True),
        ("0.5 + cos(t)", True),
        ("I/N - 0.7", True),
        ("1 + 0.5*cos(t)", False),
        ("1 - I/N", False),
    ],
)
def test_a_fit_holds_it_if_its_base_turns_negative(written, base, is_fixed):
    assert load_model(written(f"I*(1 + ({base})^n)", 2)).parameters["n"].fixed == is_fixed
