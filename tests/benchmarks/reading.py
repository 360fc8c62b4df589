"""Times the reader on the national file and on one ten times as long, in CPU seconds.

python tests/benchmarks/reading.py [covid_19_indonesia_time_series_all.csv]
"""

import csv
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from wabah.cases.observations import Observations
from wabah.cases.reader import read_cases, read_panel
from wabah.cases.repairs import repaired
from wabah.config.table import RepairPolicy, TableOptions

NATIONAL = Path(__file__).parents[3] / "shared/data/covid_19_indonesia_time_series_all.csv"


def cpu_seconds(work, repeats=3):
    def spent():
        children = resource.getrusage(resource.RUSAGE_CHILDREN)
        return time.process_time() + children.ru_utime + children.ru_stime

    times = []
    for _ in range(repeats):
        before = spent()
        work()
        times.append(spent() - before)
    return min(times)


def python(*arguments):
    subprocess.run([sys.executable, *map(str, arguments)], check=True, capture_output=True)


def write_ten_times(source, target):
    """Each location again under nine other names."""
    with source.open(newline="") as lines:
        header, *rows = csv.reader(lines)
    at = header.index("Location")
    with target.open("w", newline="") as out:
        writer = csv.writer(out)
        writer.writerow(header)
        for suffix in ("", *(f" {copy}" for copy in range(2, 11))):
            writer.writerows([*row[:at], row[at] + suffix, *row[at + 1 :]] for row in rows)


def main(path):
    works = {
        "wabah check, one province, with imports": lambda file: python(
            "-m", "wabah", "check", file, "--where", "Location=Riau"
        ),
        "read_cases, one province": lambda file: read_cases(
            file, TableOptions(where={"Location": "Riau"})
        ),
        "read_panel, every location": lambda file: read_panel(file, TableOptions(), "Location", []),
    }
    with tempfile.TemporaryDirectory() as folder:
        longer = Path(folder) / "ten-times.csv"
        write_ten_times(path, longer)
        for name, work in works.items():
            once = cpu_seconds(lambda work=work: work(path))
            tenfold = cpu_seconds(lambda work=work: work(longer), repeats=2)
            print(f"{name}: {once:.2f} s; ten times: {tenfold / once:.1f} x")
    cases = read_cases(path, TableOptions(where={"Location": "DKI Jakarta"}))
    thousand = cpu_seconds(
        lambda: [
            repaired(Observations(cases.frame, cases.population), RepairPolicy())
            for _ in range(1000)
        ],
        1,
    )
    print(f"repair, {len(cases.frame)} days: {thousand:.2f} ms")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else NATIONAL)
