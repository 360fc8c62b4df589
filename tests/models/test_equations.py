from pathlib import Path

import pytest
import sympy

from wabah.errors import WabahError
from wabah.files.shipped import model_files
from wabah.models.arithmetic import formula_text
from wabah.models.model import symbol
from wabah.models.model_file import load_model, parse_model

WRITTEN_AS_FLOWS = [*model_files().values(), *sorted(Path("tests/analysis/models").glob("*.yaml"))]


def printed(infected, parameters, more="", **equations):
    lines = "".join(f"  {name}: {side}\n" for name, side in equations.items())
    values = ", ".join(name if ":" in name else f"{name}: 0.3" for name in parameters.split(","))
    text = f"infected: [{infected}]\nparameters: {{{values}}}\nequations:\n{lines}{more}"
    return parse_model(text, "printed.yaml")


def arrows(model):
    return {
        f"{f.source or ''}{'=>' if f.is_infection else '>'}{f.target or ''}" for f in model.flows
    }


def rate(model, source, target):
    return sum(f.rate for f in model.flows if (f.source, f.target) == (source, target))


@pytest.mark.parametrize("path", WRITTEN_AS_FLOWS, ids=lambda path: path.stem)
def test_printing_a_model_and_reading_it_back_keeps_its_equations_and_infections(path):
    model = load_model(path)
    values = ",".join(f"{name}: {value}" for name, value in list(model.values().items())[:-1])
    sides = [f'"{formula_text(side)}"' for side in model.equations]
    again = printed(
        ", ".join(model.infected), values, **dict(zip(model.compartments, sides, strict=True))
    )

    def infections(of):
        return [
            sum(f.rate for f in of.flows if f.is_infection and f.target == n) for n in of.infected
        ]

    def agree(firsts, seconds):
        return all(sympy.simplify(a - b) == 0 for a, b in zip(firsts, seconds, strict=True))

    assert agree(model.equations, again.equations)
    # Infected births can be read either way, and the model says so.
    assert again.notes if path.stem == "vertical" else agree(infections(model), infections(again))


def test_shares_of_a_loss_are_flows_from_it():
    model = printed(
        "E, I, A",
        "Lambda,beta,eta,p,q,k,gamma,mu",
        S="Lambda - (beta*(I + eta*A)/N + mu)*S",
        E="(1 - q)*beta*S*(I + eta*A)/N - (k + mu)*E",
        I="q*beta*S*(I + eta*A)/N + p*k*E - (gamma + mu)*I",
        A="(1 - p)*k*E - gamma*A - mu*A",
        R="gamma*(I + A) - mu*R",
    )
    assert arrows(model) == {
        ">S",
        "S=>E",
        "S=>I",
        "E>I",
        "E>A",
        "I>R",
        "A>R",
        *(f"{name}>" for name in "SEIAR"),
    }
    assert rate(model, "E", None) == symbol("mu") * symbol("E") and not model.notes


def test_a_factored_equation_and_a_changing_total():
    model = printed(
        "I",
        "b,beta,gamma",
        "definitions: {N: S + I + R}",
        **{"dS/dt": "b*N - beta*S(t)*I(t)/N", "I'": "I*(beta*S/N - gamma)", "R": "gamma*I"},
    )
    assert arrows(model) == {">S", "S=>I", "I>R"}
    assert rate(model, None, "S") == symbol("b") * sum(model.states)


def test_a_bracket_that_lowers_transmission_stays_in_the_infection():
    force = "(b1 - b2*I/(m + I))*S*I"
    model = printed("I", "b1: 1,b2,m,g", S=f"-{force}", I=f"{force} - g*I")
    assert arrows(model) == {"S=>I", "I>"}


def test_shedding_is_no_infection_unless_the_file_says_so():
    def cholera(more=""):
        sides = {"S": "-a*S*B/(K + B)", "I": "a*S*B/(K + B) - g*I", "B": "xi*I - d*B"}
        return printed("I, B", "a,K,g,xi,d", more, **sides)

    assert arrows(cholera()) == {"S=>I", "I>", ">B", "B>"} and cholera().people == ("S", "I")
    assert "I*xi of B is not taken" in str(cholera().notes[0])
    assert "new_infections" in str(cholera().notes[0])
    chosen = cholera("new_infections: {I: a*B*S/(B + K), B: xi*I}")
    assert "=>B" in arrows(chosen) and not chosen.notes
    with pytest.raises(WabahError, match=r"line 7: new_infections.B: .*Choose from: I\*xi"):
        cholera("new_infections: {B: g*I}")


