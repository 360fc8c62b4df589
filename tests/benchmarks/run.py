"""Runs every speed benchmark, each in a process of its own. It takes about half an hour.

python tests/benchmarks/run.py [--national FILE] [--peers FOLDER]
"""

import argparse
import subprocess
import sys
from pathlib import Path

parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
parser.add_argument("--national", metavar="FILE", help="the table of config/indonesia.yaml")
parser.add_argument("--peers", metavar="FOLDER", help="install PyGOM and CovsirPhy here")
given = parser.parse_args()

benchmarks = {
    "single_fit": ["--peers", given.peers] if given.peers else [],
    "builds": ["--national", given.national] if given.national else [],
    "model_analysis": [],
    "stochastic": [],
    "limits": [],
} | ({"reading": [given.national]} if given.national else {})
for name, words in benchmarks.items():
    print(f"\n== {name}", flush=True)
    subprocess.run([sys.executable, Path(__file__).with_name(f"{name}.py"), *words], check=True)
