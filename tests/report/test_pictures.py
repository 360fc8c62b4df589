import re
from base64 import b64encode
from io import BytesIO

import numpy as np
from PIL import Image

from wabah.documents.report.page import pictures
from wabah.documents.report.page.pictures import Gallery


def noisy_chart():
    pixels = np.full((200, 200, 4), 255, np.uint8)
    pixels[50:, :, :3] = np.random.default_rng(1).integers(0, 256, (150, 200, 3))
    Image.fromarray(pixels).save(png := BytesIO(), "png")
    return png.getvalue()


def filled(monkeypatch, largest, ranks):
    monkeypatch.setattr(pictures, "LARGEST_PAGE", largest)
    gallery = Gallery(lambda _: noisy_chart())
    marks = "".join(gallery.place(name, name, rank) for name, rank in ranks.items())
    return gallery.fill("text " * 4000 + marks, lambda path: f"[see {path}]")


def test_pictures_that_fit_are_not_touched(monkeypatch):
    assert (
        filled(monkeypatch, 10**6, {"a": 0, "b": 0}).count(b64encode(noisy_chart()).decode()) == 2
    )


def test_the_least_useful_are_left_out_and_named(monkeypatch):
    largest = 25_000 + 2 * len(b64encode(noisy_chart()))
    page = filled(monkeypatch, largest, {"residuals": 5, "forecast": 1, "fit": 3})
    assert len(page) <= largest
    assert re.findall(r'alt="(\w+)"', page) == ["forecast", "fit"]
    assert "[see residuals]" in page
