"""Writes a folder that the report shows as it stands: figures, a derivation and their words."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from matplotlib.figure import Figure

from wabah.config.experiments import ExperimentOptions
from wabah.language.translation import Translator
from wabah.steps.context import Context
from wabah.steps.drawings import write_figure


@dataclass(frozen=True)
class Presentation:
    derivation: Mapping[str, str]
    """By suffix."""
    figures: Mapping[str, Figure]
    captions: Mapping[str, str]
    labels: Mapping[str, str]
    """Words for the codes in the table."""
    remarks: Sequence[str]
    illustrative: bool

    def write(self, context: Context, options: ExperimentOptions, tr: Translator) -> None:
        for suffix, text in self.derivation.items():
            context.write(context.own(f"derivation.{suffix}"), text.encode())
        for stem, figure in self.figures.items():
            write_figure(context, context.own(stem), figure)
        origin = (
            tr(
                "The model {model}, as fitted to {region}.",
                model=options.model,
                region=options.region,
            )
            if options.region
            else tr("The model {model}, at given values.", model=options.model)
        )
        wording = {
            "title": context.settings["name"],
            "description": f"{origin} {options.source}".strip(),
            "illustrative": self.illustrative,
            "figures": {stem: self.captions[stem] for stem in self.figures},
            "labels": self.labels,
            "remarks": self.remarks,
        }
        context.write_json(context.own("wording.json"), wording)
