"""For each parser, a function that draws one input and returns it with the call that reads it.

`size` is 0 for a small input, and else about the characters of a large one.
"""

import itertools
from functools import partial
from pathlib import Path
from unittest.mock import patch

import numpy as np
from textual.message import Message

from problems.core.errors import InputError
from problems.files.data import read_samples, read_unlabelled
from problems.files.matrices import read_array
from problems.files.preview import preview
from problems.formulas.parser import parse_formula
from problems.lessons import built_in, open_file
from problems.methods.choice import parse_method
from problems.settings.problem import Problem
from tests.fuzz.damage import ODD_WORDS, corrupted, pumped, slipped
from tests.fuzz.tables import SOUND, data_file
from tui.app.preferences import Preferences
from tui.terminal.answers import Answer
from tui.terminal.cutting import Cutter
from tui.terminal.pictures.probe import Probe
from tui.terminal.unix import _messages_of

FORMATS = Path(__file__).parents[1] / "formats"
COLUMNS = ["1", "2", "y", "c0", "c1,c2", "1,2,3", "99", "-1", "a", "²"]
OPTIONS = {
    **dict.fromkeys(("target", "drop", "fill", "one_hot"), COLUMNS),
    "header": [0, 1, 2, 1000],
    "positive": ["1", "yes", "nan", "7"],
    "delimiter": [",", ";", "tab", "space", '"'],
    "decimal": ["point", "comma"],
    "totals": ["skip", "keep"],
    "encoding": ["utf-8", "utf-16", "cp1251", "utf-7", "idna"],
    "sheet": ["1", "2", "a"],
    "case_sensitive": [True],
}
FORMULAS = [
    "(1-x)^2+100*(y-x^2)^2",
    "f(x, y) = 2x² + |y − 1| + sin x cos y",
    r"\frac{1}{2} x_1^{2} + \sqrt{x_{2}} \cdot \left(x_1 + 3\right)",
    "np.log(1 + np.exp(-x[0])) + max(x[1], 0) ** 2",
    "lambda x, y: abs(x) / 1e-3 + e^(-y) + √x + 0,5 π",
]
SYMBOLS = [*"xyze()|^*/+-{}_,!²√π", "x1", "x99999", "x0", "sin", "log", "max", "\\frac", "**", "sum", "1e308"]
METHODS = ["hb:alpha=1.9/L,beta=0.9,label=ball", "nag:beta=k/(k+3)", "gd:alpha=exact", "hb:beta=ramp(0.99)"]
VALUES = ["[]", "{}", "[[1]]", "[{}]", '""', "inf", "1979-05-27", "07:32:00", "false", "0x" + "f" * 5000]
VALUES += [
    "problem",
    "methods",
    "steps",
    "ghosts",
    "name",
    "formula",
    "x0",
    "dim",
    "kappa",
    "faint",
    "\\u0000",
]
REPLIES = [
    *("\x1b[?63;1;2;4c", "\x1b[6;20;10t", "\x1b[?1;0;256S", "\x1b[?2;0;1000;1000S", "\x1b_Gi=31;OK\x1b\\"),
    *(
        "\x1b[12;40R",
        "\x1b]11;rgb:0000/0000/0000\a",
        "\x1b[?2026;2$y",
        "\x1b[?2048;1$y",
        "\x1b[48;24;80;480;800t",
    ),
    *("\x1b[<0;10;5M", "\x1b[<35;1;1m", "\x1b[M !!", "\x1b[32;10;5M", "\x1b[I", "\x1b[200~a paste\x1b[201~"),
    *("\x1b[1;5A", "\x1b[97;2;65u", "\x1b[57399:1;1:3u", "\x1b[27;5;13~", "\x1bOP", "\x1b[[A", "\x1b", "aф"),
]
CODES = ["", "0", "1114112", "55296", "9" * 12, "9" * 5000, "-1", "²", "١", ":", "\x1b", "\x1b[", "200~", "u"]
_numbers = itertools.count()


