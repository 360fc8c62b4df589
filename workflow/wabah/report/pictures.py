"""Puts pictures into the page, as many as its size allows, the most useful first."""

import re
from base64 import b64encode
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from io import BytesIO

from markupsafe import Markup
from PIL import Image

LARGEST_PAGE = 14_500_000
LEAST_FOR_PICTURES = 3_000_000
_COLOURS = 64
_PLACE = re.compile(r"<!--picture (\d+)-->")


@dataclass(frozen=True)
class _Picture:
    path: str
    description: str
    rank: int


class Gallery:
    """The page is written with marks in place of pictures, so that the room left is known."""

    def __init__(self, read: Callable[[str], bytes]) -> None:
        self.read, self.pictures = read, list[_Picture]()

    def place(self, path: str, description: str, rank: int) -> Markup:
        """Those of the highest rank are the first to be left out."""
        self.pictures.append(_Picture(path, description, rank))
        return Markup(f"<!--picture {len(self.pictures) - 1}-->")

    def fill(self, page: str, left_out: Callable[[str], str]) -> str:
        """`left_out` gives the HTML that stands in for a path."""
        notices = {picture: left_out(picture.path) for picture in self.pictures}
        text_size = len(page.encode()) + sum(len(text.encode()) for text in notices.values())
        tags = self._tags(max(LARGEST_PAGE - text_size, LEAST_FOR_PICTURES))
        shown = notices | tags
        return _PLACE.sub(lambda mark: shown[self.pictures[int(mark[1])]], page)

    def _tags(self, room: int) -> dict[_Picture, str]:
        ranked = sorted(self.pictures, key=lambda picture: picture.rank)
        tags = _fitting((_tag(p, self.read(p.path)) for p in ranked), room)
        if len(tags) < len(ranked):
            # Shrinking takes time, so it is done only when it is needed.
            tags = _fitting((_tag(p, _shrunk(self.read(p.path))) for p in ranked), room)
        return dict(zip(ranked, tags, strict=False))


def _fitting(tags: Iterable[str], room: int) -> list[str]:
    kept = []
    for tag in tags:
        if (room := room - len(tag.encode())) < 0:
            break
        kept.append(tag)
    return kept


def _shrunk(png: bytes) -> bytes:
    """A chart has few colours: a palette makes it a quarter of the size, and keeps it sharp."""
    image = Image.open(BytesIO(png)).quantize(_COLOURS, Image.Quantize.FASTOCTREE)
    # Averaging turns the white ground a faint grey.
    image.putpalette([255 if level > 250 else level for level in image.getpalette() or []])
    image.save(smaller := BytesIO(), "png")
    return smaller.getvalue()


def _tag(picture: _Picture, png: bytes) -> str:
    width, height = Image.open(BytesIO(png)).size
    start = Markup('<img alt="{}" width="{}" height="{}"').format(
        picture.description, width, height
    )
    return f'{start} src="data:image/png;base64,{b64encode(png).decode()}">'
