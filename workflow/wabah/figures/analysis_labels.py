"""The titles and axis labels that the figures of an analysis share."""

import math
import textwrap
from collections.abc import Sequence

from wabah.analysis.summary import Analysis
from wabah.language.translation import Translator


def heading(subject: str, analysis: Analysis, tr: Translator) -> str:
    """A figure's title, which says so if the values are only examples."""
    words = f"{subject}: {analysis.model.name}"
    if not math.isnan(analysis.r0):
        words += f", R₀ = {tr.number(analysis.r0, 4)}"
    note = f"({tr('illustrative values')})" if analysis.illustrative else ""
    return textwrap.fill(words, 75) + ("\n" if len(words + note) > 75 and note else " ") + note


def sizes_of(names: Sequence[str], analysis: Analysis, tr: Translator) -> str:
    """An axis label for the sum of these compartments."""
    # With births that are no multiple of N, sizes are numbers even where N is 1.
    susceptible = analysis.generation.state(analysis.values)[0]
    in_shares = analysis.values["N"] == 1 and not susceptible > 1 + 1e-9
    total = textwrap.fill(" + ".join(names), 40)
    unit = tr("(population share)") if in_shares else tr("(number)")
    return total + ("\n" if len(total) > 18 else " ") + unit
