"""The sections on R0, on its sensitivity, and on herd immunity."""

import math
from functools import partial

from wabah.analysis.notation import grouped, latex_name
from wabah.analysis.summary import PeriodicAnalysis
from wabah.analysis.thresholds.herd_immunity import EFFICACIES
from wabah.documents.derivations.builder import Builder, is_short
from wabah.documents.derivations.interpretation import herd_meaning, r0_meaning
from wabah.documents.document import Text, formula, latex_number
from wabah.messages import Message


def reproduction_section(builder: Builder) -> None:
    page, analysis = builder.page, builder.analysis
    generation = analysis.generation
    page.section(Message("derivation.reproduction_number"))
    page.paragraph(Message("derivation.split_of_equations", names=builder.model.infected))
    subsystem = generation.subsystem
    for letter, rates in (("F", subsystem.new_infections), ("V", subsystem.transitions)):
        column = rates.applyfunc(partial(grouped, builder.model))
        page.equations(rf"\mathcal{{{letter}}} = {builder.latex(column)}")
    if analysis.seasons:
        _periodic(builder, analysis.seasons)
    elif not math.isnan(analysis.r0):
        page.paragraph(Message("derivation.linearise"))
        page.equations(*builder.matrix("F", generation.F, analysis.matrices[0]))
        page.equations(*builder.matrix("V", generation.V, analysis.matrices[1]))
        page.paragraph(Message("derivation.spectral_radius"))
        holds = analysis.r0_formula is not None
        page.equations(
            *builder.matrix("K = F V^{-1}", generation.K if holds else None, analysis.matrices[2])
        )
        page.equations(builder.line("R_0", analysis.r0_formula, analysis.r0))
    page.paragraph(r0_meaning(analysis))


def _periodic(builder: Builder, seasons: PeriodicAnalysis) -> None:
    page, generation = builder.page, builder.analysis.generation
    page.paragraph(Message("derivation.linearise"))
    page.equations(
        *builder.matrix("F(t)", generation.F, None), *builder.matrix("V(t)", generation.V, None)
    )
    page.paragraph(Message("derivation.periodic_r0", period=formula(latex_number(seasons.period))))
    page.equations(
        r"\frac{dw}{dt} = \left(\frac{F(t)}{R_0} - V(t)\right) w",
        builder.line("R_0", None, builder.analysis.r0),
    )


def sensitivity_section(builder: Builder) -> None:
    page, analysis = builder.page, builder.analysis
    if analysis.sensitivities:
        page.section(Message("derivation.sensitivity"))
        page.paragraph(Message("derivation.sensitivity_definition"))
        page.equations(r"\Upsilon_p = \frac{\partial R_0}{\partial p} \cdot \frac{p}{R_0}")
        rows = [
            [
                formula(latex_name(item.parameter)),
                formula(builder.latex(item.formula)) if is_short(item.formula) else "",
                formula(latex_number(item.index)),
                "–" if math.isnan(item.critical) else formula(latex_number(item.critical)),
            ]
            for item in analysis.sensitivities
        ]
        page.table(
            [
                Message("derivation.parameter"),
                Message("derivation.formula"),
                Message("derivation.index"),
                Message("derivation.critical_value"),
            ],
            rows,
        )


def herd_immunity_section(builder: Builder) -> None:
    page, analysis = builder.page, builder.analysis
    herd = analysis.herd_immunity
    if analysis.is_threshold:
        page.section(Message("derivation.herd_immunity"))
        if herd.threshold > 0 and math.isclose(herd.threshold, 1 - 1 / analysis.r0):
            page.equations(rf"1 - \frac{{1}}{{R_0}} = {latex_number(herd.threshold)}")
        page.paragraph(herd_meaning(analysis))
    if herd.threshold > 0:
        rows: list[list[Text]] = [
            [f"{100 * e:.0f}", Message("experiment.four_digits", value=100 * herd.coverage(e))]
            for e in EFFICACIES
        ]
        page.table([Message("derivation.efficacy"), Message("derivation.critical_coverage")], rows)
