"""What `./run` and `run.cmd` do: make or refresh .venv from envs/, then build, test or pass on."""

import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
VENV = ROOT / ".venv"
PROGRAMS = VENV / ("Scripts" if os.name == "nt" else "bin")
CHECKS = (
    "ruff check .",
    "ruff format --check .",
    "mypy",
    "lint-imports",
    "snakefmt --check Snakefile workflow/rules",
    "snakemake --lint",
)


def call(program: str, *words: str | Path, output: int = 1) -> None:
    if status := subprocess.call([PROGRAMS / program, *words], stdout=output):
        sys.exit(status)


def holds(stamp: Path, wanted: bytes) -> bool:
    return stamp.is_file() and stamp.read_bytes().strip() == wanted.strip()


def make_environment() -> None:
    """A virtual environment cannot be moved, so one that was made elsewhere is made again."""
    has_python = any(path.exists() for path in PROGRAMS.glob("python*"))
    if not (has_python and holds(VENV / "home", os.fsencode(ROOT))):
        venv.create(VENV, clear=True, symlinks=os.name != "nt", with_pip=True)
        (VENV / "home").write_bytes(os.fsencode(ROOT))


def install(name: str) -> None:
    """A stamp holds what was installed, so a change installs again."""
    pins, stamp = ROOT / "envs" / name, VENV / f"{name}.installed"
    wanted = pins.read_bytes() + (ROOT / "pyproject.toml").read_bytes()
    if not holds(stamp, wanted):
        print(
            f"Installing envs/{name} into .venv; the first time takes a minute or two.",
            file=sys.stderr,
        )
        pip = ("python", "-m", "pip", "install", "--quiet", "--disable-pip-version-check")
        call(*pip, "-r", pins, output=2)
        call(*pip, "--no-deps", "--no-build-isolation", "--editable", ROOT, output=2)
        stamp.write_bytes(wanted)


def main(words: list[str]) -> None:
    make_environment()
    install("requirements.txt")
    os.environ["PATH"] = f"{PROGRAMS}{os.pathsep}{os.environ['PATH']}"
    if words[:1] in ([], ["test"]):
        os.chdir(ROOT)
    program = "wabah"
    if words[:1] == ["test"]:
        install("requirements-test.txt")
        # Where Python is told to keep no bytecode, each process of each test would compile wabah.
        call("python", "-m", "compileall", "-q", "workflow")
        for check in CHECKS:
            call(*check.split())
        program, words = "pytest", ["--numprocesses", "auto", "--dist", "loadgroup", *words[1:]]
    elif not words:
        words = ["run"]
    # Windows cannot hand a process over to another program.
    if os.name == "nt":
        call(program, *words)
    else:
        os.execv(PROGRAMS / program, [program, *words])


if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("wabah needs Python 3.11 or newer. Install it, or set PYTHON to its path.")
    main(sys.argv[1:])
