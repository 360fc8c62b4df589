"""RENAMED to GlobalVerdict.reason."""

from wabah.analysis.global_stability.verdicts import GlobalVerdict
from wabah.language.translation import Translator


def global_meaning(found: GlobalVerdict, tr: Translator) -> str:  # RENAMED
    return tr.message(found.reason)
