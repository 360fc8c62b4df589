"""An analysis as it is printed in a terminal."""

import math
import textwrap
from collections.abc import Iterable, Iterator, Sequence

from wabah.analysis.equilibria.equilibrium import Equilibrium
from wabah.analysis.notation import grouped, polynomial, text
from wabah.analysis.summary import Analysis
from wabah.analysis.thresholds.herd_immunity import EFFICACIES
from wabah.documents.derivations.builder import LARGEST_MATRIX
from wabah.documents.derivations.interpretation import (
    EQUILIBRIUM_NAMES,
    TIME_UNITS,
    absence_meaning,
    bifurcation_meaning,
    floquet_meaning,
    herd_meaning,
    hopf_meaning,
    r0_meaning,
    stability_meaning,
)
from wabah.documents.derivations.notes import notes
from wabah.documents.derivations.warnings import warnings
from wabah.language.translation import Translator
from wabah.messages import Message, joined

_WIDTH = 100
_LONGEST_FORMULA = 240


def plain_text(analysis: Analysis, tr: Translator) -> str:
    bifurcation = joined([*bifurcation_meaning(analysis), *hopf_meaning(analysis)])
    values = tr("Values (illustrative)") if analysis.illustrative else tr("Values")
    sections: list[tuple[str, Iterable[str]]] = [
        (tr("Read this first"), _listed(warnings(analysis), tr)),
        (tr("Model {name}", name=analysis.model.name), _model(analysis, tr)),
        (values, _values(analysis, tr)),
        (tr("Basic reproduction number"), _reproduction(analysis, tr)),
        (tr("Herd immunity"), _herd(analysis, tr)),
        (tr("Sensitivity of R0"), _sensitivity(analysis, tr)),
        *(
            (tr.message(EQUILIBRIUM_NAMES[item.kind]), _equilibrium(item, analysis, tr))
            for item in analysis.equilibria
        ),
        (tr("Endemic equilibrium"), _paragraph(absence_meaning(analysis), tr)),
        (tr("Global stability"), _global(analysis, tr)),
        (tr("Bifurcation"), _paragraph(bifurcation, tr)),
        (tr("Notes"), _listed(notes(analysis), tr)),
    ]
    bodies = ((heading, "\n".join(lines)) for heading, lines in sections)
    return "\n\n".join(f"{head}\n{textwrap.indent(body, '  ')}" for head, body in bodies if body)


def _model(analysis: Analysis, tr: Translator) -> Iterator[str]:
    model = analysis.model
    yield from _wrapped(tr(model.description))
    for name, equation in zip(model.compartments, model.equations, strict=True):
        change = f"d{name}/dt" if model.order is None else f"D^({text(model.order)}) {name}"
        yield f"{change} = {text(grouped(model, equation))}"
    for name, meaning in model.definitions.items():
        yield tr("where {name} = {formula}", name=name, formula=text(meaning))


def _values(analysis: Analysis, tr: Translator) -> Iterator[str]:
    model, values = analysis.model, analysis.values
    rows = [[n, _number(values[n], tr), tr(p.description)] for n, p in model.parameters.items()]
    population = tr("population at the start") if "N" in model.definitions else tr("population")
    yield from _table([*rows, ["N", _number(values["N"], tr), population]])
    yield tr("The unit of time is one {unit}.", unit=TIME_UNITS[model.time_unit])


def _reproduction(analysis: Analysis, tr: Translator) -> Iterator[str]:
    generation, formula = analysis.generation, analysis.r0_formula
    infected = analysis.model.infected
    if not math.isnan(analysis.r0):
        if len(infected) <= LARGEST_MATRIX:
            yield tr("At the disease-free state, for the infected {names}:", names=infected)
            labels = [tr("F (new infections)"), tr("V (transitions)")]
            for label, matrix in zip(labels, (generation.F, generation.V), strict=True):
                rows = _table([list(map(text, row)) for row in matrix.tolist()])
                width, lead = max(map(len, rows)), label.ljust(max(map(len, labels))) + " ="
                for index, row in enumerate(rows):
                    yield f"{' ' * len(lead) if index else lead} [ {row:{width}} ]"
        if analysis.seasons:
            yield tr("R0 is the number at which F/R0 - V has a largest Floquet multiplier of 1:")
        else:
            yield tr("R0 is the spectral radius of F V^-1:")
        shown = "" if formula is None else f"{text(formula)} = "
        yield f"R0 = {shown}{_number(analysis.r0, tr)}"
    yield from _paragraph(r0_meaning(analysis), tr)
    if analysis.seasons and (found := analysis.seasons.disease_free):
        numbers = [_number(multiplier, tr) for multiplier in found.multipliers]
        yield from _series(tr("Floquet multipliers of the disease-free solution"), numbers, tr)
        yield from [tr.message(floquet_meaning(found))] * (not analysis.equilibria)


