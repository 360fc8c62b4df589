"""The regions that a job works on, and their files."""

from dataclasses import dataclass

import pandas as pd

from wabah.cases.observations import Observations
from wabah.steps.context import Context
from wabah.steps.frames import read_frame, read_shared_frame, write_part
from wabah.tables.periods import PERIODS

INDEX, REGION = "usable.json", "region.json"


@dataclass(frozen=True)
class StoredRegion:
    """A region whose table was read into the results."""

    name: str
    """Its name in the tables."""
    location: str
    """Its name in the input; it differs only if another region already has that name."""
    folder: str
    population: float
    dated: bool
    period: str

    def path(self, *names: str) -> str:
        return "/".join(["regions", self.folder, *names])

    def read(self, context: Context, *names: str) -> pd.DataFrame:
        return read_frame(context, self.path(*names))

    def rows_of(self, context: Context, path: str) -> pd.DataFrame:
        """Its rows of a table of its panel."""
        return read_shared_frame(context, path).loc[lambda rows: rows["region"] == self.name]

    def observations(self, context: Context, file_name: str) -> Observations:
        return Observations(self.read(context, file_name), self.population, PERIODS[self.period])

    def write_part(self, context: Context, table: str, rows: pd.DataFrame, *inner: str) -> None:
        rows = rows.assign(region=self.name)
        write_part(context, table, self.path(*inner), rows, region={self.name: self.folder})


def as_read(panel_folder: str, folder: str) -> dict[str, str]:
    """Where a region's files wait between the reading of its panel and its own job."""
    inner = f"{panel_folder}/read/{folder}"
    return {"cases.csv": f"{inner}.csv", "reading.json": f"{inner}.json"}


def all_regions(context: Context) -> list[StoredRegion]:
    """Those with a usable table, in the panels that the rule names."""
    return [
        StoredRegion(**item) for path in context.named(INDEX) for item in context.read_json(path)
    ]


def region_of(context: Context) -> StoredRegion:
    """The one that the job works on."""
    return StoredRegion(**context.read_json(context.input(REGION)))
