"""The report's sections, in their order."""

from collections.abc import Mapping, Sequence

from wabah.documents.document import Block, Section, Text
from wabah.documents.report.sections.backtest import backtest
from wabah.documents.report.sections.claims import claims
from wabah.documents.report.sections.comparison import comparison
from wabah.documents.report.sections.folders import folders
from wabah.documents.report.sections.models import models
from wabah.documents.report.sections.overview import overview
from wabah.documents.report.sections.parts import Report
from wabah.documents.report.sections.regions import regions
from wabah.documents.report.sections.scenarios import scenarios
from wabah.messages import Message
from wabah.models.model import Model

_SHOWN_BY_FOLDER = ("control", "sensitivity", "simulations")


def sections(
    report: Report, by_name: Mapping[str, Model], own_problems: Sequence[Message] = ()
) -> list[Block]:
    """One that has nothing to show is left out."""
    tr, build, titles = report.tr, report.build, report.titles
    outline = [
        ("overview", tr("Answers"), True, overview(report, own_problems)),
        ("comparison", tr("Model comparison"), report.answers, comparison(report)),
        ("regions", tr("Regions"), report.detailed, regions(report)),
        ("models", tr("Models"), build.done("analyze"), models(report, by_name)),
        ("scenarios", titles["scenarios"], build.done("scenario"), scenarios(report)),
        *(
            (name, titles[name], build.rows(name), folders(report, name))
            for name in _SHOWN_BY_FOLDER
        ),
        ("backtest", tr("Backtest"), build.rows("leaderboard"), backtest(report)),
        ("claims", titles["claims"], build.done("study"), claims(report)),
    ]
    return [Section(title, list(blocks), label) for label, title, shown, blocks in outline if shown]


def built_by(report: Report) -> Text:
    return report.tr(
        "Built by wabah {version} from {config}. The command wabah verify checks that no result "
        "has changed since.",
        version=report.build.done("config")[""].code["version"],
        config=report.build.json("config.json")["file"],
    )
