import numpy as np
import pytest
from scipy.integrate import solve_ivp

from derivations import derivation_text
from wabah.analysis.summary import analyze
from wabah.config.model_tables import named_files
from wabah.errors import WabahError
from wabah.files.shipped import find_model
from wabah.models.model_file import load_model, parse_model
from wabah.models.simulate import simulate
from wabah.models.start import starting_state

SIR = """compartments: [S, I, R]
infected: [I]
parameters: {beta: 0.03, gamma: 0.2, d: 0.05}
flows:
  - {from: S, to: I, rate: beta*S*I/N, name: infection}
  - {from: I, to: R, rate: gamma*I}
  - {from: I, rate: d*I}
observe: {active: I, confirmed: cumulative(infection)}
"""
AGES = "strata: {shares: {child: 0.25, adult: 0.75}, contacts: [[12, 6], [2, 7]]}\n"
TIMES = np.arange(0, 101.0, 10)


def run(model, **given):
    values = model.values(population=1000)
    return simulate(model, values, starting_state(model, values, given), TIMES)


@pytest.mark.parametrize("total", ["", "definitions: {N: S + I + R}\n"])
def test_two_ages_agree_with_scipy(total):
    contacts, gamma = np.array([[12, 6], [2, 7]]), np.array([0.2, 0.1])

    def changes(_, state):
        s, i, r, _ = state.reshape(4, 2)
        new = 0.03 * s * (contacts @ (i / (s + i + r if total else [250, 750])))
        return np.concatenate([-new, new - (gamma + 0.05) * i, gamma * i, new])

    start = [250, 747, 0, 3, 0, 0, 0, 0]
    expected = solve_ivp(changes, (0, 100), start, "DOP853", TIMES, rtol=1e-10, atol=1e-10).y
    by_age = AGES.replace("]]}", "]], parameters: {gamma: [0.2, 1/10]}}")
    paths = run(parse_model(SIR + total + by_age, "ages.yaml"), I_adult=3)
    np.testing.assert_allclose(paths["S_child"], expected[0], rtol=1e-6)
    np.testing.assert_allclose(paths["active"], expected[2:4].sum(axis=0), rtol=1e-6)
    np.testing.assert_allclose(paths["confirmed"], expected[6:].sum(axis=0), rtol=1e-6)


@pytest.mark.parametrize(
    "name",
    [
        "sirs",
        "svir",
        "sird_pool",
        *(f"tests/analysis/models/{n}.yaml" for n in ("cholera", "dengue", "saturating_treatment")),
    ],
)
def test_groups_that_mix_at_random_add_up_to_the_ungrouped_model(name):
    mixed = "strata: {shares: {a: 200, b: 800}, contacts: [[0.2, 0.8], [0.2, 0.8]]}\n"
    whole = load_model(name)
    grouped = parse_model(find_model(name).read_text("utf-8") + mixed, "grouped.yaml")
    given = dict.fromkeys(whole.compartments[1:], 10)
    added = run(grouped, **given).states.reshape(len(TIMES), 2, -1).sum(axis=1)
    np.testing.assert_allclose(added, run(whole, **given).states, rtol=1e-6, atol=1e-6)


@pytest.mark.parametrize(
    ("shares", "contacts"),
    [
        ("child,0.25\nadult,0.75", "12,6\n2,7"),
        ("group;people\nchild;250\nadult;750", ";adult;child\nadult;7,0;2\nchild;6;12\n"),
        ("child,adult\n0.25,0.75", "child,adult\n12,6\n2,7"),
    ],
)
def test_shares_and_contacts_may_be_csv_files(tmp_path, shares, contacts):
    (tmp_path / "shares.csv").write_text(shares, "utf-8-sig")
    (tmp_path / "contacts.csv").write_text(contacts, "utf-8")
    file = tmp_path / "ages.yaml"
    file.write_text(SIR + "strata:\n  shares: shares.csv\n  contacts: contacts.csv\n", "utf-8")
    assert load_model(file).equations == parse_model(SIR + AGES, "ages.yaml").equations
    assert named_files(file) == [tmp_path / "shares.csv", tmp_path / "contacts.csv"]
    (tmp_path / "contacts.csv").write_text("1,2,3\n", "utf-8")
    with pytest.raises(WabahError, match=r"line 11: strata.contacts: contacts.csv: .*2 rows of 2"):
        load_model(file)


def test_contacts_that_are_typed_the_other_way_round_get_a_note():
    assert not parse_model(SIR + AGES, "ages.yaml").notes
    turned = parse_model(SIR + AGES.replace("6], [2", "2], [6"), "ages.yaml")
    assert "swapped" in str(turned.notes[0])


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("0.75", "0.5", "add up to 0.75"),
        (", [2, 7]", "", "2 rows of 2"),
        ("adult", "child+", "stand twice"),
        ("]]}", "]], parameters: {gama: [1, 2]}}", "Did you mean 'gamma'"),
    ],
)
def test_a_mistake_in_the_strata_is_named(old, new, words):
    with pytest.raises(WabahError, match=f"line 9: strata.*{words}"):
        parse_model(SIR + AGES.replace(old, new), "ages.yaml")


def test_a_derivation_shows_groups_in_symbols_that_give_the_same_equations():
    strata = (
        "strata: {shares: {anak: 1534210, tua: 648416}, contacts: [[7.31, 4.127], [1.469, 9.84]]}"
    )
    model = parse_model(find_model("sir").read_text("utf-8") + strata, "ages.yaml")
    numbers = {}
    for shown, group in zip(model.with_group_symbols().groups, model.groups, strict=True):
        numbers |= zip([shown.share, *shown.contacts], [group.share, *group.contacts], strict=True)
    for shown, equation in zip(model.with_group_symbols().equations, model.equations, strict=True):
        assert (shown.xreplace(numbers) - equation).expand() == 0
    text = derivation_text(analyze(model, model.values())).split("\n## ")[1]
    assert (
        "c_{1,2}" in text
        and "| 1. anak | $1{,}534{,}210$ | $0.702919$ | $7.31$ | $4.127$ |" in text
    )
