"""Where the files that come with wabah are: the workflow, the models and the example project."""

from pathlib import Path

from wabah.errors import WabahError, suggest

PACKAGE = Path(__file__).resolve().parent
# A wheel carries the checkout's layout inside the package.
ROOT = PACKAGE / "_shipped" if (PACKAGE / "_shipped").is_dir() else PACKAGE.parents[1]
MODELS = Path("resources/models")
STUDIES = Path("resources/studies")


def yaml_files_in(*folders: Path) -> dict[str, Path]:
    """Each file by name. A later folder overrides an earlier one."""
    return {
        path.stem: path
        for folder in folders
        for suffix in ("yml", "yaml")
        for path in sorted(folder.glob(f"[!.]*.{suffix}"))
    }


def model_files(project: Path = Path()) -> dict[str, Path]:
    return yaml_files_in(ROOT / MODELS, project / MODELS)


def study_files(project: Path = Path()) -> dict[str, Path]:
    return yaml_files_in(project / STUDIES)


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
