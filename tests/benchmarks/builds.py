"""Whole builds, in wall time on two cores and in units of U.

    python tests/benchmarks/builds.py [--national FILE] [--regions 51 514]

U is the time to import pandas, scipy.integrate, lmfit, matplotlib.pyplot and pandera.pandas.
Memory is the peak of the resident sizes of a build's processes, added up.
"""

import argparse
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

IMPORTS = "import pandas, scipy.integrate, lmfit, matplotlib.pyplot, pandera.pandas"


def measure(command, folder=None):
    """Seconds, and peak memory in GB."""
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    started, peak = time.perf_counter(), 0
    with psutil.Popen(command, cwd=folder, **quiet) as process:
        while True:
            try:
                status = process.wait(0.25)
                break
            except psutil.TimeoutExpired:
                with suppress(psutil.NoSuchProcess):
                    family = [process, *process.children(recursive=True)]
                    peak = max(peak, sum(member.memory_info().rss for member in family))
    if status:
        sys.exit(f"{command} failed in {folder}")
    return time.perf_counter() - started, peak / 1e9


def build(project, *words):
    return measure([*WABAH, "run", "--cores", "2", *words], project.folder)


def example_project(folder):
    Project(folder.parent).wabah("init", folder)
    return Project(folder)


def shipped(scratch, unit):
    times = {"cold build": [], "nothing to do": [], "one more region": []}
    for repeat in range(3):
        project = example_project(scratch / f"shipped-{repeat}")
        times["cold build"].append(build(project)[0])
        times["nothing to do"].append(build(project)[0])
        simulated_cases(days=61).to_csv(project / "simulated.csv", index=False)
        config = project.config
        config["regions"]["simulated"] = {"data": "simulated.csv"}
        project.configure(config)
        times["one more region"].append(build(project)[0])
    for name, seconds in times.items():
        median = statistics.median(seconds)
        print(f"{name}: {median:.1f} s = {median / unit:.2f} U", flush=True)


def simulated_panel(scratch, count):
    random = np.random.default_rng(count)
    parts = [
        simulated_cases(seed, 120, int(10 ** random.uniform(5, 6.7)), random.uniform(0.1, 0.16))
        for seed in range(count)
    ]
    table = pd.concat(part.assign(place=f"Simulated {n}") for n, part in enumerate(parts))
    config = {"panels": {"simulated": {"data": "table.csv", "region_column": "place"}}}
    seconds, memory = build(Project.create(scratch / f"panel-{count}", config, table=table))
    print(
        f"{count} simulated regions: {seconds:.0f} s, {seconds / count:.2f} s each, {memory:.2f} GB"
    )
    return seconds / count


def provinces(scratch, unit, national):
    project = example_project(scratch / "provinces")
    table = project / "resources/cases/covid_19_indonesia_time_series_all.csv"
    table.symlink_to(Path(national).resolve())
    seconds, memory = build(project, "--configfile", "config/indonesia.yaml")
    size = (project / "results/report.html").stat().st_size / 1e6
    print(
        f"34 provinces: {seconds:.0f} s = {seconds / unit:.0f} U, {memory:.2f} GB; "
        f"report {size:.1f} MB"
    )


def main(national=None, regions=(51, 514)):
    unit = statistics.median(measure([sys.executable, "-c", IMPORTS])[0] for _ in range(5))
    print(f"U = {unit:.2f} s")
    with tempfile.TemporaryDirectory() as scratch:
        shipped(Path(scratch), unit)
        if national:
            provinces(Path(scratch), unit, national)
        if regions:
            each = [simulated_panel(Path(scratch), count) for count in regions]
            print(
                f"time per region, {regions[-1]} against {regions[0]}: {each[-1] / each[0]:.2f} x"
            )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--national", metavar="FILE", help="the table of config/indonesia.yaml")
    parser.add_argument("--regions", metavar="N", type=int, nargs="*", default=(51, 514))
    main(**vars(parser.parse_args()))
