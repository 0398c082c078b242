"""A pseudo-terminal that shows sixel or kitty pictures, and knows what its user would see."""

import re
import time
from typing import NamedTuple

import numpy as np
import pyte
from PIL import Image, ImageColor

from tests.pictures import KittyDecoder, decode_sixel, sixel_palette
from tests.pixel_screen import PixelScreen, lay
from tests.terminal import SlowLink, Terminal

# A string ends at ST, or is cut short by any other escape code.
CODE = re.compile(
    rb"\x1b[P_][^\x1b]*+(?:\x1b\\|(?=\x1b[^\\]))"
    rb"|\x1b\]11;\?(?:\x07|\x1b\\)"
    rb"|\x1b\[(?:6n|16t|0?c|\?[0-9;]*S|\?1049[hl]|[<>=?][0-9;]*u)"
)
BEGUN = re.compile(rb"\x1b(?:[P_][^\x1b]*+\x1b?|\[[0-9;<>=?]*|\][1;?]*\x1b?)?\Z")
PYTE_NAMES = {"brown": "olive", "brightbrown": "yellow"}


class Picture(NamedTuple):
    kind: str
    place: tuple[int, int]  # column and row of its corner, from 0
    cells: tuple[int, int]  # columns and rows
    pixels: np.ndarray  # RGBA
    bytes: int
    arrived: float  # by time.perf_counter
    keys: dict  # of a kitty command

    @property
    def size(self):
        return self.pixels.shape[1::-1]


