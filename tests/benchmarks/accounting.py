"""Counts how often real counts that were cut, split and relabelled at random keep their total.

python tests/benchmarks/accounting.py [FOLDER [TABLES]]
"""

import sys
from collections import Counter
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1]))
from split_counts import real_series, trials

DATA = Path(__file__).parents[3] / "shared/data"

if __name__ == "__main__":
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else DATA
    number = int(sys.argv[2]) if len(sys.argv) > 2 else 500
    found = trials(real_series(folder), np.random.default_rng(2024), number)
    print(dict(Counter(outcome for outcome, _, _ in found).most_common()))
