"""The method and the results of a global sensitivity analysis, as a thesis states them."""

import math

from wabah.analysis.notation import latex_name
from wabah.documents.derivations.interpretation import TIME_UNITS
from wabah.documents.document import Document, formula, latex_number
from wabah.messages import Message, verbatim
from wabah.sensitivity.rank_correlation import SIGNIFICANCE_LEVEL
from wabah.sensitivity.results import OUTCOME_LABELS, notes, quantiles
from wabah.sensitivity.sampling import GlobalSensitivity

SENSITIVITY_CAPTIONS = {
    "prcc": Message("experiment.prcc_caption"),
    "contour": Message("experiment.contour_caption"),
    "sweep": Message("experiment.sweep_caption"),
}


def sensitivity_derivation(found: GlobalSensitivity, with_notes: bool = True) -> Document:
    """The report shows the notes itself."""
    page = Document(Message("global_sensitivity.title", name=found.model.name))
    page.section(Message("global_sensitivity.samples_heading"))
    page.paragraph(
        sample_description(found),
        Message("global_sensitivity.latin_hypercube", seed=found.options.seed),
    )
    sizes = zip(found.model.compartments, found.outcomes.start.state, strict=True)
    page.equations(r", \quad ".join(f"{latex_name(n)} = {latex_number(size)}" for n, size in sizes))
    page.table(
        [
            Message("global_sensitivity.outcome"),
            Message("global_sensitivity.median"),
            Message("global_sensitivity.lower_quantile"),
            Message("global_sensitivity.upper_quantile"),
        ],
        [
            [label, *map(_rounded, quantiles(found.results[outcome]))]
            for outcome, label in OUTCOME_LABELS.items()
        ],
    )
    page.section(Message("global_sensitivity.prcc_heading"))
    page.paragraph(Message("global_sensitivity.prcc"))
    page.equations(
        r"r_j = \mathrm{corr}\left(x_j - \hat{x}_j,\; y - \hat{y}\right), \qquad "
        r"t_j = r_j \sqrt{\frac{n - k - 1}{1 - r_j^2}}"
    )
    header, *rows = prcc_table(found)
    names = (formula(latex_name(name)) for name in found.ranges)
    page.table(header, [[name, *row[1:]] for name, row in zip(names, rows, strict=True)])
    page.paragraph(Message("global_sensitivity.legend"))
    for note in notes(found) if with_notes else found.outcomes.start.caveats():
        page.paragraph(note)
    return page


def sample_description(found: GlobalSensitivity) -> Message:
    return Message(
        "global_sensitivity.description",
        samples=found.options.samples,
        unit=TIME_UNITS[found.model.time_unit],
        duration=found.outcomes.duration,
    )


def prcc_table(found: GlobalSensitivity) -> list[list[Message]]:
    """With the header first."""
    header = [
        Message("derivation.parameter"),
        Message("global_sensitivity.lowest"),
        Message("global_sensitivity.highest"),
        *OUTCOME_LABELS.values(),
    ]
    return [header] + [
        [
            verbatim(name),
            *map(_rounded, ends),
            *(_prcc(item.value[i], item.p_value[i]) for item in found.correlations.values()),
        ]
        for i, (name, ends) in enumerate(found.ranges.items())
    ]


def _prcc(value: float, p_value: float) -> Message:
    shown, mark = "–" if math.isnan(value) else value, "*" if p_value < SIGNIFICANCE_LEVEL else " "
    return Message("global_sensitivity.prcc_cell", value=shown, mark=mark)


def _rounded(value: float) -> Message:
    return Message("experiment.four_digits", value=value)
