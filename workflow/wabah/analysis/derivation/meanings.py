"""RENAMED to Verdict.reason."""

from wabah.analysis.global_stability.verdicts import Verdict
from wabah.language.translation import Translator


def global_meaning(found: Verdict, tr: Translator) -> str:  # RENAMED
    return tr.message(found.reason)
