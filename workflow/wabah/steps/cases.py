"""Takes one region's table from all that were read with it."""

from pathlib import PurePosixPath

from wabah.steps.context import Context
from wabah.steps.regions import INDEX, REGION, as_read


def run(context: Context) -> None:
    index, folder = context.input(INDEX), context.job.wildcards["region"]
    region = next((item for item in context.read_json(index) if item["folder"] == folder), None)
    if region is not None:
        context.write_json(context.own(REGION), region)
        for name, path in as_read(str(PurePosixPath(index).parent), folder).items():
            context.write(context.own(name), context.read(path))
