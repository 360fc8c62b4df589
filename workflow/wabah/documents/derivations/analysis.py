"""The worked derivation of an analysis, against which a student can check a thesis."""

from wabah.analysis.summary import Analysis
from wabah.documents.derivations.builder import Builder
from wabah.documents.derivations.equilibria import equilibria_section
from wabah.documents.derivations.global_stability import global_stability_section
from wabah.documents.derivations.interpretation import bifurcation_meaning, hopf_meaning
from wabah.documents.derivations.invariant_region import invariant_region_section
from wabah.documents.derivations.local_stability import local_stability_section
from wabah.documents.derivations.model import model_section
from wabah.documents.derivations.notes import notes
from wabah.documents.derivations.thresholds import (
    herd_immunity_section,
    reproduction_section,
    sensitivity_section,
)
from wabah.documents.derivations.warnings import warnings
from wabah.documents.document import Document, given
from wabah.messages import Message


def analysis_derivation(analysis: Analysis) -> Document:
    builder, description = Builder(analysis), analysis.model.description
    for paragraph in (description and given(description), *warnings(analysis)):
        builder.page.paragraph(paragraph)
    for section in (
        model_section,
        invariant_region_section,
        equilibria_section,
        reproduction_section,
        local_stability_section,
        global_stability_section,
        sensitivity_section,
        herd_immunity_section,
        _bifurcation_section,
        _notes_section,
    ):
        section(builder)
    return builder.page


def _bifurcation_section(builder: Builder) -> None:
    direction, hopf = bifurcation_meaning(builder.analysis), list(hopf_meaning(builder.analysis))
    if direction or hopf:
        builder.page.section(Message("derivation.bifurcation"))
    if direction:
        builder.page.paragraph(Message("derivation.centre_manifold"), *direction)
    builder.page.paragraph(*hopf)


def _notes_section(builder: Builder) -> None:
    if found := notes(builder.analysis):
        builder.page.section(Message("derivation.notes"))
        for note in found:
            builder.page.paragraph(note)
