"""Decoders of the pictures that a terminal is sent, which share nothing with the encoders.

They follow chapter 14 of DEC's VT330/VT340 manual and kitty's "Terminal graphics protocol", and raise
ValueError also where terminals would merely differ.
"""

import base64
import io
import re
import zlib
from typing import NamedTuple

import numpy as np
from PIL import Image

SIXEL = re.compile(r'\x1bP[0-9;]*q"1;1;([1-9][0-9]*);([1-9][0-9]*)([^\x1b]*)\x1b\\')
DEFINITION = re.compile(r"#([0-9]+);2;([0-9]+);([0-9]+);([0-9]+)")
STROKES = re.compile(r"(?:[?-~$-]++|#[0-9]++|![1-9][0-9]*+[?-~])*+")
KITTY = re.compile(r"\x1b_G([^;\x1b]*)(?:;([^\x1b]*))?\x1b\\")
KITTY_KEY = re.compile(r"[atod]=[a-zA-Z]|z=-?[0-9]+|[qfsvSOiIpmxywhXYcrCU]=[0-9]+")
CHUNK = 4096


def _require(condition, complaint):
    if not condition:
        raise ValueError(complaint)


def sixel_palette(text):
    """Each register's colour, from 0 to 255."""
    palette = {}
    for register, *percents in (map(int, found) for found in DEFINITION.findall(text)):
        _require(max(percents) <= 100, f"colour {register} is over 100%")
        colour = tuple((255 * percent + 50) // 100 for percent in percents)
        # Some terminals would change the pixels that are already drawn.
        _require(palette.setdefault(register, colour) == colour, f"colour {register} is defined twice")
    return palette


def _latest(marks):
    """For each place, that of the last mark up to it."""
    return np.maximum.accumulate(np.where(marks, np.arange(len(marks)), 0))


def decode_sixel(text):
    """From ESC P to ST, as rows of RGBA. A pixel that was not set has alpha 0."""
    _require(whole := SIXEL.fullmatch(text), "not one whole sixel with a size and square pixels")
    width, height, palette = int(whole[1]), int(whole[2]), sixel_palette(text)
    body = "$" + DEFINITION.sub(r"#\1", whole[3])  # a definition also selects its colour
    end = STROKES.match(body).end()
    _require(end == len(body), f"malformed data at {body[end : end + 20]!r}")
    first_mentions = dict(reversed(re.findall(r"#0*([0-9]+)(;?)", whole[3])))
    _require(all(first_mentions.values()), "a colour is used before it is defined")

    codes = np.frombuffer(body.encode().translate(None, b"0123456789"), np.uint8)
    selects, repeats, bands, draws = codes == ord("#"), codes == ord("!"), codes == ord("-"), codes >= 63
    numbers = np.full(len(codes), -1)
    numbers[selects | repeats] = [int(number) for number in re.findall("[0-9]+", body)]
    counts = np.where(np.roll(repeats, 1), np.roll(numbers, 1), draws)
    passed = np.cumsum(counts)
    rights = passed - passed[_latest(bands | (codes == ord("$")))]
    _require(rights.max() <= width, f"a band is wider than the {width} pixels declared")

    inked = np.flatnonzero(codes > 63)
    stroke = np.repeat(inked, counts[inked])  # one for each column that is drawn
    x = rights[stroke] - (np.repeat(np.cumsum(counts[inked]), counts[inked]) - np.arange(len(stroke)))
    top, register, bits = 6 * np.cumsum(bands)[stroke], numbers[_latest(selects)][stroke], codes[stroke] - 63
    _require((register >= 0).all(), "pixels are drawn before a colour is chosen")
    registers = np.full((height, width), -1)
    for row in range(6):
        lit = np.flatnonzero(bits >> row & 1)
        _require((top[lit] + row < height).all(), f"pixels lie below the {height} rows declared")
        registers[top[lit] + row, x[lit]] = register[lit]
    colours = np.zeros((max(palette, default=0) + 2, 4), np.uint8)  # the last stays clear
    for number, colour in palette.items():
        colours[number] = (*colour, 255)
    return colours[registers]


class KittyCommand(NamedTuple):
    keys: dict  # numbers as int, and `a` always there
    pixels: np.ndarray | None  # RGBA
    length: int  # of all its chunks


class KittyDecoder:
    def __init__(self):
        self._keys, self._data, self._length = None, "", 0

    @property
    def unfinished(self):
        return self._keys is not None

    def feed(self, text):
        """One escape code. Gives the command that it completes, if any."""
        _require(whole := KITTY.fullmatch(text), "not one whole graphics command")
        pairs, chunk = whole[1].split(",") if whole[1] else [], whole[2] or ""
        _require(all(map(KITTY_KEY.fullmatch, pairs)), f"malformed keys in {whole[1]!r}")
        keys = {pair[0]: pair[2:] if pair[2:].isalpha() else int(pair[2:]) for pair in pairs}
        _require(len(chunk) <= CHUNK, f"a chunk of {len(chunk)} bytes")
        _require(not self.unfinished or keys.keys() <= {"m", "q"}, "a new command before the last chunk")
        _require((more := keys.pop("m", 0)) in (0, 1), "m is neither 0 nor 1")
        _require(keys.get("i", 0) < 2**32, "an id of more than 32 bits")
        keys = {"a": "t", **(self._keys or {}), **keys}
        data, length = self._data + chunk, self._length + len(text)
        if more:
            _require(len(chunk) % 4 == 0, "a chunk that is no multiple of 4 before the last")
            self._keys, self._data, self._length = keys, data, length
            return None
        self._keys, self._data, self._length = None, "", 0
        return KittyCommand(keys, _kitty_pixels(keys, data) if keys["a"] in "tTq" else None, length)


def _kitty_pixels(keys, text):
    _require(keys.get("t", "d") == "d", "files and shared memory do not cross SSH")
    data, form = base64.b64decode(text, validate=True), keys.get("f", 32)
    try:
        data = zlib.decompress(data) if keys.get("o") == "z" else data
        if form == 100:
            Image.open(io.BytesIO(data), formats=["PNG"]).verify()
            return np.asarray(Image.open(io.BytesIO(data)).convert("RGBA"))
    except (OSError, SyntaxError, zlib.error) as error:
        raise ValueError(f"broken data: {error}") from error
    size = keys.get("s", 0), keys.get("v", 0)
    _require(form in (24, 32) and 0 < len(data) == size[0] * size[1] * form // 8, "data of the wrong size")
    return np.asarray(Image.frombytes("RGBA"[: form // 8], size, data).convert("RGBA"))


def decode_kitty(text):
    """The commands in a text that holds nothing else."""
    decoder = KittyDecoder()
    commands = [decoder.feed(code) for code in re.split(r"(?<=\x1b\\)", text) if code]
    _require(not decoder.unfinished, "the last chunk is missing")
    return [command for command in commands if command]
