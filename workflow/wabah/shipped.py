"""Where the files that come with wabah are: the workflow, the models and the example project."""

from pathlib import Path

from wabah.errors import WabahError, suggest

PACKAGE = Path(__file__).resolve().parent
# A wheel carries the checkout's layout inside the package.
ROOT = PACKAGE / "_shipped" if (PACKAGE / "_shipped").is_dir() else PACKAGE.parents[1]
MODELS = Path("resources/models")


def model_files(project: Path = Path()) -> dict[str, Path]:
    """Each model's file by name. A project's own file overrides a shipped one."""
    return {
        path.stem: path
        for folder in (ROOT, project)
        for suffix in ("yml", "yaml")
        for path in sorted((folder / MODELS).glob(f"[!.]*.{suffix}"))
    }


def find_model(name_or_path: str | Path, project: Path = Path()) -> Path:
    files = model_files(project)
    if str(name_or_path) in files:
        return files[str(name_or_path)]
    if (project / name_or_path).is_file():
        return project / name_or_path
    raise WabahError(
        f"there is no model or model file '{name_or_path}'. {suggest(str(name_or_path), files)} "
        f"Your own model goes in {MODELS}/NAME.yaml."
    )
