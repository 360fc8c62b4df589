"""How often the newest row of a real table is in doubt, and how often a flaw put there is found.

python tests/benchmarks/doubts.py TABLE.csv ...

The tables are those of backtest.py. Each region is cut at every 13th row.
"""

import sys
from collections import defaultdict

import numpy as np
from backtest import read_panel

from wabah.cases.stage8_checks.anomalies import doubts_in

FLAWS = {"x100": 100, "x10": 10, "a half": 0.5, "a tenth": 0.1, "zero": 0}


def is_doubted(days, counts, period):
    """Whether a doubt reaches into the last week or month."""
    columns = {"day": days, "confirmed": counts.cumsum(), "period": np.full(len(days), period)}
    if period > 1:
        columns["new_confirmed"] = counts
    return any(days[-1] - days[doubt.last] < 7 for doubt in doubts_in(columns))


def measure(path):
    found = defaultdict(list)
    for table in read_panel(path).values():
        known = table.with_frame(table.frame.dropna(subset="confirmed"))
        days, period = known.frame.day.to_numpy(float), table.period.days
        counts, week = np.diff(known.frame.confirmed, prepend=0), 7 if period == 1 else 1
        for end in range(21, len(days), 13):
            found["as published"].append(is_doubted(days[:end], counts[:end], period))
            if counts[end - 2 * week : end].reshape(2, week).sum(axis=1).min() < 50:
                continue
            for name, factor in FLAWS.items():
                flawed = counts[:end].astype(float)
                flawed[-1 if factor > 1 else -week :] *= factor
                found[name].append(is_doubted(days[:end], flawed, period))
    print(path, *(f"{name}: {np.mean(v):.1%} of {len(v)}" for name, v in found.items()), sep="\n  ")


if __name__ == "__main__":
    for path in sys.argv[1:]:
        measure(path)
