"""The derivation of a simulation: the model, its values, the method, and what comes out."""

import math
from collections.abc import Mapping

from wabah.analysis.notation import latex, latex_equations, latex_name
from wabah.documents.document import Document, formula, latex_number
from wabah.messages import Message
from wabah.models.extinction import Extinction, branching
from wabah.models.model import Flow, Model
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


def summary_labels(simulation: Simulation) -> dict[str, Message]:
    names = simulation.model.compartments
    return {
        "peak": Message("simulation_account.peak"),
        "peak_time": Message("simulation_account.peak_time"),
        "total_infections": Message("simulation_account.total_infections"),
        "dies_out": Message("simulation_account.dies_out"),
        "dies_out_branching": Message("simulation_account.dies_out_branching"),
        **{FINAL + name: Message("simulation_account.final_size", name=name) for name in names},
    }


def simulation_derivation(simulation: Simulation, title: str) -> Document:
    model, page = simulation.model, Document(Message("simulation_account.title", name=title))
    start = dict(zip(model.compartments, simulation.paths.states[0, 0], strict=True))
    page.section(Message("simulation_account.model_heading"))
    page.equations(*latex_equations(model))
    page.paragraph(*model.notes)
    show_values(page, model, simulation.values, start)
    page.section(Message("simulation_account.method_heading"))
    _method(page, simulation)
    if simulation.extinction:
        page.section(Message("simulation_account.extinction_heading"))
        _extinction(page, simulation, simulation.extinction, start)
    page.section(Message("simulation_account.outcome_heading"))
    labels = summary_labels(simulation)
    page.table(
        [
            Message("simulation_account.quantity"),
            Message("derivation.value"),
            Message("simulation_account.interval"),
        ],
        [
            (labels[name], Message("experiment.four_digits", value=value), _interval(lower, upper))
            for name, value, lower, upper in simulation.summary.itertuples(index=False)
        ],
    )
    return page


def show_values(
    page: Document,
    model: Model,
    values: Mapping[str, float],
    start: Mapping[str, float],
    t: float = 0,
) -> None:
    """A table of the parameters, and of the compartments at the time `t`."""
    rows = [(latex_name(name), x) for name, x in values.items() if name not in model.definitions]
    rows += [(f"{latex_name(name)}({latex_number(t)})", size) for name, size in start.items()]
    header = Message("experiment.symbol"), Message("derivation.value")
    page.table(header, [(formula(name), formula(latex_number(x))) for name, x in rows])


def _interval(lower: float, upper: float) -> Message | str:
    interval = Message("simulation_account.range", lower=lower, upper=upper)
    return "" if math.isnan(lower) else interval


def _method(page: Document, simulation: Simulation) -> None:
    solver = simulation.solver
    if isinstance(solver, Stochastic):
        _stochastic_method(page, simulation, solver)
        return
    page.paragraph(Message("simulation_account.notation"))
    if isinstance(solver, FixedSteps):
        name = {"euler": "Euler", "heun": "Heun", "rk4": "Runge-Kutta"}[solver.scheme]
        page.paragraph(Message("simulation_account.fixed_steps", name=name))
        page.equations(*_SCHEMES[solver.scheme])
    elif isinstance(solver, Delayed):
        page.paragraph(Message("simulation_account.delayed"))
        page.equations(*_SCHEMES["rk4"])
    elif isinstance(solver, Caputo):
        page.paragraph(Message("simulation_account.caputo"))
        page.equations(
            r"x(t) = x(0) + \frac{1}{\Gamma(q)} \int_0^t (t - s)^{q - 1} f(s, x(s))\, ds"
        )
    else:
        page.paragraph(Message("simulation_account.adaptive"))
        return
    if solver.step:
        page.paragraph(Message("simulation_account.largest_step", step=solver.step))
    else:
        page.paragraph(Message("simulation_account.halved_step"))


def _stochastic_method(page: Document, simulation: Simulation, solver: Stochastic) -> None:
    model = simulation.model
    page.paragraph(Message("simulation_account.events"))
    page.table(
        [Message("simulation_account.event"), Message("simulation_account.rate")],
        [
            (_event(flow), formula(latex(model, abbreviated(model, flow.rate), inline=True)))
            for flow in model.flows
        ],
    )
    leaping = Message("simulation_account.tau_leaping", few=FEW, share=100 * LARGEST_TURNOVER)
    page.paragraph(
        Message("simulation_account.gillespie"),
        "" if solver.exact else leaping,
        Message("simulation_account.held_rate", span=SLICE) if model.depends_on_time else "",
        Message("simulation_account.runs", runs=solver.runs, seed=solver.seed),
    )


def _event(flow: Flow) -> Message:
    ends = (latex_name(end) if end else r"\emptyset" for end in (flow.source, flow.target))
    return formula(r" \to ".join(ends))


def _extinction(
    page: Document, simulation: Simulation, extinction: Extinction, start: dict[str, float]
) -> None:
    ended, runs, minor = extinction.died_out, extinction.runs, extinction.minor
    page.paragraph(Message("simulation_account.died_out", died_out=ended, runs=runs, minor=minor))
    process = branching(simulation.model, simulation.values, start)
    if process is None:
        page.paragraph(Message("simulation_account.no_branching"))
        return
    page.paragraph(Message("simulation_account.branching"))
    letters = [f"q_{{{latex_name(name)}}}" for name in process.carriers]

    def product(powers: list[float]) -> str:
        parts = [q + f"^{{{n:.0f}}}" * (n != 1) for q, n in zip(letters, powers, strict=True) if n]
        return " ".join(parts)

    for index, letter in enumerate(letters):
        if events := [(rate, after) for whose, rate, after in process.events if whose == index]:
            above = " + ".join(rf"{latex_number(r)}\, {product(a.tolist())}" for r, a in events)
            below = latex_number(sum(rate for rate, _ in events))
            page.equations(rf"{letter} = \frac{{{above}}}{{{below}}}")
    page.equations(
        *(f"{q} = {latex_number(x)}" for q, x in zip(letters, process.per_carrier, strict=True))
    )
    page.paragraph(Message("simulation_account.all_lines_end"))
    together = product([float(start[name]) for name in process.carriers]) or "1"
    page.equations(f"P = {together} = {latex_number(process.probability)}")
