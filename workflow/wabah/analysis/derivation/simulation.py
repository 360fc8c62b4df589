"""The worked account of a simulation: the model, its values, the method, and what comes out."""

import math

from wabah.analysis.derivation.document import Document, Math
from wabah.analysis.derivation.notation import (
    latex,
    latex_equations,
    latex_name,
    latex_number,
    with_decimal_mark,
)
from wabah.language.translation import Translator
from wabah.models.extinction import Extinction, branching
from wabah.models.simulation import FINAL, Simulation
from wabah.models.solvers.delayed import Delayed
from wabah.models.solvers.fractional import Caputo
from wabah.models.solvers.jumps import LARGEST_TURNOVER
from wabah.models.solvers.ordinary import FixedSteps
from wabah.models.solvers.stochastic import FEW, SLICE, Stochastic
from wabah.models.writing import abbreviated

_SCHEMES = {
    "euler": ["x_{n+1} = x_n + h f(t_n, x_n)"],
    "heun": [
        r"k_1 = f(t_n, x_n), \quad k_2 = f(t_n + h, x_n + h k_1)",
        r"x_{n+1} = x_n + \frac{h}{2} (k_1 + k_2)",
    ],
    "rk4": [
        r"k_1 = f(t_n, x_n), \quad k_2 = f(t_n + h/2, x_n + h k_1/2)",
        r"k_3 = f(t_n + h/2, x_n + h k_2/2), \quad k_4 = f(t_n + h, x_n + h k_3)",
        r"x_{n+1} = x_n + \frac{h}{6} (k_1 + 2 k_2 + 2 k_3 + k_4)",
    ],
}


def quantity_labels(simulation: Simulation, tr: Translator) -> dict[str, str]:
    return {
        "peak": tr("Most ill at one time"),
        "peak_time": tr("Time of that peak"),
        "total_infections": tr("New infections by the end"),
        "dies_out": tr("Chance of dying out early"),
        "dies_out_branching": tr("That chance in the branching process"),
        **{FINAL + n: tr("{name} at the end", name=n) for n in simulation.model.compartments},
    }


def simulation_derivation(simulation: Simulation, title: str, tr: Translator) -> dict[str, str]:
    model, page = simulation.model, Document(tr("The simulation {name}", name=title))
    start = dict(zip(model.compartments, simulation.paths.states[0, 0], strict=True))
    page.step(tr("The model and its values"))
    page.show(*latex_equations(model))
    page.say(*map(tr.message, model.notes))
    values = [
        (latex_name(n), value)
        for n, value in simulation.values.items()
        if n not in model.definitions
    ]
    values += [(latex_name(name) + "(0)", size) for name, size in start.items()]
    page.table(
        [tr("Symbol"), tr("Value")],
        [(Math(name), Math(latex_number(value, tr))) for name, value in values],
    )
    page.step(tr("The method"))
    _method(page, simulation, tr)
    if simulation.extinction:
        page.step(tr("The chance of dying out"))
        _dying_out(page, simulation, simulation.extinction, start, tr)
    page.step(tr("The outcome"))
    labels = quantity_labels(simulation, tr)
    page.table(
        [tr("Quantity"), tr("Value"), tr("95 % interval")],
        [
            (labels[name], tr.number(value, 4), _interval(lower, upper, tr))
            for name, value, lower, upper in simulation.summary.itertuples(index=False)
        ],
    )
    return {kind: with_decimal_mark(text, tr) for kind, text in page.written().items()}


def _interval(lower: float, upper: float, tr: Translator) -> str:
    return "" if math.isnan(lower) else f"{tr.number(lower, 4)} – {tr.number(upper, 4)}"


