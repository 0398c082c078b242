"""Redraws the README's animation and its picture of the dashboard: `python docs/animation.py`.

The real app runs with no terminal. A picture is taken whenever it has answered a key in full, so the result
does not depend on the machine's speed.
"""

import asyncio
import base64
import io
import unicodedata
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

import matplotlib
from PIL import Image, ImageDraw, ImageFont
from rich.cells import cell_len
from textual.pilot import Pilot
from textual.strip import Strip

from problems import Experiment, Problem
from problems.figures import palette
from tui.app.accel_app import AccelApp
from tui.terminal.dots import BRAILLE, DOT_BITS, QUADRANTS
from tui.terminal.pictures.canvas import Canvas

SIZE, DASHBOARD = (80, 24), (160, 45)
WIDTH, HEIGHT, FONT_SIZE = 10, 20, 16  # of a cell, in pixels
CAPTION = 56  # pixels under the screen, for the key
FINER = 4  # shapes are drawn this much larger, and shrunk, for smooth edges
MOST_RAISES = 30
ARMS = {"LEFT": (-1, 0), "RIGHT": (1, 0), "UP": (0, -1), "DOWN": (0, 1)}


class Shot(NamedTuple):
    lines: Sequence[Strip]
    key: str
    caption: str
    milliseconds: int


async def at_rest(pilot: Pilot[None]) -> Sequence[Strip]:
    screen, calm = pilot.app.main_screen, 0
    while calm < 3:  # an answer may change the layout, which asks for another frame
        await pilot.pause(0.02)
        if screen.failure:
            raise RuntimeError(screen.failure)
        calm = calm + 1 if screen.up_to_date and not screen.frame.computing else 0
    return screen._compositor.render_strips()


async def dashboard(experiment: Experiment) -> Image.Image:
    """As a terminal with the kitty protocol would show it."""
    app = AccelApp(experiment)
    canvas = Canvas("kitty", (WIDTH, HEIGHT), False, 256, (0, 0))
    async with app.run_test(size=DASHBOARD) as pilot:
        app.main_screen.request(lambda engine: setattr(engine.easels, "canvas", canvas))
        await pilot.press("end")
        image = screen_image(await at_rest(pilot))
        for x, y, pixels in app.main_screen.overlays():
            layer = Image.open(io.BytesIO(base64.b64decode(pixels.pieces[0].data))).convert("RGBA")
            image.paste(layer, (x * WIDTH, y * HEIGHT), layer)
    return image


async def shots_of(experiment: Experiment, harder: int) -> list[Shot]:
    """K that many times, A until the selected method diverges, and o."""
    app, shots = AccelApp(experiment), []

    async def press(pilot: Pilot[None], key: str, caption: str, milliseconds: int) -> None:
        await pilot.press(key or "end")
        shots.append(Shot(await at_rest(pilot), key, caption, milliseconds))

    async with app.run_test(size=SIZE) as pilot:
        await press(pilot, "", "Three methods race on one problem", 1800)
        for left in reversed(range(harder)):
            await press(pilot, "K", "makes the problem harder", 550 if left else 1600)
        for _ in range(MOST_RAISES):
            await press(pilot, "A", "lengthens heavy ball's step", 550)
            if app.main_screen.frame.selected.diverging:
                break
        else:
            raise RuntimeError("heavy ball does not diverge")
        shots[-1] = shots[-1]._replace(caption="lengthens heavy ball's step, too far", milliseconds=2200)
        await press(pilot, "o", "goes back to the best values", 2200)
    return shots


@cache
def font(name: str, size: int = FONT_SIZE) -> ImageFont.FreeTypeFont:
    path = Path(matplotlib.get_data_path(), "fonts", "ttf", f"DejaVu{name}.ttf")
    return ImageFont.truetype(path, size, layout_engine=ImageFont.Layout.BASIC)