class PixelTerminal(Terminal):
    """Malformed pictures raise ValueError. What else would go wrong in a real terminal is in `faults`.

    kind: "sixel", "kitty" or "plain"
    tells: the size of a cell by "ioctl", by "answer" to CSI 16 t, or None
    answers: "at once", "held" until `release`, "split" at every byte, or "never"; it may be changed later
    """

    def __init__(
        self,
        *arguments,
        kind="sixel",
        cell=(10, 20),
        tells="ioctl",
        largest=(1000, 1000),
        registers=256,
        answers="at once",
        background=(0, 0, 0),
        size=(80, 24),
        **options,
    ):
        assert kind in ("sixel", "kitty", "plain")
        assert tells in ("ioctl", "answer", None)
        assert answers in ("at once", "held", "split", "never")
        self.kind, self.cell, self.tells, self.background = kind, cell, tells, background
        self.largest, self.registers = largest, registers
        self.answers = "never" if options.get("silent") else answers
        self.pictures, self.questions, self.faults = [], [], []
        self._begun, self._held, self._kitty, self._images = b"", "", KittyDecoder(), {}
        super().__init__(*arguments, size=size, **options)
        self.screen = PixelScreen(size, cell)
        self._stream = pyte.ByteStream(self.screen)

    def _pixel_size(self, size):
        return (size[0] * self.cell[0], size[1] * self.cell[1]) if self.tells == "ioctl" else (0, 0)

    def resize(self, size, cell=None):
        self.cell = cell or self.cell
        self.screen.fit(size, self.cell)
        super().resize(size)

    def answer(self, data):
        """Left to `show`, which meets the questions in their order."""

    def release(self, answers="at once"):
        """Sends what was held, in the way that it answers from now on."""
        self.answers, held, self._held = answers, self._held, ""
        self._reply(held)

    def _reply(self, text):
        if self.answers == "held":
            self._held += text
        elif self.answers == "at once":
            self.send(text)
        elif self.answers == "split":
            for character in text:
                self.send(character)
                time.sleep(0.002)  # so that each is read alone

    def show(self, data):
        arrived, start = time.perf_counter(), 0
        self.output += data
        data = self._begun + data
        for code in CODE.finditer(data):
            self._stream.feed(data[start : code.start()])
            self._obey(code[0].decode("latin-1"), arrived)
            start = code.end()
        begun = BEGUN.search(data, start)
        self._begun = begun[0] if begun else b""
        self._stream.feed(data[start : len(data) - len(self._begun)])

    def _obey(self, code, arrived):
        if code[1] in "P_" and not code.endswith("\x1b\\"):
            self.faults.append("a picture was cut short")
        elif re.match(r"\x1bP[0-9;]*q", code):
            self._take_sixel(code, arrived)
        elif code.startswith("\x1b_G"):
            if command := self._kitty.feed(code):
                self._take_kitty(command, code, arrived)
        elif code.startswith("\x1b[?1049"):
            self.screen.layer[:] = 0
        elif code[1] in "[]" and not code.endswith("u"):  # pyte would print part of a keyboard mode
            self.questions.append(code)
            self._reply(self._answer_to(code))

    def _answer_to(self, question):
        cursor, sixel = self.screen.cursor, self.kind == "sixel"
        if question.startswith("\x1b]11;?"):
            return "\x1b]11;rgb:" + "/".join(f"{257 * part:04x}" for part in self.background) + question[6:]
        if question.endswith("c"):
            return "\x1b[?63;1;2;4;6c" if sixel else "\x1b[?62;22c"
        if question.endswith("n"):
            return f"\x1b[{cursor.y + 1};{min(cursor.x + 1, self.screen.columns)}R"
        if question.endswith("t"):
            return f"\x1b[6;{self.cell[1]};{self.cell[0]}t" if self.tells == "answer" else ""
        item = question[3:-1].partition(";")[0]
        values = {"1": f"0;{self.registers}", "2": f"0;{self.largest[0]};{self.largest[1]}"}
        return f"\x1b[?{item};{values.get(item, '1;0')}S" if sixel else ""

    def _receive(self, kind, pixels, length, arrived, keys):
        """The picture at the cursor."""
        columns, rows = (-(-side // each) for side, each in zip(pixels.shape[1::-1], self.cell, strict=True))
        place, cells = (self.screen.cursor.x, self.screen.cursor.y), (keys.get("c"), keys.get("r"))
        picture = Picture(kind, place, (cells[0] or columns, cells[1] or rows), pixels, length, arrived, keys)
        self.pictures.append(picture)
        if kind != self.kind:
            self.faults.append(f"a {kind} picture was sent to a {self.kind} terminal")
        if place[0] + picture.cells[0] > self.screen.columns:
            self.faults.append("a picture passes the right edge")
        return picture

    def _take_sixel(self, code, arrived):
        picture = self._receive("sixel", decode_sixel(code), len(code), arrived, {})
        (width, height), bottom = picture.size, picture.place[1] + picture.cells[1]
        if self.kind != "sixel":
            return
        if width > self.largest[0] or height > self.largest[1]:
            self.faults.append(f"a sixel of {width}x{height} was dropped")
            return
        if max(sixel_palette(code), default=0) >= self.registers:
            self.faults.append(f"a sixel needs more than {self.registers} registers")
        if bottom >= self.screen.lines:
            self.faults.append("a sixel reaches the last row")
        lay(self.screen.layer[self.screen.area(picture.place, picture.cells)], picture.pixels)
        self.screen.cursor_position(bottom + 1, 1)  # terminals differ, so nothing may count on it

    def _take_kitty(self, command, code, arrived):
        keys, pixels, length = command
        action, number = keys["a"], keys.get("i", 0)
        if action == "q":
            self.questions.append(code)
        elif action == "d":
            self._delete(keys.get("d", "a"), number, keys.get("p"))
            return
        elif action in "tT":
            number = number or -1 - len(self.pictures)  # those without an id do not replace each other
            self._delete("I", number)
            self._images[number] = pixels
        elif action != "p" or number not in self._images:
            raise ValueError(f"cannot follow {keys}")
        if action in "Tp":
            picture = self._receive("kitty", self._images[number], length, arrived, keys)
            if self.kind == "kitty":
                self.screen.placed[number, keys.get("p") or -len(self.pictures)] = picture
                if not keys.get("C"):
                    self.screen.cursor_forward(picture.cells[0])
                    self.screen.cursor_position(picture.place[1] + picture.cells[1], self.screen.cursor.x + 1)
        if self.kind == "kitty" and number > 0 and not keys.get("q"):
            self._reply(f"\x1b_Gi={number};OK\x1b\\")

    def _delete(self, what, number, placement=None):
        if what not in "aAiI":
            raise ValueError(f"cannot follow d={what}")
        placed = self.screen.placed
        numbers = {number} if what in "iI" else {each for each, _ in placed}
        for key in [key for key in placed if key[0] in numbers and placement in (None, key[1])]:
            del placed[key]
        if what.isupper():
            for each in numbers - {each for each, _ in placed}:
                self._images.pop(each, None)

    @property
    def live_ids(self):
        """The kitty pictures whose data the terminal still holds, shown or not."""
        return set(self._images) if self.kind == "kitty" else set()

    @property
    def unfinished(self):
        """Whether it is in the middle of a picture or another code."""
        return bool(self._begun) or self._kitty.unfinished

    def _cells_under(self, pictures):
        """Those of all sixels, and of these kitty pictures."""
        rows, columns = self.screen.lines, self.screen.columns
        squashed = self.screen.layer.reshape(rows, self.cell[1], columns, self.cell[0], 4).max(axis=1)
        cells = squashed[..., 3].any(axis=2)
        for _, (x, y), (width, height), *_ in pictures:
            cells[y : y + height, x : x + width] = True
        return cells

    @property
    def covered(self):
        """By row and column, whether a cell shows pixels."""
        return self._cells_under(self.screen.placed.values())

    @property
    def text(self):
        """Only what can be seen."""
        hidden = self._cells_under([])
        for each in (each for each in self.screen.placed.values() if each.keys.get("z", 0) >= 0):
            (x, y), (columns, rows) = each.place, each.cells
            alpha = np.asarray(Image.fromarray(each.pixels[..., 3]).resize((columns, rows), Image.BOX))
            area = hidden[y : y + rows, x : x + columns]
            area |= alpha[: area.shape[0], : area.shape[1]] > 0
        return "\n".join(
            "".join(" " if gone else self.screen.buffer[y][x].data for x, gone in enumerate(row))
            for y, row in enumerate(hidden.tolist())
        ).replace("\xa0", " ")

    @property
    def pixels(self):
        """The screen in RGB: the cells' backgrounds and the pictures, without the letters."""
        screen = self.screen
        rows = [[screen.buffer[y][x] for x in range(screen.columns)] for y in range(screen.lines)]
        papers = [[self._colour(each.fg if each.reverse else each.bg) for each in row] for row in rows]
        image = Image.fromarray(np.array(papers, np.uint8).repeat(self.cell[1], 0).repeat(self.cell[0], 1))
        image.paste(layer := Image.fromarray(screen.layer), mask=layer)
        for key in sorted(screen.placed, key=lambda key: (screen.placed[key].keys.get("z", 0), key[0])):
            picture = screen.placed[key]
            down, across = screen.area(picture.place, picture.cells)
            layer = Image.fromarray(picture.pixels)
            if picture.keys.keys() & {"c", "r"}:
                layer = layer.resize((across.stop - across.start, down.stop - down.start), Image.NEAREST)
            image.paste(layer, (across.start, down.start), layer)
        return np.asarray(image)

    def _colour(self, name):
        if name == "default":
            return self.background
        if re.fullmatch("[0-9a-f]{6}", name):
            return tuple(bytes.fromhex(name))
        return ImageColor.getrgb(PYTE_NAMES.get(name, re.sub("^b[rf]ight", "", name)))  # pyte has a "bfight"


class SlowPixelLink(SlowLink, PixelTerminal):
    """Pictures arrive, and questions are answered, only once their bytes have passed the link."""
