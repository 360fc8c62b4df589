"""RENAMED to wabah.documents.derivations.model."""

from wabah.analysis.derivation.document import Document, Math
from wabah.analysis.derivation.notation import (
    latex_equations,
    latex_name,
    latex_number,
)
from wabah.language.translation import Translator
from wabah.models.model import Model

_MOST_COLUMNS = 8


def show_equations(page: Document, model: Model, tr: Translator) -> None:
    """The groups' shares and contacts are symbols, with a table of their values."""
    shown = model.lettered() if model.lettered else model
    page.show(*latex_equations(shown))
    if shown is model:
        return
    share, contact = (
        x.name.split("_")[0] for x in (shown.groups[0].share, shown.groups[0].contacts[0])
    )
    page.say(
        tr(
            "{share} is group i's share of N. One person of group i has {contact} contacts "
            "with group j."
        ),
        share=Math(latex_name(f"{share}_i")),
        contact=Math(latex_name(f"{contact}_i_j")),
    )
    fitting = len(model.groups) if len(model.groups) <= _MOST_COLUMNS else 0
    titles = [f"{share}_i", *(f"{contact}_i_{j}" for j in range(1, fitting + 1))]
    rows = [
        [
            f"{i}. {group.name}",
            Math(latex_number(float(group.size), tr, 12)),
            *(Math(latex_number(float(x), tr)) for x in (group.share, *group.contacts[:fitting])),
        ]
        for i, group in enumerate(model.groups, 1)
    ]
    page.table([tr("Group i"), tr("Size"), *(Math(latex_name(title)) for title in titles)], rows)
    if not fitting:
        page.say(tr("The contacts are too many for a page. They stand in the model file."))