def test_infection_by_birth_only():
    model = printed("I", "Lambda,b,p,mu", S="Lambda + (1 - p)*b*I - mu*S", I="p*b*I - mu*I")
    assert arrows(model) == {">S", "=>I", "S>", "I>"} and "is taken as a new" in str(model.notes[0])


def test_any_term_can_be_observed():
    model = printed(
        "I, Y",
        "a,g,d,m",
        "observe: {confirmed: cumulative(infection), deaths: cumulative(d*I)/2}",
        S="-a*S*Y",
        I="a*S*Y - (g + d)*I",
        X="m - a*X*I - m*X",
        Y="a*X*I - m*Y",
    )
    a, d, s, i, y = map(symbol, "adSIY")
    counted = [[f.rate for f in model.flows if f.name == name] for name in model.counters.values()]
    assert counted == [[a * s * y], [d * i]]


def test_a_delayed_infection_still_leaves_the_susceptible():
    model = printed(
        "I",
        "beta,mu,tau,g",
        S="mu - beta*S*I - mu*S",
        I="beta*exp(-mu*tau)*S(t - tau)*I(t - tau) - g*I",
    )
    assert "S=>I" in arrows(model) and {d.lag for d in model.delays.values()} == {symbol("tau")}
    beta, mu, s, i = map(symbol, ["beta", "mu", "S", "I"])
    assert sympy.expand(model.equations[0]) == mu - beta * s * i - mu * s


PASTED = {
    "a minus and a space first": "  S: - μ*S*I^2*exp(-I)\n  I: (μ*S*I*exp(-I) - 1)*I",
    "the same in braces": "  {S: - μ*S*I^2*exp(-I), I: (μ*S*I*exp(-I) - 1)*I}",
    "a square bracket first": "  S: -μ*S*I^2*exp(-I)\n  I: [μ*S*I*exp(-I) - 1]*I",
    "the micro sign": "  S: -\u00b5*S*I^2*exp(-I)\n  I: (μ*S*I*exp(-I) - 1)*I",
    "raised digits and e": "  S: -μ*S*I²*e^(-I)\n  I: μ*S*(I)²*e^-I - I",
    "lines": "  dS/dt = -μ*S*I^2*exp(-I)\n  dI/dt = μ*S*I^2*exp(-I)\n    - I",
    "a list of lines": "  - S'(t) = -μ*S*I^2*exp(-I)\n  - I'(t) = μ*S*I^2*exp(-I) - I",
}


@pytest.mark.parametrize("lines", PASTED.values(), ids=PASTED)
def test_equations_as_they_are_pasted_from_a_paper(lines):
    model = parse_model(f"infected: [I]\nparameters: {{μ: 2}}\nequations:\n{lines}\n", "p.yaml")
    mu, healthy, ill = map(symbol, ("μ", "S", "I"))
    infections = mu * healthy * ill**2 * sympy.exp(-ill)
    assert [side.expand() for side in model.equations] == [-infections, infections - ill]


def test_declared_names_win_over_e_and_raised_digits():
    model = printed("I", "e,b²", S="-e^2*b²*S*I", I="e^2*b²*S*I")
    assert model.equations[1] == symbol("e") ** 2 * sympy.Mul(*map(symbol, ("b²", "S", "I")))


def test_a_model_of_the_infected_alone_is_told_to_add_the_susceptible():
    with pytest.raises(WabahError, match=r"line 1: infected: every compartment .* N - I"):
        printed("I", "beta,gamma", I="beta*(N - I)*I/N - gamma*I")
    model = printed("I", "beta,gamma", S="gamma*I - beta*S*I/N", I="beta*S*I/N - gamma*I")
    assert arrows(model) == {"S=>I", "I>S"}
