"""The optimality system, step by step, and the words that go with its results."""

import sympy

from wabah.analysis.notation import grouped, latex, latex_name, with_definitions
from wabah.analysis.symbolic.formulas import with_plain_signs
from wabah.control.conditions import Characterisation
from wabah.control.results import solution_notes, standings, strategy_label
from wabah.control.strategies import NO_CONTROL, Strategies
from wabah.documents.derivations.model import show_equations
from wabah.documents.derivations.simulation import show_values
from wabah.documents.document import Document, latex_number
from wabah.messages import Message

QUANTITY_LABELS = {
    "cost": Message("control.cost"),
    "cases": Message("control.cases"),
    "cases_averted": Message("control.cases_averted"),
    "spending": Message("control.spending"),
    "icer": Message("control.icer"),
}
CONTROL_CAPTIONS = {
    "controls": Message("experiment.controls_caption"),
    "compartments": Message("experiment.compartments_caption"),
    "effectiveness": Message("experiment.effectiveness_caption"),
}
_LONGEST_LINE = 26
"""Operations in a line of a sum."""


def control_derivation(found: Strategies, with_results: bool = True) -> Document:
    """The report shows the results itself."""
    sections = _Sections(found)
    sections.problem()
    sections.hamiltonian()
    sections.adjoints()
    sections.controls()
    sections.solution()
    sections.effectiveness()
    if with_results:
        header, *rows = strategies_table(found)
        sections.page.table(header, rows)
        for note in (*standings(found), *solution_notes(found)):
            sections.page.paragraph(note)
    return sections.page


def strategies_table(found: Strategies) -> list[list[Message]]:
    """With the header first."""
    return [[Message("control.strategy"), *QUANTITY_LABELS.values()]] + [
        [
            strategy_label(name),
            *(Message("experiment.six_digits", value=x) for x in found.quantities(name).values()),
        ]
        for name in found.in_order
    ]


class _Sections:
    def __init__(self, found: Strategies) -> None:
        self.found, self.model, self.conditions = found, found.model, found.problem.conditions
        self.page = Document(Message("control.title", name=self.model.name))
        taken = {*self.model.compartments, *self.model.parameters, *self.model.definitions}
        self.end, self.H = "t_f" if "T" in taken else "T", r"\mathcal{H}" if "H" in taken else "H"

    def problem(self) -> None:
        page, problem = self.page, self.found.problem
        control, start = self.conditions.control, problem.start.time
        page.section(Message("control.problem_heading"))
        page.paragraph(Message("control.objective"))
        final = rf" + \left[{self._latex(control.final_cost)}\right]_{{t = {self.end}}}"
        page.equations(
            rf"J = \int_{{{latex_number(start)}}}^{{{self.end}}} "
            rf"\left({self._latex(control.cost)}\right) dt{final * (control.final_cost != 0)}, "
            rf"\qquad {self.end} = {latex_number(start + problem.duration)}"
        )
        page.paragraph(Message("control.constraints"))
        show_equations(page, self.model)
        bounds = zip(control.variables, *problem.bounds, strict=True)
        page.equations(
            r", \qquad ".join(
                rf"{latex_number(lower)} \le {latex_name(name)}(t) \le {latex_number(upper)}"
                for name, lower, upper in bounds
            )
        )
        values = {n: x for n, x in problem.start.values.items() if n not in control.variables}
        sizes = dict(zip(self.model.compartments, problem.start.state, strict=True))
        show_values(page, self.model, values, sizes, start)

    def hamiltonian(self) -> None:
        page = self.page
        page.section(Message("control.hamiltonian_heading"))
        page.paragraph(Message("control.hamiltonian"))
        pairs = zip(self.conditions.adjoints, self.model.equations, strict=True)
        lines = [
            rf"{latex_name(adjoint.name)} \left({latex(self.model, grouped(self.model, f))}\right)"
            for adjoint, f in pairs
        ]
        page.equations(*_summed(self.H, [self._latex(self.conditions.control.cost), *lines]))

    def adjoints(self) -> None:
        page, conditions = self.page, self.conditions
        page.section(Message("control.adjoints_heading"))
        names = [latex_name(adjoint.name) for adjoint in conditions.adjoints]
        parts = zip(names, self.model.compartments, conditions.adjoint_equations, strict=True)
        for name, state, change in parts:
            page.equations(
                *self._equation(rf"\frac{{d{name}}}{{dt}} = -{self._slope(state)}", change)
            )
        page.paragraph(Message("control.transversality"))
        ends = zip(names, conditions.final_adjoints, strict=True)
        page.equations(
            r", \quad ".join(f"{name}({self.end}) = {self._latex(x)}" for name, x in ends)
        )

    def controls(self) -> None:
        page = self.page
        page.section(Message("control.controls_heading"))
        page.paragraph(Message("control.minimum_condition"))
        items = self.conditions.characterisations.items()
        for (name, item), *bounds in zip(items, *self.found.problem.bounds, strict=True):
            page.equations(*self._equation(self._slope(name), item.slope))
            self._characterise(name, item, *map(latex_number, bounds))
        variables = self.conditions.variables
        if any(item.slope.has(*(u for u in variables if u.name != name)) for name, item in items):
            page.paragraph(Message("control.coupled"))

    def solution(self) -> None:
        best, without = (self.found.optima[name] for name in (self.found.all_controls, NO_CONTROL))
        self.page.section(Message("control.sweep_heading"))
        self.page.paragraph(
            Message("control.sweep", intervals=len(best.times) - 1, sweeps=best.sweeps),
            Message("control.costs", cost=best.trial.cost, without=without.trial.cost),
            Message("control.only_necessary"),
        )

    def effectiveness(self) -> None:
        page, found = self.page, self.found
        page.section(Message("control.effectiveness_heading"))
        page.paragraph(Message("control.effectiveness"))
        page.paragraph(*found.problem.start.caveats())

    def _characterise(self, name: str, item: Characterisation, lower: str, upper: str) -> None:
        page, best, slope = self.page, latex_name(name) + "^*", self._slope(name)
        if item.kind == "linear":
            page.paragraph(Message("control.linear"))
            page.equations(
                rf"{best} = \begin{{cases}} {upper}, & {slope} < 0 \\ "
                rf"{lower}, & {slope} > 0 \end{{cases}}"
            )
        elif item.formula is None:
            page.paragraph(Message("control.implicit"))
        else:
            page.paragraph(Message("control.explicit"))
            page.equations(
                rf"{best} = \min\left\{{{upper},\; \max\left\{{{lower},\; "
                rf"{self._latex(item.formula)}\right\}}\right\}}"
            )

    def _slope(self, by: str) -> str:
        return rf"\frac{{\partial {self.H}}}{{\partial {latex_name(by)}}}"

    def _latex(self, expression: sympy.Expr) -> str:
        return latex(self.model, with_plain_signs(with_definitions(self.model, expression)))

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
