"""The derivation of an analysis as text."""

from wabah.documents.derivations.analysis import analysis_derivation
from wabah.documents.writers.markdown import markdown
from wabah.language.translation import Translator


def derivation_text(analysis, language="en", write=markdown):
    return write(analysis_derivation(analysis), Translator(language))
