"""An analysis as it is printed in a terminal."""

import math
import textwrap
from collections.abc import Iterator, Sequence

from wabah.analysis.equilibria import Equilibrium
from wabah.analysis.notation import grouped, polynomial, text
from wabah.analysis.records import EFFICACIES
from wabah.analysis.remarks import (
    bifurcation_meaning,
    herd_meaning,
    r0_meaning,
    remarks,
    title,
    verdict,
)
from wabah.analysis.summary import Analysis
from wabah.language.translation import Translator

_WIDTH = 100
_LONGEST_FORMULA = 240
_ENGLISH = Translator()


def plain_text(analysis: Analysis) -> str:
    model, diagram = analysis.model, bifurcation_meaning(analysis, _ENGLISH)
    sections = [
        (f"Model {model.name}", _model(analysis)),
        ("Values (illustrative)" if analysis.illustrative else "Values", _values(analysis)),
        ("Basic reproduction number", _reproduction(analysis)),
        ("Herd immunity", _herd(analysis)),
        ("Sensitivity of R0", _sensitivity(analysis)),
        *((title(item, _ENGLISH), _equilibrium(item)) for item in analysis.equilibria),
    ]
    if not any(item.kind == "endemic" for item in analysis.equilibria):
        sections.append(("Endemic equilibrium", iter(["None was found."])))
    sections.append(("Bifurcation", iter(_wrapped(" ".join(diagram)))))
    notes = (line for note in remarks(analysis, _ENGLISH) for line in _wrapped(note, "- "))
    bodies = ((heading, "\n".join(lines)) for heading, lines in [*sections, ("Notes", notes)])
    return "\n\n".join(f"{head}\n{textwrap.indent(body, '  ')}" for head, body in bodies if body)


def _model(analysis: Analysis) -> Iterator[str]:
    model = analysis.model
    yield from _wrapped(model.description)
    for name, equation in zip(model.compartments, model.equations, strict=True):
        yield f"d{name}/dt = {text(grouped(model, equation))}"
    for name, meaning in model.definitions.items():
        yield f"where {name} = {text(meaning)}"


def _values(analysis: Analysis) -> Iterator[str]:
    model = analysis.model
    rows = [[n, _number(analysis.values[n]), p.description] for n, p in model.parameters.items()]
    yield from _table([*rows, ["N", _number(analysis.values["N"]), "population"]])
    yield f"Time is in {model.time_unit}s."


def _reproduction(analysis: Analysis) -> Iterator[str]:
    generation, formula = analysis.generation, analysis.r0_formula
    if not math.isnan(analysis.r0):
        yield f"At the disease-free state, for the infected {', '.join(analysis.model.infected)}:"
        for label, matrix in (
            ("F (new infections)", generation.F),
            ("V (transitions)", generation.V),
        ):
            rows = _table([list(map(text, row)) for row in matrix.tolist()])
            width = max(map(len, rows))
            for index, row in enumerate(rows):
                yield f"{'' if index else label:18} {' ' if index else '='} [ {row:{width}} ]"
        shown = "" if formula is None else f"{text(formula)} = "
        yield "R0 is the spectral radius of F V^-1:"
        yield f"R0 = {shown}{_number(analysis.r0)}"
    yield r0_meaning(analysis, _ENGLISH)


def _herd(analysis: Analysis) -> Iterator[str]:
    herd = analysis.herd_immunity
    if not math.isnan(herd.threshold):
        yield from _wrapped(herd_meaning(analysis, _ENGLISH))
    if herd.threshold > 0:
        efficacies = [f"{100 * efficacy:.0f} %" for efficacy in EFFICACIES]
        needed = [f"{100 * herd.coverage(efficacy):.1f} %" for efficacy in EFFICACIES]
        yield from _table([["efficacy", *efficacies], ["coverage", *needed]])


def _sensitivity(analysis: Analysis) -> Iterator[str]:
    if analysis.sensitivities:
        yield "A rise of 1 % in a parameter changes R0 by about its index, in percent."
        rows = [
            [item.parameter, f"{item.index:+.4g}" if item.index else " 0", _number(item.critical)]
            for item in sorted(analysis.sensitivities, key=lambda item: -abs(item.index))
        ]
        yield from _table([["parameter", "index", "value at which R0 = 1"], *rows])


def _equilibrium(equilibrium: Equilibrium) -> Iterator[str]:
    form = equilibrium.closed_form
    formulas = (form.in_terms or form.formula or {}) if form else {}
    rows = []
    for name, size in equilibrium.state.items():
        formula = formulas.get(name)
        trivial = formula is None or formula.is_number or text(formula) == name
        shown = "" if trivial or len(text(formula)) > _LONGEST_FORMULA else f"= {text(formula)}"
        rows.append([name, f"= {_number(size)}", shown])
    yield from _table(rows)
    if form and form.polynomial:
        unknown, coefficients = form.polynomial
        degree = len(coefficients) - 1
        if max(len(text(item)) for item in coefficients) <= _LONGEST_FORMULA:
            names = [f"c{power}" for power in range(degree, -1, -1)]
            yield f"where {unknown} is a root of {polynomial(unknown.name, names, '^%d')}, with"
            yield from (f"  c{degree - i} = {text(item)}" for i, item in enumerate(coefficients))
    if linear := equilibrium.linear:
        yield from _wrapped(", ".join(map(_number, linear.eigenvalues)), "Eigenvalues: ")
        yield from _wrapped(
            polynomial("x", list(map(_number, linear.polynomial)), "^%d"),
            "Characteristic polynomial: ",
        )
        column = [
            _number(float(row.entries[0])) + (f" (replaces a {row.repair})" if row.repair else "")
            for row in linear.routh.rows
        ]
        changes = f"; sign changes: {linear.routh.right}"
        yield from _wrapped(", ".join(column) + changes, "Routh-Hurwitz first column: ")
    yield from _wrapped(verdict(equilibrium, _ENGLISH))


def _number(value: complex) -> str:
    if value.imag:
        return f"{value.real + 0.0:.6g}{value.imag:+.6g}i"
    if math.isnan(value.real):
        return "none"
    return f"{value.real:.0f}" if 1e6 <= abs(value) < 1e12 else f"{value.real + 0.0:.6g}"


def _table(rows: Sequence[Sequence[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def _wrapped(sentence: str, lead: str = "") -> list[str]:
    hanging = "  " if lead else ""
    return textwrap.wrap(
        lead + sentence, _WIDTH - 2, subsequent_indent=hanging, break_on_hyphens=False
    )
