"""Whole builds, in seconds of wall time on two cores.

    python tests/benchmarks/builds.py [--against CHECKOUT] [--national FILE] [--only CASE ...]

With --against, each build is also run by that checkout of wabah, in turns, on the same files.
A time is the median of the repeats. Memory is the peak of the sum over a build's processes, in
which a page that they share counts once.
"""

import argparse
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import numpy as np
import pandas as pd
import psutil

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from projects import WABAH, Project, simulated_cases

HERE = Path(__file__).resolve().parents[2]
LIKE_A_PANEL = {"models": ["sird"], "fit_days": 56}


def own_table(folder):
    config = {"regions": {"north": {"data": "north.csv", "models": ["sird"]}}}
    Project.create(folder, config, north=simulated_cases(days=90))


def example(folder):
    Project(folder.parent).wabah("init", folder)


def provinces(folder, table):
    example(folder)
    shutil.copy(folder / "config/indonesia.yaml", folder / "config/config.yaml")
    shutil.copy(table, folder / "resources/cases/covid_19_indonesia_time_series_all.csv")


def simulated_tables(count):
    random = np.random.default_rng(count)
    return {
        f"simulated_{seed}": simulated_cases(
            seed, 120, int(10 ** random.uniform(5, 6.7)), random.uniform(0.1, 0.16)
        )
        for seed in range(count)
    }


def panel(folder, count):
    table = pd.concat(part.assign(place=name) for name, part in simulated_tables(count).items())
    entry = {"data": "table.csv", "region_column": "place", **LIKE_A_PANEL}
    Project.create(folder, {"panels": {"simulated": entry}}, table=table)


def entries(folder, count):
    tables = simulated_tables(count)
    regions = {name: {"data": f"{name}.csv", **LIKE_A_PANEL} for name in tables}
    Project.create(folder, {"regions": regions}, **tables)


def build(folder, checkout):
    """Seconds, and peak memory in GB."""
    env = os.environ | {"PYTHONPATH": str(checkout / "workflow")}
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    started, peak, status = time.perf_counter(), 0, None
    with psutil.Popen([*WABAH, "run", "--cores", "2"], cwd=folder, env=env, **quiet) as process:
        while status is None:
            with suppress(subprocess.TimeoutExpired, psutil.TimeoutExpired):
                status = process.wait(1)
            seconds = time.perf_counter() - started
            with suppress(psutil.Error):
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(member.memory_full_info().pss for member in family))
    if status:
        sys.exit(f"{checkout} failed to build {folder}")
    return seconds, peak / 1e9


def measure(name, make, checkouts, repeats):
    """Prints a line for a build from nothing and one for the next. Returns the first's seconds."""
    runs = {kind: {one: [] for one in checkouts} for kind in (name, "  then with nothing to do")}
    with tempfile.TemporaryDirectory() as scratch:
        make(Path(scratch, "files"))
        for checkout in checkouts * repeats:
            folder = shutil.copytree(Path(scratch, "files"), Path(scratch, "project"))
            for of_kind in runs.values():
                of_kind[checkout].append(build(folder, checkout))
            shutil.rmtree(folder)
    for kind, of_kind in runs.items():
        medians = np.median(list(of_kind.values()), axis=1)
        cells = [f"{seconds:7.1f} s {memory:5.2f} GB" for seconds, memory in medians]
        ratios = [f"ratio {medians[0, 0] / seconds:.2f}" for seconds in medians[1:, 0]]
        print(f"{kind:26}", *cells, *ratios, sep="   ", flush=True)
    return statistics.median(seconds for seconds, _ in runs[name][HERE])


def main(against, national, only, repeats, regions):
    checkouts = [HERE, *([against.resolve()] if against else [])]
    for checkout in checkouts:
        subprocess.run([sys.executable, "-m", "compileall", "-q", checkout / "workflow"])
    print("Columns:", *checkouts)
    if "table" in only:
        measure("one region's own table", own_table, checkouts, repeats)
    if "example" in only:
        measure("the example", example, checkouts, repeats)
    if "provinces" in only and national:
        measure("34 provinces", lambda folder: provinces(folder, national), checkouts, 1)
    if "entries" in only:
        one = measure(f"a panel of {regions}", lambda at: panel(at, regions), checkouts, 1)
        many = measure(f"{regions} entries", lambda at: entries(at, regions), checkouts, 1)
        print(f"The entries take {many / one:.2f} times as long as the panel.")
    if "large" in only:
        measure("a panel of 514", lambda folder: panel(folder, 514), checkouts, 1)


if __name__ == "__main__":
    usual = ["table", "example", "provinces", "entries"]
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--against", metavar="CHECKOUT", type=Path, help="another wabah")
    parser.add_argument("--national", metavar="FILE", help="the table of config/indonesia.yaml")
    parser.add_argument("--only", nargs="+", choices=[*usual, "large"], default=usual)
    parser.add_argument("--repeats", type=int, default=3, help="of the two short builds")
    parser.add_argument("--regions", type=int, default=50, help="of the case `entries`")
    main(**vars(parser.parse_args()))
