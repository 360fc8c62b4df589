"""The translations. `id/*.yaml` serves `tr`, and `id/messages/*.yaml` serves finished messages."""

from functools import cache
from pathlib import Path


@cache
def catalogue(folder: str, topic: str = "*") -> dict[str, str]:
    """Each English sentence with its translation; none for English itself."""
    import yaml

    # Every command in Indonesian loads these files, and the C parser is ten times as fast.
    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    sentences: dict[str, str] = {}
    for path in sorted((Path(__file__).parent / folder).glob(f"{topic}.yaml")):
        sentences |= yaml.load(path.read_bytes(), loader) or {}
    return sentences
