"""A worked derivation, step by step, against which a student can check a thesis."""

from wabah.analysis.derivation.notation import with_decimal_mark
from wabah.analysis.derivation.remarks import remarks, warnings
from wabah.analysis.derivation.steps.bifurcation import bifurcation
from wabah.analysis.derivation.steps.equations import equations
from wabah.analysis.derivation.steps.equilibria import equilibria
from wabah.analysis.derivation.steps.global_stability import global_stability
from wabah.analysis.derivation.steps.local_stability import local_stability
from wabah.analysis.derivation.steps.region import region
from wabah.analysis.derivation.steps.reproduction import reproduction
from wabah.analysis.derivation.steps.sensitivity import herd_immunity, sensitivity
from wabah.analysis.derivation.worksheet import Worksheet
from wabah.analysis.summary import Analysis
from wabah.language.translation import Translator

_STEPS = (
    equations,
    region,
    equilibria,
    reproduction,
    local_stability,
    global_stability,
    sensitivity,
    herd_immunity,
    bifurcation,
)


def derivation(analysis: Analysis, tr: Translator) -> dict[str, str]:
    """The document as Markdown ("md") and as LaTeX ("tex")."""
    sheet, first = Worksheet(analysis, tr), warnings(analysis, tr)
    for paragraph in (tr(analysis.model.description), *first):
        sheet.page.say(paragraph)
    for step in _STEPS:
        step(sheet)
    if notes := remarks(analysis, tr)[len(first) :]:
        sheet.page.step(tr("Notes"))
        for note in notes:
            sheet.page.say(note)
    return {kind: with_decimal_mark(text, tr) for kind, text in sheet.page.written().items()}
