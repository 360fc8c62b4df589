import warnings
from io import BytesIO

import numpy as np
import pytest
from PIL import Image
from scipy.ndimage import binary_dilation

from wabah.figures.layout import legend_below
from wabah.figures.style import COLOURS, date_axis, new_figure, number_axis, png_of, render, styled
from wabah.language.translation import Translator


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


def shared_with_a_grid(axes):
    axes.figure.add_axes((0.2, 0.05, 0.7, 0.1), sharex=axes).grid(axis="x", color="black")


@pytest.mark.parametrize(
    "change",
    [
        lambda axes: None,
        lambda axes: axes.set(yscale="log", ylim=(3, 5e4)),
        lambda axes: axes.set(xlim=(18_900, 18_800), ylim=(5, -5)),
        lambda axes: axes.set(yscale="log", ylim=(2, 8)),
        lambda axes: axes.tick_params(labelleft=False),
        lambda axes: axes.twinx().set_ylim(0, 7),
        lambda axes: axes.figure.add_axes((0.92, 0.4, 0.05, 0.5), sharey=axes).set_axis_off(),
        shared_with_a_grid,
    ],
    ids=["linear", "log", "inverted", "no tick", "no labels", "twin", "shared", "with a grid"],
)
def test_simplified_ticks_look_as_matplotlibs_own(change):
    @styled()
    def drawn():
        figure = new_figure(2.5)
        figure.set_layout_engine(None)
        limits = {"xlim": (18_800, 18_900), "ylim": (0, 31_000)}
        change(axes := figure.add_axes((0.2, 0.4, 0.7, 0.55), ylabel="People", **limits))
        number_axis(axes.yaxis, Translator("id"))
        date_axis(axes, Translator("id"))
        return figure

    own, simplified = (
        np.array(Image.open(BytesIO(png)).convert("L")) < 128
        for png in (png_of(drawn()), render(drawn())["png"])
    )
    for one, other in ((own, simplified), (simplified, own)):
        assert one.sum() > 5_000 and not (one & ~binary_dilation(other, iterations=3)).any()


def test_the_layout_keeps_simplified_labels_inside_the_figure():
    with styled():
        figure = new_figure(2)
        for axes in figure.subplots(1, 2):
            axes.set(xlim=(0, 1e9), ylim=(0, 1e9))
            number_axis(axes.xaxis, Translator())
            number_axis(axes.yaxis, Translator())
    pixels = np.array(Image.open(BytesIO(render(figure)["png"])).convert("L"))
    assert (pixels[:, [0, -1]] == 255).all() and (pixels[[0, -1]] == 255).all()