def _herd(analysis: Analysis, tr: Translator) -> Iterator[str]:
    herd = analysis.herd_immunity
    if analysis.is_threshold:
        yield from _paragraph(herd_meaning(analysis), tr)
    if herd.threshold > 0:
        efficacies = [f"{100 * efficacy:.0f} %" for efficacy in EFFICACIES]
        needed = [tr.separators(f"{100 * herd.coverage(e):.1f} %") for e in EFFICACIES]
        yield from _table([[tr("efficacy"), *efficacies], [tr("coverage"), *needed]])


def _sensitivity(analysis: Analysis, tr: Translator) -> Iterator[str]:
    if analysis.sensitivities:
        yield tr("A rise of 1 % in a parameter changes R0 by about its index, in percent.")
        rows = [
            [
                item.parameter,
                tr.separators(f"{item.index:+.4g}") if item.index else " 0",
                _number(item.critical, tr),
            ]
            for item in sorted(analysis.sensitivities, key=lambda item: -abs(item.index))
        ]
        yield from _table([[tr("Parameter"), tr("Index"), tr("Value at which R0 = 1")], *rows])


def _equilibrium(equilibrium: Equilibrium, analysis: Analysis, tr: Translator) -> Iterator[str]:
    form = equilibrium.closed_form
    formulas = form.shortest if form else {}
    rows = []
    for name, size in equilibrium.state.items():
        formula = formulas.get(name)
        trivial = formula is None or formula.is_number or text(formula) == name
        shown = "" if trivial or len(text(formula)) > _LONGEST_FORMULA else f"= {text(formula)}"
        rows.append([name, f"= {_number(size, tr)}", shown])
    yield from _table(rows)
    if form and form.polynomial:
        unknown, coefficients = form.polynomial
        degree = len(coefficients) - 1
        if max(len(text(item)) for item in coefficients) <= _LONGEST_FORMULA:
            equation = polynomial(unknown.name, [f"c{n}" for n in range(degree, -1, -1)], "^%d")
            yield tr("where {name} is a root of {equation}, with", name=unknown, equation=equation)
            yield from (f"  c{degree - i} = {text(item)}" for i, item in enumerate(coefficients))
    if roots := [_number(root, tr) for root in equilibrium.eigenvalues]:
        yield from _series(
            tr("Eigenvalues") if equilibrium.linear else tr("Rightmost roots"), roots, tr
        )
    if linear := equilibrium.linear:
        written = polynomial("x", [_number(size, tr) for size in linear.polynomial], "^%d")
        yield from _series(tr("Characteristic polynomial"), [written], tr)
    if routh := equilibrium.routh:
        repairs = {
            None: "",
            "zero row": " " + tr("(replaces a zero row)"),
            "leading zero": " " + tr("(replaces a leading zero)"),
        }
        column = [_number(float(row.entries[0]), tr) + repairs[row.repair] for row in routh.rows]
        column[-1] += "; " + tr("sign changes: {count}", count=routh.right)
        yield from _series(tr("Routh-Hurwitz first column"), column, tr)
    yield from _paragraph(stability_meaning(equilibrium, analysis), tr)


def _global(analysis: Analysis, tr: Translator) -> Iterator[str]:
    found = analysis.global_stability
    yield from _wrapped(
        tr.message(found.disease_free.reason), f"{tr('Disease-free equilibrium')}. "
    )
    yield from _wrapped(tr.message(found.endemic.reason), f"{tr('Endemic equilibrium')}. ")
    if found.disease_free.proof or found.endemic.proof:
        yield tr("--derivation md shows the proof, and the region in which it holds.")


def _number(value: complex, tr: Translator) -> str:
    if value.imag:
        return tr.separators(f"{value.real + 0.0:.6g}{value.imag:+.6g}i")
    if math.isnan(value.real):
        return tr("none")
    whole = 1e6 <= abs(value) < 1e12
    return tr.separators(f"{value.real:.0f}" if whole else f"{value.real + 0.0:.6g}")


def _series(label: str, items: Sequence[str], tr: Translator) -> list[str]:
    """A decimal comma asks for semicolons between numbers."""
    return _wrapped(("; " if "," in tr.number(0.5) else ", ").join(items), f"{label}: ")


def _listed(messages: Iterable[Message], tr: Translator) -> Iterator[str]:
    return (line for message in messages for line in _wrapped(tr.message(message), "- "))


def _paragraph(message: Message | None, tr: Translator) -> list[str]:
    return _wrapped(tr.message(message)) if message else []


def _table(rows: Sequence[Sequence[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def _wrapped(sentence: str, lead: str = "") -> list[str]:
    hanging = "  " if lead else ""
    return textwrap.wrap(
        lead + sentence, _WIDTH - 2, subsequent_indent=hanging, break_on_hyphens=False
    )
