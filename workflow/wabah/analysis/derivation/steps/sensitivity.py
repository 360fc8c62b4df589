"""What moves R0, and the immunity that brings it to 1."""

import math

from wabah.analysis.derivation.document import Math
from wabah.analysis.derivation.meanings import (
    herd_meaning,
)
from wabah.analysis.derivation.notation import (
    latex_name,
)
from wabah.analysis.derivation.worksheet import Worksheet, is_short
from wabah.analysis.thresholds.herd_immunity import EFFICACIES


def sensitivity(sheet: Worksheet) -> None:
    page, tr, analysis = sheet.page, sheet.tr, sheet.analysis
    if analysis.sensitivities:
        page.step(tr("Sensitivity of R0"))
        page.say(
            tr(
                "A rise of 1 % in a parameter changes R0 by about its index, in percent. The "
                "other parameters keep their values."
            )
        )
        page.show(r"\Upsilon_p = \frac{\partial R_0}{\partial p} \cdot \frac{p}{R_0}")
        rows = [
            [
                Math(latex_name(item.parameter)),
                Math(sheet.latex(item.formula)) if is_short(item.formula) else "",
                Math(sheet.number(item.index)),
                "–" if math.isnan(item.critical) else Math(sheet.number(item.critical)),
            ]
            for item in analysis.sensitivities
        ]
        page.table([tr("Parameter"), tr("Formula"), tr("Index"), tr("Value at which R0 = 1")], rows)


def herd_immunity(sheet: Worksheet) -> None:
    page, tr, analysis = sheet.page, sheet.tr, sheet.analysis
    herd = analysis.herd_immunity
    if analysis.is_threshold:
        page.step(tr("Herd immunity"))
        if herd.threshold > 0 and math.isclose(herd.threshold, 1 - 1 / analysis.r0):
            page.show(rf"1 - \frac{{1}}{{R_0}} = {sheet.number(herd.threshold)}")
        page.say(herd_meaning(analysis, tr))
    if herd.threshold > 0:
        rows = [[tr.number(100 * e), tr.number(100 * herd.coverage(e), 4)] for e in EFFICACIES]
        page.table([tr("Efficacy (%)"), tr("Critical coverage (%)")], rows)
