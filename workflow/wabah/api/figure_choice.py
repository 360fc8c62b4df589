"""Picks one of a result's several figures."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from wabah.errors import WabahError, suggest

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def chosen(name: str, figures: Mapping[str, "Figure"]) -> "Figure":
    if name not in figures:
        raise WabahError(f"there is no figure '{name}'. {suggest(name, figures)}")
    return figures[name]
