"""The kitty terminal's graphics protocol."""

import base64
import io
from collections.abc import Sequence
from itertools import chain

from tui.terminal.pictures.canvas import CLEAR, Indices, Piece, Rgb

CHUNK = 4096


def kitty_piece(pixels: Indices, colours: Sequence[Rgb]) -> Piece:
    """A PNG in base64."""
    from PIL import Image

    image, file = Image.fromarray(pixels), io.BytesIO()
    image.putpalette([*chain(*colours), *[0] * 3 * (CLEAR + 1 - len(colours))])
    image.save(file, "png", compress_level=3, transparency=CLEAR, bits=8)
    return Piece(0, 0, base64.b64encode(file.getvalue()).decode())


def shown(data: str, number: int, columns: int, rows: int) -> str:
    """At the cursor, which stays. It lies over the text, and is clear where the words are.

    Under the text, kitty 0.26 smears the whole screen, and Konsole hides it behind the cells' backgrounds.
    """
    keys = f"a=T,f=100,i={number},p=1,c={columns},r={rows},C=1,q=2,"
    return "".join(
        f"\x1b_G{keys * (not at)}m={int(at + CHUNK < len(data))};{data[at : at + CHUNK]}\x1b\\"
        for at in range(0, len(data), CHUNK)
    )


def deleted(number: int) -> str:
    return f"\x1b_Ga=d,d=I,i={number},q=2\x1b\\"
