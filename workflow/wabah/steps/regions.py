"""The regions that a job works on, and their files."""

from dataclasses import dataclass

import pandas as pd

from wabah.steps.context import Context
from wabah.steps.frames import read_frame, write_part

INDEX = "usable.json"


@dataclass(frozen=True)
class Region:
    name: str
    """Its name in the tables."""
    location: str
    """Its name in the input; it differs only if another region already has that name."""
    folder: str
    population: float
    dated: bool

    def path(self, *names: str) -> str:
        return "/".join(["regions", self.folder, *names])

    def read(self, context: Context, *names: str) -> pd.DataFrame:
        return read_frame(context, self.path(*names))

    def write_part(self, context: Context, table: str, rows: pd.DataFrame, *inner: str) -> None:
        rows = rows.assign(region=self.name)
        write_part(context, table, self.path(*inner), rows, region={self.name: self.folder})


def all_regions(context: Context) -> list[Region]:
    """Those with a usable table."""
    return [Region(**item) for path in context.named(INDEX) for item in context.read_json(path)]


def regions_with(context: Context, *names: str) -> list[Region]:
    """The job's share of the regions, less those for which an earlier step made no such file."""
    number, batches = context.settings.get("batch", (1, 1))
    regions = all_regions(context)
    share = regions[(number - 1) * len(regions) // batches : number * len(regions) // batches]
    return [region for region in share if region.path(*names) in context.inputs]
