"""The canonical case table."""

from dataclasses import dataclass, field

import pandas as pd

from wabah.cases.ledger import Ledger
from wabah.cases.observations import Observations
from wabah.errors import WabahError
from wabah.messages import Message, joined
from wabah.tables.findings import Finding
from wabah.tables.periods import DAY, Period


@dataclass(frozen=True)
class CaseTable:
    """One region's counts as reported: no repair has touched `frame`.

    `frame` has one row a reported period, in order: `day` (since the first row), `date` (if known),
    whichever series exist (NaN for a blank), `new_confirmed` and the like where the file gave each
    period's count, `incomplete` if some period lacks a part (the share that it usually holds), and
    `row` (the line or sheet row in the raw file).
    """

    frame: pd.DataFrame
    population: float | None
    columns: dict[str, str]
    notes: list[Message]
    findings: list[Finding]
    period: Period = DAY
    guessed: dict[str, str] = field(default_factory=dict)  # settings that the table does not show
    ledger: Ledger = field(default_factory=Ledger)
    is_total: bool = False  # of the other regions of its panel

    def require_usable(self) -> "CaseTable":
        """This table, or an error that lists every finding that makes it unusable."""
        if errors := [finding for finding in self.findings if finding.severity == "error"]:
            raise WabahError(joined([error.placed for error in errors], "\n"))
        return self

    def observations(self, remedy: Message | None = None) -> Observations:
        """Of a usable table. `remedy` says how to give a population, if not as an argument."""
        if (population := self.require_usable().population) is None:
            remedy = remedy or Message("cases.pass_population")
            raise WabahError(Message("cases.no_population", remedy=remedy))
        return Observations(self.frame, population, self.period)
