"""The bifurcation at R0 = 1, and Hopf points."""

from wabah.analysis.derivation.meanings import (
    bifurcation_meaning,
    hopf_meaning,
)
from wabah.analysis.derivation.worksheet import Worksheet


def bifurcation(sheet: Worksheet) -> None:
    page, tr = sheet.page, sheet.tr
    sentences, hopf = bifurcation_meaning(sheet.analysis, tr), hopf_meaning(sheet.analysis, tr)
    if sentences or hopf:
        page.step(tr("Bifurcation"))
    if sentences:
        page.say(
            tr(
                "The direction at R0 = 1 follows from the centre manifold (Castillo-Chavez "
                "and Song 2004)."
            ),
            *sentences,
        )
    page.say(*hopf)
