"""The method and the results of a global sensitivity analysis, as a thesis states them."""

from wabah.analysis.derivation.document import Document, Math
from wabah.analysis.derivation.notation import latex_name, latex_number
from wabah.language.translation import Translator
from wabah.sensitivity import records
from wabah.sensitivity.sampling import GlobalSensitivity


def derivation(
    found: GlobalSensitivity, tr: Translator, with_remarks: bool = True
) -> dict[str, str]:
    """The document as Markdown ("md") and as LaTeX ("tex"). A report has its own remarks."""
    page = Document(tr("Global sensitivity of the model {name}", name=found.model.name))
    page.step(tr("The samples"))
    page.say(
        records.description(found, tr),
        tr(
            "Each parameter's range is cut into as many equal parts as there are samples. One "
            "value is drawn from each part, and the values are paired at random, with the seed "
            "{seed}. The runs start from",
            seed=found.options.seed,
        ),
    )
    sizes = zip(found.model.compartments, found.outcomes.start.state, strict=True)
    page.show(r", \quad ".join(f"{latex_name(n)} = {latex_number(size, tr)}" for n, size in sizes))
    page.table(
        [tr("Outcome"), tr("Median"), tr("2.5 % quantile"), tr("97.5 % quantile")],
        [
            [label, *(tr.number(x, 4) for x in records.spread(found.results[outcome]))]
            for outcome, label in records.outcome_labels(tr).items()
        ],
    )
    page.step(tr("Partial rank correlation"))
    page.say(
        tr(
            "All values are replaced by their ranks. The ranks of one parameter, and those of the "
            "outcome, are each regressed on the ranks of the other parameters. The PRCC is the "
            "correlation of the two residuals. With n samples and k parameters, it is tested by "
            "Student's t with n - k - 1 degrees of freedom:"
        )
    )
    page.show(
        r"r_j = \mathrm{corr}\left(x_j - \hat{x}_j,\; y - \hat{y}\right), \qquad "
        r"t_j = r_j \sqrt{\frac{n - k - 1}{1 - r_j^2}}"
    )
    header, *rows = records.table(found, tr)
    page.table(header, [[Math(latex_name(name)), *cells] for name, *cells in rows])
    page.say(records.legend(tr))
    for sentence in (
        records.remarks(found, tr) if with_remarks else found.outcomes.start.caveats(tr)
    ):
        page.say(sentence)
    return page.written()
