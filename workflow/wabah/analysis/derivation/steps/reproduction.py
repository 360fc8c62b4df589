"""R0 by the next-generation matrix, or by Floquet multipliers."""

import math
from functools import partial

from wabah.analysis.derivation.document import Math
from wabah.analysis.derivation.meanings import (
    r0_meaning,
)
from wabah.analysis.derivation.notation import (
    grouped,
)
from wabah.analysis.derivation.worksheet import Worksheet
from wabah.analysis.summary import Seasons


def reproduction(sheet: Worksheet) -> None:
    page, tr, analysis = sheet.page, sheet.tr, sheet.analysis
    generation = analysis.generation
    page.step(tr("The basic reproduction number"))
    page.say(
        tr(
            "The equations of the infected compartments ({names}) are split into new "
            "infections and all other transitions (van den Driessche and Watmough 2002):",
            names=", ".join(sheet.model.infected),
        )
    )
    for letter, rates in (("F", generation.new_infections), ("V", generation.transitions)):
        column = rates.applyfunc(partial(grouped, sheet.model))
        page.show(rf"\mathcal{{{letter}}} = {sheet.latex(column)}")
    if analysis.seasons:
        _periodic(sheet, analysis.seasons)
    elif not math.isnan(analysis.r0):
        page.say(
            tr(
                "Differentiate both by the infected compartments, and put in the disease-free "
                "state:"
            )
        )
        page.show(*sheet.matrix("F", generation.F, analysis.matrices[0]))
        page.show(*sheet.matrix("V", generation.V, analysis.matrices[1]))
        page.say(
            tr(
                "R0 is the spectral radius of the next-generation matrix, which is the "
                "largest modulus of its eigenvalues:"
            )
        )
        holds = analysis.r0_formula is not None
        page.show(
            *sheet.matrix("K = F V^{-1}", generation.K if holds else None, analysis.matrices[2])
        )
        page.show(sheet.line("R_0", analysis.r0_formula, analysis.r0))
    page.say(r0_meaning(analysis, tr))


def _periodic(sheet: Worksheet, seasons: Seasons) -> None:
    page, tr, generation = sheet.page, sheet.tr, sheet.analysis.generation
    page.say(
        tr("Differentiate both by the infected compartments, and put in the disease-free state:")
    )
    page.show(*sheet.matrix("F(t)", generation.F, None), *sheet.matrix("V(t)", generation.V, None))
    page.say(
        tr(
            "These repeat with the period {period}. R0 is the number at which the largest "
            "Floquet multiplier of the following equation is 1 (Wang and Zhao 2008). The "
            "multipliers are the eigenvalues of the matrix that takes its solutions one period on."
        ),
        period=Math(sheet.number(seasons.period)),
    )
    page.show(
        r"\frac{dw}{dt} = \left(\frac{F(t)}{R_0} - V(t)\right) w",
        sheet.line("R_0", None, sheet.analysis.r0),
    )