def _changed(draw, text, size, words):
    return pumped(draw, text, size, words) if size else slipped(draw, text, words)


def written(folder, suffix, content):
    """Under a new name, since readers remember files."""
    path = Path(folder) / f"{next(_numbers)}{suffix}"
    path.write_bytes(content.encode(errors="surrogateescape") if isinstance(content, str) else content)
    return str(path)


def read_data(path, way="preview", **options):
    problem = Problem(data=path, **options)
    if way == "preview":
        if fault := preview(problem).fault:
            raise InputError(fault)
    elif way == "matrix":
        read_array(path, problem, "A")
    else:
        features = (read_unlabelled(problem) if way == "images" else read_samples(problem, classes=False))[0]
        assert np.isfinite(features if isinstance(features, np.ndarray) else features.data).all()


def table(draw, folder, size):
    suffix, content = data_file(draw)
    if size:
        name = draw.choice([name for name, each in SOUND.items() if isinstance(each, str)])
        suffix, content = Path(name).suffix, pumped(draw, SOUND[name], size)
    options = {
        name: draw.choice(OPTIONS[name]) for name in draw.sample(list(OPTIONS), draw.choice([0, 0, 1, 2]))
    }
    way = draw.choice(["preview", "preview", "samples", "images", "matrix"])
    return (suffix, way, options, content), partial(
        read_data, written(folder, suffix, content), way, **options
    )


def formula(draw, folder, size):
    text = _changed(
        draw, draw.choice(FORMULAS), size and draw.choice([200, 900, size]), SYMBOLS * 3 + ODD_WORDS
    )
    return text, partial(parse_formula, text)


def method(draw, folder, size):
    text = _changed(draw, draw.choice(METHODS), size, ODD_WORDS)
    return text, partial(parse_method, text)


def document(draw, folder, size):
    """A saved experiment or a lesson."""
    files = draw.choice([sorted(FORMATS.glob("[del]*.toml")), list(built_in().values())])
    content = _changed(draw, draw.choice(files).read_text(), size, VALUES * 3 + ODD_WORDS).encode()
    content = corrupted(draw, content) if draw.random() < 0.05 else content
    return content, partial(open_file, written(folder, ".toml", content))


def settings(draw, folder, size):
    def use():
        with patch("platformdirs.user_config_dir", lambda *_, **__: folder):
            stored = Preferences.stored()
        if stored.trouble:
            raise InputError(stored.trouble)
        stored.mark("tour", "begun")
        stored.choose(theme="dark")

    text = draw.choice(sorted(FORMATS.glob("settings*.toml"))).read_text()
    Path(folder, "settings.toml").write_text(text := _changed(draw, text, size, VALUES * 3 + ODD_WORDS))
    return text, use


def reply(draw, folder, size):
    """What a terminal sends, split anywhere. A key after it must still arrive."""

    def read():
        cutter, probe, messages = Cutter(), Probe("auto", coloured=True), []
        whole = text + "\x1b[201~\x1b[A"  # a paste is meant to wait for its end
        for start in range(0, len(whole), step):
            for piece in cutter.feed(whole[start : start + step]):
                messages += _messages_of(piece)
        for message in messages:
            assert isinstance(message, Message)
            if isinstance(message, Answer):
                probe.take(message.text)
        canvas = probe.canvas(light=False)
        assert canvas is None or min(*canvas.cell, *canvas.largest, canvas.registers) > 0
        assert messages[-1].key == "up"

    text = "".join(draw.choices(REPLIES, k=4))
    text = pumped(draw, text, size // 30, CODES) if size else slipped(draw, text.replace(";", " ; "), CODES)
    text, step = text.replace(" ; ", ";"), 4096 if size else draw.choice([1, 3, 4096])
    return text, read


PARSERS = {each.__name__: each for each in (table, formula, method, document, settings, reply)}
