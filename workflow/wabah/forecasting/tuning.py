"""The numbers that were tuned on data. data/tuning.toml says what each one means."""

import tomllib
from importlib.resources import files
from types import SimpleNamespace

_SECTIONS = tomllib.loads((files("wabah.forecasting") / "data/tuning.toml").read_text("utf-8"))
PSEUDO_COUNT: float = _SECTIONS["counts"]["pseudo_count"]


def tuned(section: str) -> SimpleNamespace:
    return SimpleNamespace(**_SECTIONS[section])
