"""The optimality system, step by step, against which a student can check a thesis."""

from functools import partial

import sympy

from wabah.analysis.derivation.document import Document, Math
from wabah.analysis.derivation.notation import (
    grouped,
    latex,
    latex_name,
    latex_number,
    with_decimal_mark,
    with_definitions,
)
from wabah.analysis.derivation.steps.equations import show_equations
from wabah.analysis.symbolic.formulas import with_plain_signs
from wabah.control import records
from wabah.control.conditions import Characterisation
from wabah.control.strategies import NO_CONTROL, Strategies
from wabah.language.translation import Translator

_LONGEST_LINE = 26
"""Operations in a line of a sum."""


def derivation(found: Strategies, tr: Translator, with_results: bool = True) -> dict[str, str]:
    """The document as Markdown ("md") and as LaTeX ("tex"). A report has its own results."""
    steps = _Steps(found, tr)
    steps.problem()
    steps.hamiltonian()
    steps.adjoints()
    steps.controls()
    steps.solution()
    steps.effectiveness()
    if with_results:
        steps.results()
    return {kind: with_decimal_mark(text, tr) for kind, text in steps.page.written().items()}


class _Steps:
    def __init__(self, found: Strategies, tr: Translator) -> None:
        self.found, self.model, self.tr = found, found.model, tr
        self.conditions = found.problem.conditions
        self.page = Document(tr("Optimal control of the model {name}", name=self.model.name))
        self.number = partial(latex_number, tr=tr)
        taken = {*self.model.compartments, *self.model.parameters, *self.model.definitions}
        self.end, self.H = "t_f" if "T" in taken else "T", r"\mathcal{H}" if "H" in taken else "H"

    def problem(self) -> None:
        page, tr, problem = self.page, self.tr, self.found.problem
        control, start = self.conditions.control, problem.start.time
        page.step(tr("The problem"))
        page.say(tr("Find the controls that minimise the cost"))
        final = rf" + \left[{self._latex(control.final_cost)}\right]_{{t = {self.end}}}"
        page.show(
            rf"J = \int_{{{self.number(start)}}}^{{{self.end}}} "
            rf"\left({self._latex(control.cost)}\right) dt{final * (control.final_cost != 0)}, "
            rf"\qquad {self.end} = {self.number(start + problem.duration)}"
        )
        page.say(tr("subject to the model's equations and the bounds"))
        show_equations(page, self.model, tr)
        bounds = zip(control.variables, *problem.bounds, strict=True)
        page.show(
            r", \qquad ".join(
                rf"{self.number(lower)} \le {latex_name(name)}(t) \le {self.number(upper)}"
                for name, lower, upper in bounds
            ),
        )
        given = {
            latex_name(name): value
            for name, value in problem.start.values.items()
            if name not in (*control.variables, *self.model.definitions)
        } | {
            f"{latex_name(name)}({self.number(start)})": size
            for name, size in zip(self.model.compartments, problem.start.state, strict=True)
        }
        rows = [[Math(name), Math(self.number(value))] for name, value in given.items()]
        page.table([tr("Symbol"), tr("Value")], rows)

    def hamiltonian(self) -> None:
        page, tr = self.page, self.tr
        page.step(tr("The Hamiltonian"))
        page.say(
            tr(
                "By Pontryagin's minimum principle, each equation gets an adjoint variable: the "
                "cost that one more individual in that compartment would add."
            )
        )
        pairs = zip(self.conditions.adjoints, self.model.equations, strict=True)
        lines = [
            rf"{latex_name(adjoint.name)} \left({latex(self.model, grouped(self.model, f))}\right)"
            for adjoint, f in pairs
        ]
        page.show(*_summed(self.H, [self._latex(self.conditions.control.cost), *lines]))

    def adjoints(self) -> None:
        page, tr, conditions = self.page, self.tr, self.conditions
        page.step(tr("The adjoint equations"))
        names = [latex_name(adjoint.name) for adjoint in conditions.adjoints]
        parts = zip(names, self.model.compartments, conditions.adjoint_equations, strict=True)
        for name, state, change in parts:
            page.show(*self._equation(rf"\frac{{d{name}}}{{dt}} = -{self._slope(state)}", change))
        page.say(tr("The final state is free, so the transversality conditions are"))
        ends = zip(names, conditions.final_adjoints, strict=True)
        page.show(r", \quad ".join(f"{name}({self.end}) = {self._latex(x)}" for name, x in ends))

    def controls(self) -> None:
        page, tr = self.page, self.tr
        page.step(tr("The optimal controls"))
        page.say(tr("At each time, the controls minimise the Hamiltonian within their bounds."))
        items = self.conditions.characterisations.items()
        for (name, item), *bounds in zip(items, *self.found.problem.bounds, strict=True):
            page.show(*self._equation(self._slope(name), item.slope))
            self._characterise(name, item, *map(self.number, bounds))
        variables = self.conditions.variables
        if any(item.slope.has(*(u for u in variables if u.name != name)) for name, item in items):
            page.say(tr("The controls are coupled: these conditions must hold together."))

    def solution(self) -> None:
        page, tr, found = self.page, self.tr, self.found
        best = found.optima[found.together]
        page.step(tr("The forward-backward sweep"))
        page.say(
            tr(
                "The states are solved forward in time and the adjoints backward, both by the "
                "fourth-order Runge-Kutta method, on {count} intervals. The controls then move "
                "towards the values above, as far as lowers the cost, and the sweep is repeated. "
                "It converged in {sweeps} sweeps.",
                count=tr.number(len(best.times) - 1),
                sweeps=tr.number(best.sweeps),
            ),
            tr(
                "The cost is {cost} with the controls, and {without} without them.",
                cost=tr.number(best.trial.cost, 6),
                without=tr.number(found.optima[NO_CONTROL].trial.cost, 6),
            ),
            tr(
                "These conditions are necessary, not sufficient. The result is the best of "
                "several starts, and is not proved to be the best of all."
            ),
        )

    def effectiveness(self) -> None:
        page, tr, found = self.page, self.tr, self.found
        page.step(tr("Cost-effectiveness"))
        page.say(
            tr(
                "Each strategy is optimised with the other controls at their lower bounds. Cases "
                "are new infections of people. Spending is the part of the running cost that the "
                "controls add. In the order of cases averted, the ICER is the extra spending for "
                "each extra case averted, against the last strategy that is not dominated."
            )
        )
        page.say(*found.problem.start.caveats(tr))

    def results(self) -> None:
        page, tr, found = self.page, self.tr, self.found
        header, *rows = records.table(found, tr)
        page.table(header, rows)
        for sentence in (*records.standings(found, tr), *records.own_remarks(found, tr)):
            page.say(sentence)

    def _characterise(self, name: str, item: Characterisation, lower: str, upper: str) -> None:
        page, tr, best, slope = self.page, self.tr, latex_name(name) + "^*", self._slope(name)
        if item.kind == "linear":
            page.say(
                tr(
                    "The Hamiltonian is linear in this control, so this derivative is a switching "
                    "function. The control is at a bound, unless the function stays at zero."
                )
            )
            page.show(
                rf"{best} = \begin{{cases}} {upper}, & {slope} < 0 \\ "
                rf"{lower}, & {slope} > 0 \end{{cases}}"
            )
        elif item.formula is None:
            page.say(
                tr(
                    "The control is a root of this derivative or a bound, whichever gives the "
                    "lowest Hamiltonian. It is found numerically."
                )
            )
        else:
            page.say(tr("Where the Hamiltonian is convex in it, its root within the bounds gives"))
            page.show(
                rf"{best} = \min\left\{{{upper},\; \max\left\{{{lower},\; "
                rf"{self._latex(item.formula)}\right\}}\right\}}"
            )

    def _slope(self, by: str) -> str:
        return rf"\frac{{\partial {self.H}}}{{\partial {latex_name(by)}}}"

    def _latex(self, formula: sympy.Expr) -> str:
        return latex(self.model, with_plain_signs(with_definitions(self.model, formula)))

    def _equation(self, left: str, right: sympy.Expr) -> list[str]:
        lines, length = [sympy.S.Zero], 0
        for term in with_definitions(self.model, right).as_ordered_terms():
            length += sympy.count_ops(term) + 1
            if length > _LONGEST_LINE and lines[-1] != 0:
                lines, length = [*lines, sympy.S.Zero], sympy.count_ops(term) + 1
            lines[-1] += term
        return _summed(left, list(map(self._latex, lines)))


def _summed(left: str, parts: list[str]) -> list[str]:
    """A line for each part."""
    first, *rest = parts
    return [f"{left} = {first}", *(f"{{}} {'+ ' * (part[0] != '-')}{part}" for part in rest)]
