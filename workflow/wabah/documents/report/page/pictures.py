"""Puts pictures into the page, as many as its size allows, the most useful first."""

import re
from base64 import b64encode
from collections.abc import Callable
from dataclasses import dataclass
from io import BytesIO

from markupsafe import Markup
from PIL import Image

LARGEST_PAGE = 14_500_000
LEAST_FOR_PICTURES = 1_000_000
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

    def fullness(self, page: str, left_out: Callable[[str], str]) -> float:
        """Above 1, the text leaves too little room for pictures."""
        return self._text_size(page, left_out) / (LARGEST_PAGE - LEAST_FOR_PICTURES)

    def fill(self, page: str, left_out: Callable[[str], str]) -> str:
        """`left_out` gives the HTML that stands in for a path."""
        shown = [left_out(picture.path) for picture in self.pictures]
        room = LARGEST_PAGE - self._text_size(page, left_out)
        for place, picture in sorted(enumerate(self.pictures), key=lambda item: item[1].rank):
            tag = _tag(picture, self.read(picture.path))
            if (room := room - len(tag.encode(errors="replace"))) < 0:
                break
            shown[place] = tag
        return _PLACE.sub(lambda mark: shown[int(mark[1])], page)

    def _text_size(self, page: str, left_out: Callable[[str], str]) -> int:
        texts = (page, *(left_out(picture.path) for picture in self.pictures))
        return sum(len(text.encode(errors="replace")) for text in texts)


def _tag(picture: _Picture, png: bytes) -> str:
    width, height = Image.open(BytesIO(png)).size
    start = Markup('<img alt="{}" width="{}" height="{}"').format(
        picture.description, width, height
    )
    return f'{start} src="data:image/png;base64,{b64encode(png).decode()}">'