def shape(character: str) -> Image.Image | None:
    """Braille, blocks and box lines, which must fill their cells exactly, as no font's do."""
    width, height = FINER * WIDTH, FINER * HEIGHT
    mask = Image.new("L", (width, height))
    pen, name = ImageDraw.Draw(mask), unicodedata.name(character, "")
    if name.startswith("BRAILLE"):
        for row, bits in enumerate(DOT_BITS):
            for side, bit in enumerate(bits):
                if (ord(character) - BRAILLE) & int(bit):
                    x, y, radius = (side + 0.5) * width / 2, (row + 0.5) * height / 4, width / 5
                    pen.ellipse((x - radius, y - radius, x + radius, y + radius), 255)
    elif character in QUADRANTS:
        for place in range(4):
            if QUADRANTS.index(character) >> place & 1:
                x, y = place % 2 * width // 2, place // 2 * height // 2
                pen.rectangle((x, y, x + width // 2 - 1, y + height // 2 - 1), 255)
    elif name.startswith("BOX DRAWINGS") and "DIAGONAL" not in name:
        words = name.replace("HORIZONTAL", "LEFT RIGHT").replace("VERTICAL", "UP DOWN").split()
        x, y = WIDTH // 2 * FINER + FINER // 2, HEIGHT // 2 * FINER + FINER // 2
        half = FINER * (3 if "HEAVY" in words else 1) // 2
        for right, down in (ARMS[word] for word in words if word in ARMS):
            if not ("DASH" in words and right + down > 0):
                xs, ys = sorted((x, x + right * width)), sorted((y, y + down * height))
                pen.rectangle((xs[0] - half, ys[0] - half, xs[1] + half - 1, ys[1] + half - 1), 255)
    else:
        return None
    return mask.reduce(FINER)


@cache
def ink(character: str, bold: bool) -> Image.Image:
    """How much of each pixel of its cell the character covers."""
    if mask := shape(character):
        return mask
    weight = "-Bold" * bold
    face = font(f"SansMono{weight}")
    if bytes(face.getmask(character)) == bytes(face.getmask("\uffff")):  # it lacks the character
        face = font(f"Sans{weight}", FONT_SIZE - 2)
    mask = Image.new("L", (WIDTH * cell_len(character), HEIGHT))
    ImageDraw.Draw(mask).text((mask.width / 2, HEIGHT - 5), character, 255, face, anchor="ms")
    return mask


def screen_image(lines: Sequence[Strip], below: int = 0) -> Image.Image:
    image = Image.new("RGB", (lines[0].cell_length * WIDTH, len(lines) * HEIGHT + below), palette.BACKGROUND)
    for row, line in enumerate(lines):
        x, y = 0, row * HEIGHT
        for text, style, _ in line:
            colour = style.color.get_truecolor().hex if style and style.color else palette.BOUND
            ground = style.bgcolor.get_truecolor().hex if style and style.bgcolor else palette.BACKGROUND
            if style and style.reverse:
                colour, ground = ground, colour
            image.paste(ground, (x, y, x + WIDTH * cell_len(text), y + HEIGHT))
            for character in filter(cell_len, text):
                image.paste(colour, (x, y), ink(character, bool(style and style.bold)))
                x += WIDTH * cell_len(character)
    return image


def picture(shot: Shot) -> Image.Image:
    image, width, height = screen_image(shot.lines, CAPTION), SIZE[0] * WIDTH, SIZE[1] * HEIGHT
    pen, face, middle = ImageDraw.Draw(image), font("Sans", 22), height + CAPTION // 2
    cap = 54 * bool(shot.key)
    x = (width - cap - face.getlength(shot.caption)) // 2
    if shot.key:
        pen.rounded_rectangle((x, middle - 20, x + 40, middle + 20), 7, palette.ACCENT)
        pen.text((x + 20, middle), shot.key, palette.BACKGROUND, font("SansMono-Bold", 28), anchor="mm")
    pen.text((x + cap, middle), shot.caption, palette.BOUND, face, anchor="lm")
    return image


def write_gif(shots: Sequence[Shot], path: Path) -> None:
    """All frames share one palette, so that only what changes is stored and no colour flickers."""
    pictures = [picture(shot) for shot in shots]
    width, height = pictures[0].size
    sheet = Image.new("RGB", (width, height * len(pictures)))
    for place, each in enumerate(pictures):
        sheet.paste(each, (0, place * height))
    sheet = sheet.quantize(255, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    first, *rest = (sheet.crop((0, top, width, top + height)) for top in range(0, sheet.height, height))
    first.save(
        path, save_all=True, append_images=rest, duration=[each.milliseconds for each in shots], loop=0
    )


if __name__ == "__main__":
    write_gif(asyncio.run(shots_of(Experiment(), harder=4)), Path(__file__).with_name("animation.gif"))
    valley = Experiment(Problem("quadratic-2d", kappa=30, angle=20, x0=(-5, 1)))
    asyncio.run(dashboard(valley)).quantize(255).save(
        Path(__file__).with_name("dashboard.png"), optimize=True
    )
