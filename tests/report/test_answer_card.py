"""The card of one region, from result tables that are written out here."""

import re
from collections import defaultdict

import pytest

from wabah.documents.document import Document
from wabah.documents.report.answers import answers
from wabah.documents.report.outputs import BuildOutputs
from wabah.documents.report.sections import card as cards
from wabah.documents.report.sections.parts import Report
from wabah.documents.writers.html import HtmlWriter
from wabah.language.translation import Translator

TASK = {"target": "wk inc case", "horizon": "1"}
ERRORS = {("a", "ensemble"): "31", ("a", "naive"): "47", ("b", "ensemble"): "88"}
TABLES = {
    "regions": [{"status": "ok", "period": "week", "last_date": "2024-05-19"}],
    "reproduction": [{"date": "2024-05-12", "value": "0.5", "lower": "0.4", "upper": "0.6"}],
    "forecasts": [TASK | {"model": "ensemble", "value": "200"}],
    "backtest": [
        TASK | {"region": region, "model": model, "metric": metric, "value": value, "n": "12"}
        for (region, model), mae in ERRORS.items()
        for metric, value in (("mae", mae), ("cover95", "0.75"))
    ],
}
JUMP = {
    "series": "confirmed",
    "check": "spike",
    "row": "21",
    "treatment": "kept",
    "message": "Odd.",
}


class Written(BuildOutputs):
    def __init__(self, tables):
        self.tables = tables
        super().__init__(None, {}, None)

    def _rows(self, table):
        return [defaultdict(str, {"region": "a"} | row) for row in self.tables.get(table, [])]


def card(**tables):
    build, tr = Written(TABLES | tables), Translator("en")
    found = answers(build)
    html = HtmlWriter(Document(""), tr).blocks(
        cards.card(Report(build, found, found, tr), found[0])
    )
    return " ".join(re.sub("<[^>]*>", "", html).split())


def test_the_errors_under_the_forecast_are_its_own_in_that_region():
    text = card()
    assert re.search(r"off by 31(\.0)? on average \(n = 12\)\. Repeating .* off by 47", text)
    assert "held 75.0 %" in text and "88" not in text


@pytest.mark.parametrize(
    ("bears_on", "has_trend", "is_shown"),
    [("trend", False, True), ("forecast", True, True), ("history", True, False)],
)
def test_a_row_in_doubt_stands_beside_the_answer(bears_on, has_trend, is_shown):
    text = card(doubts=[JUMP | {"bears_on": bears_on}])
    assert ("The epidemic is shrinking." in text) == has_trend
    assert ("If the jump is real" in text) != has_trend
    assert ("Row 21, new cases: Odd." in text) == is_shown