def _method(page: Document, simulation: Simulation, tr: Translator) -> None:
    solver = simulation.solver
    if isinstance(solver, Stochastic):
        _by_chance(page, simulation, solver, tr)
        return
    page.say(tr("Write x for the compartments, and f for the right-hand sides."))
    if isinstance(solver, FixedSteps):
        name = {"euler": "Euler", "heun": "Heun", "rk4": "Runge-Kutta"}[solver.scheme]
        page.say(tr("The {name} method takes these steps:", name=name))
        page.show(*_SCHEMES[solver.scheme])
    elif isinstance(solver, Delayed):
        page.say(
            tr(
                "Before time 0, every compartment had its starting size. Earlier sizes are read "
                "from the cubic through each past step, and the Runge-Kutta method goes on:"
            )
        )
        page.show(*_SCHEMES["rk4"])
    elif isinstance(solver, Caputo):
        page.say(
            tr(
                "With Caputo derivatives of order q, the equations are this integral equation. It "
                "is solved by the product trapezoid rule, which takes f as linear within a step."
            )
        )
        page.show(r"x(t) = x(0) + \frac{1}{\Gamma(q)} \int_0^t (t - s)^{q - 1} f(s, x(s))\, ds")
    else:
        page.say(tr("LSODA solves the equations, with steps that it fits to its error."))
        return
    if solver.step:
        page.say(tr("The step h is at most {step}.", step=tr.number(solver.step, 6)))
    else:
        page.say(tr("The step is halved until the result no longer changes."))


def _by_chance(page: Document, simulation: Simulation, solver: Stochastic, tr: Translator) -> None:
    model = simulation.model
    page.say(tr("Each flow is an event that moves one individual, and happens at the flow's rate."))
    page.table(
        [tr("Event"), tr("Rate")],
        [
            (
                Math(
                    r" \to ".join(
                        latex_name(end) if end else r"\emptyset" for end in (f.source, f.target)
                    )
                ),
                Math(latex(model, abbreviated(model, f.rate), inline=True)),
            )
            for f in model.flows
        ],
    )
    page.say(
        tr(
            "In Gillespie's method, the wait for the next event is exponential at the sum of the "
            "rates, and the event is drawn in proportion to its rate."
        ),
        ""
        if solver.exact
        else tr(
            "Between compartments of {few} or more, events are drawn together as Poisson counts, "
            "in leaps that turn over at most {share} % of any compartment.",
            few=FEW,
            share=tr.number(100 * LARGEST_TURNOVER),
        ),
        tr("A rate that depends on time is held for {span} of a time unit.", span=tr.number(SLICE))
        if model.depends_on_time
        else "",
        tr("There are {runs} runs, from the seed {seed}.", runs=solver.runs, seed=solver.seed),
    )


def _dying_out(
    page: Document,
    simulation: Simulation,
    ended: Extinction,
    start: dict[str, float],
    tr: Translator,
) -> None:
    page.say(
        tr(
            "In {count} of {runs} runs, the infection ended after under {minor} new infections.",
            count=ended.died_out,
            runs=ended.runs,
            minor=ended.minor,
        )
    )
    process = branching(simulation.model, simulation.values, start)
    if process is None:
        page.say(tr("No branching process describes this model."))
        return
    page.say(
        tr(
            "While few are infected, each one's line of infection ends on its own, with a chance "
            "q. Weigh what each next event leaves by its rate, and q is the smallest solution of:"
        )
    )
    chances = [f"q_{{{latex_name(name)}}}" for name in process.carriers]

    def product(powers: list[float]) -> str:
        parts = [q + f"^{{{n:.0f}}}" * (n != 1) for q, n in zip(chances, powers, strict=True) if n]
        return " ".join(parts)

    for index, chance in enumerate(chances):
        if events := [(rate, after) for whose, rate, after in process.events if whose == index]:
            above = " + ".join(rf"{latex_number(r, tr)}\, {product(a.tolist())}" for r, a in events)
            below = latex_number(sum(rate for rate, _ in events), tr)
            page.show(rf"{chance} = \frac{{{above}}}{{{below}}}")
    page.show(*(f"{q} = {latex_number(x, tr)}" for q, x in zip(chances, process.each, strict=True)))
    page.say(tr("The outbreak dies out if the lines of all who are infected at the start end:"))
    together = product([float(start[name]) for name in process.carriers]) or "1"
    page.show(f"P = {together} = {latex_number(process.chance, tr)}")
