"""The pixel painter and the two encodings, read back by decoders that share nothing with them."""

import numpy as np
import pytest

from problems.figures import palette
from problems.figures.figure import Axis, Figure, Gallery, ImageRow, Plot
from problems.figures.marks import Contours, Line
from problems.figures.viewport import Viewport
from tests.pictures import decode_kitty, decode_sixel
from tests.tui.test_painters import SCENES, scene
from tui.painters.cells import paint
from tui.terminal.pictures import kitty
from tui.terminal.pictures.canvas import CLEAR, Canvas
from tui.terminal.pictures.sixel import sixel

CANVAS = Canvas("kitty", (10, 20), False, 256, (2000, 2000))
UNIT = Axis("", 0, 1)


def decoded(pixels):
    data = pixels.pieces[0].data
    if pixels.canvas.protocol == "sixel":
        return decode_sixel(data)[..., :3].astype(int)
    return decode_kitty(kitty.shown(data, 1, 1, 1))[0].pixels[..., :3].astype(int)


def drawn(*panes, canvas=CANVAS, size=(60, 20)):
    return decoded(paint(Figure(panes), Viewport(), *size, canvas=canvas).pixels)


def where(image, colour):
    return np.abs(image - list(bytes.fromhex(colour[1:]))).max(axis=2) <= 2


@pytest.mark.parametrize("shape", [(1, 1), (6, 3), (7, 1500), (23, 41), (60, 9)])
@pytest.mark.parametrize("count", [1, 3, 255])
def test_both_encodings_give_back_every_pixel(shape, count):
    draw = np.random.default_rng(count)
    colours = np.rint(draw.integers(0, 101, (count, 3)) * 2.55).astype(int)  # sixel has percents
    noise = draw.integers(0, count, shape).astype(np.uint8)
    for pixels in (noise, np.sort(noise, axis=1), noise * (draw.random(shape) < 0.02)):
        shown = draw.random(shape) < draw.choice([0.7, 1])
        shown[0, 0], pixels = True, np.where(shown, pixels, CLEAR).astype(np.uint8)
        pixels[0, 0] = 0
        (command,) = decode_kitty(kitty.shown(kitty.kitty_piece(pixels, colours.tolist()).data, 7, 3, 2))
        for back in (decode_sixel(sixel(pixels, colours.tolist())), command.pixels):
            assert np.array_equal(back[..., 3] > 0, shown)
            assert np.abs(back[shown, :3] - colours[pixels[shown]]).max() <= 1


@pytest.mark.parametrize("name", SCENES)
def test_every_view_keeps_its_words_and_draws_the_rest_alike_in_both_protocols(name):
    figure = scene(name)
    picture = paint(figure, Viewport(), 90, 30, canvas=CANVAS)
    assert (picture.pixels is None) == (not any(isinstance(each, Plot | Gallery) for each in figure.panes))
    if picture.pixels:
        characters = np.array([list(strip.text) for strip in picture.strips])
        assert picture.pixels.words[np.char.isalnum(characters)].all()
        assert not picture.pixels.words[(characters >= "\u2800") & (characters <= "\u28ff")].any()
        image, other = decoded(picture.pixels), drawn_again(figure)
        assert np.abs(image - other).max() <= 2
        lines = (line for pane in figure.panes if isinstance(pane, Plot) for line in pane.each(Line))
        assert all(where(image, line.colour).any() for line in lines if line.label)


def drawn_again(figure):
    return decoded(paint(figure, Viewport(), 90, 30, canvas=CANVAS._replace(protocol="sixel")).pixels)


def test_three_identical_curves_all_show_and_a_crossing_breaks_none():
    colours = palette.CURVES[:3]
    image = drawn(Plot(UNIT, UNIT, tuple(Line([0, 1], [1, 0], colour) for colour in colours)))
    shares = np.array([where(image, colour).sum() for colour in colours])
    assert shares.min() > shares.sum() / 6
    crossed = drawn(Plot(UNIT, UNIT, (Line([0, 1], [1, 0], colours[0]), Line([0, 1], [0, 1], colours[1]))))
    assert np.diff(np.flatnonzero(where(crossed, colours[1]).any(axis=0))).max() == 1


@pytest.mark.parametrize("cell", [(10, 20), (7, 19), (24, 40)])
def test_level_sets_are_filled_and_a_circle_is_round_in_any_font(cell):
    bowl = Contours(lambda x, y: np.hypot(x, y[:, None]), palette.FAINT, None)
    square = Axis("", -1, 1)
    image = drawn(Plot(square, square, (bowl,), to_scale=True, bare=True), canvas=CANVAS._replace(cell=cell))
    across = image[len(image) // 2, : image.shape[1] // 2, 2]
    assert np.all(np.diff(across) >= 0)
    assert len(set(across)) >= 4
    inside = image[..., 2] >= sorted(set(across))[2]
    assert inside.any(axis=0).sum() == pytest.approx(inside.any(axis=1).sum(), rel=0.03)


def test_an_image_has_its_own_shades_and_its_own_way_up():
    ramp = np.linspace(0, 1, 12)[:, None] * np.ones(12)
    image = drawn(Gallery((ImageRow("a", palette.BOUND, "", ramp[None]),)))
    column = image[:190, 120, 0]
    assert np.all(np.diff(column) >= 0)
    assert len(set(column)) > 20


@pytest.mark.parametrize("value", [np.nan, np.inf, -np.inf, 1e308, 0])
def test_no_number_makes_it_fail(value):
    marks = (
        Line([0, value, 0.5, 1], [value, 0.2, 0.5, 0.5], palette.CURVES[0], wanders=True, dotted=True),
        Line([value] * 2, [value] * 2, palette.CURVES[1], arrow=True),
        Contours(lambda x, y: np.full((len(y), len(x)), value, float), palette.FAINT, None),
    )
    assert where(drawn(Plot(UNIT, UNIT, marks)), palette.CURVES[0]).any()
