"""Projects on disk, driven through the `wabah` command as a user would."""

import csv
import io
import os
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import chdir, redirect_stderr, redirect_stdout
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
import yaml
from filelock import FileLock

from simulated import sird_table, with_daily_noise
from wabah.commands.cli import main

WABAH = [sys.executable, "-m", "wabah"]


def simulated_cases(seed=1, days=40, population=200_000, beta=0.2):
    table = sird_table(population, 200, beta=beta, days=days)
    table = with_daily_noise(table, np.random.default_rng(seed)).drop(columns=["day", "active"])
    dates = pd.date_range("2021-03-01", periods=days).strftime("%Y-%m-%d")
    return table.astype(int).assign(date=dates, population=population)


@dataclass(frozen=True)
class Project:
    folder: Path

    @classmethod
    def create(cls, folder, config, **tables):
        """`tables` become NAME.csv in the project."""
        project = cls(folder)
        project.configure(config)
        for name, table in tables.items():
            table.to_csv(folder / f"{name}.csv", index=False)
        return project

    def __truediv__(self, path):
        return self.folder / path

    @property
    def config(self):
        return yaml.safe_load((self / "config/config.yaml").read_text())

    def configure(self, config):
        (self / "config").mkdir(parents=True, exist_ok=True)
        (self / "config/config.yaml").write_text(yaml.safe_dump(config, sort_keys=False))

    def copy_to(self, folder):
        shutil.copytree(self.folder, folder)
        return Project(folder)

    def wabah(self, *words, status=0, **options):
        """In this process, whose workers start warm. With `options`, in a process of its own."""
        words = list(map(str, words))
        if options:
            captured = {"capture_output": True, "text": True}
            done = subprocess.run([*WABAH, *words], cwd=self.folder, **captured, **options)
        else:
            done = _in_process(words, self.folder)
        assert done.returncode == status, done.stdout + done.stderr
        assert "Traceback" not in done.stderr, done.stderr
        return done

    def build(self, *words, **options):
        """Returns the names of the jobs that ran."""
        lines = self.wabah("run", *words, **options).stderr.splitlines()
        return {line.split("] ", 1)[1] for line in lines if line.startswith("[")}

    def would_run(self, *words, **options):
        """The jobs of a dry run, named as `build` names them."""
        plan = self.wabah("run", "--dry-run", *words, **options).stdout
        jobs = set()
        for rule, body in re.findall(r"^\w*(?:rule|checkpoint) (\w+):\n((?: .*\n)+)", plan, re.M):
            wildcards = dict(
                re.findall(r"(\w+)=([^,\n]+)", body.partition("wildcards:")[2].split("\n")[0])
            )
            jobs.add(" ".join([rule, *(wildcards[key] for key in sorted(wildcards, reverse=True))]))
        return jobs - {"all"}

    def rows(self, table, **cells):
        with (self / f"results/tables/{table}.csv").open(newline="", encoding="utf-8") as stream:
            return [row for row in csv.DictReader(stream) if cells.items() <= row.items()]

    def tables(self):
        """The content of every CSV file among the results."""
        results = self / "results"
        return {str(p.relative_to(results)): p.read_bytes() for p in sorted(results.rglob("*.csv"))}


def _in_process(words, folder):
    out, err = (io.TextIOWrapper(io.BytesIO(), "utf-8") for _ in range(2))
    with chdir(folder), redirect_stdout(out), redirect_stderr(err):
        try:
            # Snakemake cannot start in a thread whose event loop runs, as an open browser's does.
            with ThreadPoolExecutor(1) as thread:
                status = thread.submit(main, words).result()
        except SystemExit as stop:
            status = stop.code
    printed = (stream.detach().getvalue().decode() for stream in (out, err))
    return subprocess.CompletedProcess(words, status, *printed)


def built_once(tmp_path_factory, name, make):
    """Calls `make(folder)` in only one of pytest's processes. Copy the project to change it."""
    base = tmp_path_factory.getbasetemp()
    shared = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
    folder = shared / f"{name} project"
    with FileLock(shared / f"{name}.lock"):
        if not (built := shared / f"{name}.built").exists():
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir()
            make(folder)
            built.touch()
    return Project(folder)
