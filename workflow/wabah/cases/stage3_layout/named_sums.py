"""Adds up the columns that the user names together, as in `new_confirmed: "lokal + impor"`."""

from wabah.cases.stage2_grid.grid import Grid
from wabah.cases.stage3_layout.parts_across import summed
from wabah.cases.stage3_layout.picking import position_of
from wabah.cases.vocabulary.headers import folded
from wabah.config.table import TableOptions
from wabah.errors import WabahError
from wabah.messages import Message
from wabah.tables.series import COUNTS


def with_named_sums(grid: Grid, options: TableOptions) -> Grid:
    for role in COUNTS:
        header = options.columns.get(role, "")
        if " + " not in header or folded(header) in map(folded, grid.headers):
            continue
        key = f"columns.{role}"
        parts = [position_of(part, grid, key) for part in header.split(" + ")]
        if len(set(parts)) < len(parts):
            raise WabahError(Message("cases.column_named_twice", header=header).at(key=key))
        names = [grid.headers[at] for at in parts]
        grid = grid.with_column(" + ".join(names), summed(grid, parts, options.decimal_mark))
        grid = grid.reading(dict.fromkeys([*names, grid.headers[-1]], ""))
    return grid
