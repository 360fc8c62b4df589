import warnings
from io import BytesIO

import numpy as np
from PIL import Image

from wabah.figures.legend import legend_below
from wabah.figures.style import COLOURS, new_figure, render, styled


@styled()
def chart(title):
    figure = new_figure(2)
    figure.add_subplot().plot([0, 1], color=COLOURS[0], linewidth=5)
    figure.suptitle(title)
    return figure


def test_the_palette_keeps_the_ground_white_and_the_lines_their_colour():
    pixels = np.array(Image.open(BytesIO(render(chart("A"))["png"])).convert("RGB"), int)
    assert pixels.shape == (400, 1300, 3) and (pixels[0] == 255).all()
    assert (np.abs(pixels - (0x00, 0x72, 0xB2)).max(axis=2) <= 2).sum() > 10_000


def test_letters_beyond_the_small_font_are_drawn_from_the_whole_one():
    with warnings.catch_warnings():
        warnings.simplefilter("error")  # Matplotlib warns of each letter that it lacks.
        fonts = [render(chart(title))["pdf"].count(b"/FontFile2") for title in ("Riau", "Đắk Lắk")]
    assert fonts[0] == 1 < fonts[1]


def test_a_legend_with_long_words_takes_more_rows_and_stays_inside():
    rows = {}
    for label in ("Model", "Lebih kecil, tetapi laporan terlalu sedikit"):
        figure = chart("A")
        with styled():
            rows[label] = legend_below(figure, [*figure.axes[0].lines] * 4, [label] * 4, columns=4)
        pixels = np.array(Image.open(BytesIO(render(figure)["png"])).convert("L"))
        assert len(figure.legends) == 1 and (pixels[:, [0, -1]] == 255).all()
    assert list(rows.values()) == [1, 2]
