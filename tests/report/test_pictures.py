import re
from base64 import b64decode, b64encode
from io import BytesIO

import numpy as np
from PIL import Image

from wabah.report import pictures
from wabah.report.pictures import Gallery


def noisy_chart():
    pixels = np.full((200, 200, 4), 255, np.uint8)
    pixels[50:, :, :3] = np.random.default_rng(1).integers(0, 256, (150, 200, 3))
    Image.fromarray(pixels).save(png := BytesIO(), "png")
    return png.getvalue()


def filled(monkeypatch, largest, ranks):
    monkeypatch.setattr(pictures, "LARGEST_PAGE", largest)
    monkeypatch.setattr(pictures, "LEAST_FOR_PICTURES", 0)
    gallery = Gallery(lambda _: noisy_chart())
    marks = "".join(gallery.place(name, name, rank) for name, rank in ranks.items())
    return gallery.fill("text " * 4000 + marks, lambda path: f"[see {path}]")


def test_pictures_that_fit_are_not_touched(monkeypatch):
    assert (
        filled(monkeypatch, 10**6, {"a": 0, "b": 0}).count(b64encode(noisy_chart()).decode()) == 2
    )


def test_pictures_shrink_before_any_is_left_out(monkeypatch):
    page = filled(monkeypatch, 150_000, {"a": 0, "b": 1, "c": 2})
    shown = [Image.open(BytesIO(b64decode(data))) for data in re.findall(r'base64,(.*?)"', page)]
    assert len(page) <= 150_000
    assert [image.size for image in shown] == [(200, 200)] * 3
    assert shown[0].convert("RGBA").getpixel((0, 0)) == (255, 255, 255, 255)


def test_the_least_useful_are_left_out_and_named(monkeypatch):
    page = filled(monkeypatch, 100_000, {"residuals": 5, "forecast": 1, "fit": 3})
    assert len(page) <= 100_000
    assert re.findall(r'alt="(\w+)"', page) == ["forecast", "fit"]
    assert "[see residuals]" in page
