"""Where the files that come with wabah are: the workflow, the models and the example project."""

import re
from pathlib import Path

from wabah.errors import WabahError, suggest
from wabah.messages import Message

PACKAGE = Path(__file__).resolve().parents[1]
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
    for path in (name_or_path, str(name_or_path).replace("\\", "/")):
        if (project / path).is_file():
            return project / path
    remedy = model_remedy(str(name_or_path), project)
    raise WabahError(Message("files.no_model", name=name_or_path, remedy=remedy))


def model_remedy(name: str, project: Path = Path()) -> Message:
    """What to do about a model that is not found."""
    return misnamed_file(name, project / MODELS, project / Path(name).parent) or (
        Message("files.own_model", suggestion=suggest(name, model_files(project)), models=MODELS)
    )


def misnamed_file(name: str, *folders: Path) -> Message | None:
    """Names a file that was saved as mine.yaml.txt or Mine.YAML, where `mine` was asked for."""
    stem = _without_endings(Path(name).name)
    for path in (path for folder in folders for path in sorted(folder.glob("*"))):
        is_alike = _without_endings(path.name).casefold() == stem.casefold()
        if is_alike and path.is_file() and path.name not in (f"{stem}.yaml", f"{stem}.yml"):
            return Message("files.misnamed", path=path.as_posix(), stem=stem)
    return None


def _without_endings(file_name: str) -> str:
    return re.sub(r"(\.(ya?ml|txt))+$", "", file_name, flags=re.IGNORECASE)
