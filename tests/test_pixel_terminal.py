"""The decoders and the terminal that the tests of pictures rely on, with a script in place of the app."""

import base64
import io
import sys

import numpy as np
import pytest
from PIL import Image

from tests.pictures import decode_kitty, decode_sixel
from tests.pixel_terminal import PixelTerminal, SlowPixelLink

RED, BLUE = (255, 0, 0), (0, 0, 255)
ST = "\x1b\\"
QUESTIONS = (
    f"\x1b_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA{ST}\x1b[16t\x1b[?1;1;0S\x1b[?2;4;0S\x1b]11;?\x07\x1b[6n\x1b[c"
)
PAPER_AND_CURSOR = "\x1b]11;rgb:0000/0000/0000\x07\x1b[1;1R"
OF_SIXEL = f"\x1b[?1;0;256S\x1b[?2;0;1000;1000S{PAPER_AND_CURSOR}\x1b[?63;1;2;4;6c"
# Writes its argument, reads up to a full stop, and reports that and the size of its window.
SCRIPT = """
import fcntl, struct, sys, termios, tty
tty.setraw(0)
print(sys.argv[1], end="asked", flush=True)
heard = "".join(iter(lambda: sys.stdin.read(1), "."))
size = struct.unpack("4H", fcntl.ioctl(0, termios.TIOCGWINSZ, bytes(8)))
print(f" heard:{heard.encode().hex()}:{size}:done", end="")
"""


def scripted(output="", *, link=(), **options):
    return (SlowPixelLink if link else PixelTerminal)(
        *link, "-Sc", SCRIPT, output, command=sys.executable, **options
    )


def report(terminal):
    terminal.wait_for("asked")
    terminal.send(".")
    terminal.wait_until(lambda: terminal.output.endswith(b":done"))
    *_, heard, size, _ = terminal.output.decode().split(":")
    return bytes.fromhex(heard).decode(), size


def sixel(width, height, register=1):
    """Red, and a multiple of 6 high."""
    bands = "-".join([f"!{width}~"] * (height // 6))
    return f'\x1bP0;1q"1;1;{width};{height}#{register};2;100;0;0{bands}{ST}'


def kitty(keys, pixels=((BLUE,),), chunk=4096):
    Image.fromarray(np.array(pixels, np.uint8)).save(file := io.BytesIO(), "PNG")
    keys, data = f"a=T,f=100,{keys},", base64.b64encode(file.getvalue()).decode()
    return "".join(
        f"\x1b_G{'' if at else keys}m={int(at + chunk < len(data))};{data[at : at + chunk]}{ST}"
        for at in range(0, len(data), chunk)
    )


def cells(terminal):
    return {(x, y) for y, x in np.argwhere(terminal.covered).tolist()}


def test_a_sixel_made_by_imagemagick():
    head = '0;0;0q"1;1;5;8#0;2;100;0;0#1;2;0;0;100#2;2;20;60;40#3;2;100;100;100'
    bands = "#0!4F~$#1!4w-#0!4A@$#1!4@#2A-"
    drawn = np.full((8, 5, 4), (*RED, 255))
    drawn[3:7, :4, :3], drawn[7, 4, :3] = BLUE, (51, 153, 102)
    assert np.array_equal(decode_sixel(f"\x1bP{head}{bands}{ST}"), drawn)


def test_unset_pixels_are_clear_and_later_ones_lie_on_top():
    pixels = decode_sixel(f'\x1bP0;1q"1;1;3;2#0;2;100;0;0BB$#1;2;0;0;100?@{ST}')
    red, blue, clear = [*RED, 255], [*BLUE, 255], [0] * 4
    assert pixels.tolist() == [[red, blue, clear], [red, red, clear]]


@pytest.mark.parametrize(
    ("body", "complaint"),
    [
        ("#0;2;0;0;0~", "with a size"),
        ('"1;1;2;6#0;2;0;0;0!3~', "wider"),
        ('"1;1;2;5#0;2;0;0;0~', "below"),
        ('"1;1;2;6#0;2;0;0;0~-@', "below"),
        ('"1;1;2;6#0;2;0;0;255~', "over 100"),
        ('"1;1;2;6#0;2;0;0;0~#0;2;9;9;9~', "twice"),
        ('"1;1;2;6#1~#1;2;0;0;0', "before it is defined"),
        ('"1;1;2;6~', "before a colour"),
        *[(f'"1;1;2;6#0;2;0;0;0{bad}', "malformed") for bad in ("!2$", "!0~", "~ ", "~\x7f", "#", ";0~")],
    ],
)
def test_a_malformed_sixel_is_refused(body, complaint):
    with pytest.raises(ValueError, match=complaint):
        decode_sixel(f"\x1bP0;1q{body}{ST}")


def test_kitty_s_chunks_are_joined():
    noise = np.random.default_rng(0).integers(256, size=(50, 60, 3))
    sent = kitty("i=7,z=-1", noise)
    picture, delete = decode_kitty(f"{sent}\x1b_Ga=d,d=I,i=7{ST}")
    assert np.array_equal(picture.pixels[..., :3], noise)
    assert (picture.keys, picture.length) == ({"a": "T", "f": 100, "i": 7, "z": -1}, len(sent))
    assert delete[:2] == ({"a": "d", "d": "I", "i": 7}, None)
    first, second, third, _ = sent.split(ST)
    for bad, complaint in [
        (kitty("i=7", noise, chunk=4100), "chunk of 4100"),
        (kitty("i=7", noise, chunk=4095), "multiple of 4"),
        (first + ST, "missing"),
        (first + ST + sent, "before the last chunk"),
        (first + ST + third + ST, "broken"),
        (first + ST + second[:-1] + "!" + ST + third + ST, "base64"),
        (kitty("i=x"), "malformed keys"),
    ]:
        with pytest.raises(ValueError, match=complaint):
            decode_kitty(bad)


@pytest.mark.parametrize(
    ("options", "answers", "pixels"),
    [
        ({}, OF_SIXEL, "800, 480"),
        ({"answers": "split", "tells": "answer"}, "\x1b[6;20;10t" + OF_SIXEL, "0, 0"),
        ({"answers": "never", "cell": (7, 15)}, "", "560, 360"),
        ({"answers": "held"}, "", "800, 480"),
        ({"link": [2000]}, OF_SIXEL, "800, 480"),
        ({"kind": "kitty"}, f"\x1b_Gi=31;OK{ST}{PAPER_AND_CURSOR}\x1b[?62;22c", "800, 480"),
        ({"kind": "plain", "tells": None}, f"{PAPER_AND_CURSOR}\x1b[?62;22c", "0, 0"),
    ],
)
def test_questions_are_answered_in_order(options, answers, pixels):
    with scripted(QUESTIONS, **options) as terminal:
        assert report(terminal) == (answers, f"(24, 80, {pixels})")
        assert "".join(terminal.questions) == QUESTIONS
        assert terminal.text.startswith("asked")


def test_held_answers_come_after_keys_and_a_resize_changes_the_cell():
    with scripted(QUESTIONS, answers="held") as terminal:
        terminal.wait_for("asked")
        terminal.send("k")
        terminal.release()
        terminal.resize((40, 30), cell=(8, 16))
        assert report(terminal) == ("k" + OF_SIXEL, "(30, 40, 320, 480)")
        assert (terminal.covered.shape, terminal.pixels.shape) == ((30, 40), (480, 320, 3))


@pytest.mark.parametrize("step", [1, 7, 1000])
def test_a_sixel_and_text_hide_each_other_however_they_are_split(step):
    sent = f"\x1b[2;1Hαbcdef\x1b[2;3H{sixel(30, 24)}\x1b[2;4H\x1b[48;2;0;0;255mκ\x1b[0m\x1b[3;5H ".encode()
    with scripted() as terminal:
        for start in range(0, len(sent), step):
            terminal.show(sent[start : start + step])
        assert terminal.text.split("\n")[1].rstrip() == "αb κ f"
        assert cells(terminal) == {(2, 1), (4, 1), (2, 2), (3, 2)}
        expected = np.zeros((480, 800, 3))
        expected[20:44, 20:50], expected[20:40, 30:40], expected[40:60, 40:50] = RED, BLUE, 0
        assert np.array_equal(terminal.pixels, expected)
        [picture] = terminal.pictures
        assert (picture.place, picture.cells, picture.size) == ((2, 1), (3, 2), (30, 24))
        assert (picture.bytes, terminal.faults, terminal.unfinished) == (len(sixel(30, 24)), [], False)


@pytest.mark.parametrize(
    ("code", "left"),
    [
        ("\x1b[?1049l", set()),
        ("\x1b[2J", set()),
        ("\x1b[J", {(0, 0)}),
        ("\x1b[K", {(0, 0), (0, 1), (1, 1)}),
        ("\x1b[1K", {(0, 1), (1, 1)}),
        ("\x1b[2;1H\x1b[X", {(0, 0), (1, 0), (1, 1)}),
        ("\r球", {(0, 1), (1, 1)}),
    ],
)
def test_what_wipes_a_sixel(code, left):
    with scripted() as terminal:
        terminal.show(f"{sixel(20, 36)}\x1b[1;2H{code}".encode())
        assert cells(terminal) == left


@pytest.mark.parametrize(
    ("options", "sent", "fault", "shown"),
    [
        ({}, "\x1b[23;1H" + sixel(10, 24), "last row", True),
        ({}, "\x1b[1;80H" + sixel(11, 6), "right edge", True),
        ({"largest": (99, 99)}, sixel(100, 6), "dropped", False),
        ({"registers": 16}, sixel(10, 6, register=16), "registers", True),
        ({}, sixel(10, 6)[:-2] + "\x1b[H", "cut short", False),
        ({"kind": "plain"}, sixel(10, 6), "plain terminal", False),
        ({}, kitty("i=1"), "sixel terminal", False),
    ],
)
def test_faults_are_recorded(options, sent, fault, shown):
    with scripted(**options) as terminal:
        terminal.show(sent.encode())
        assert [fault in each for each in terminal.faults] == [True]
        assert terminal.covered.any() == shown


def test_a_kitty_picture_lies_under_text_until_it_is_deleted():
    with scripted(kind="kitty") as terminal:
        for byte in (kitty("i=1,p=1,c=2,r=1,z=-1,C=1,q=2", chunk=16) + "ab\x1b[?1049l").encode():
            terminal.show(bytes([byte]))
        assert (terminal.text[:3], cells(terminal), terminal.live_ids) == ("ab ", {(0, 0), (1, 0)}, {1})
        assert (terminal.pixels == BLUE).all(axis=2).sum() == 20 * 20
        terminal.show(f"\r{kitty('i=2,q=2')}".encode())
        assert (terminal.text[:3], terminal.live_ids) == (" b ", {1, 2})
        terminal.show(f"\x1b[5;5H{kitty('i=1,q=2')}\x1b_Ga=d,d=i,i=2{ST}".encode())
        assert (cells(terminal), terminal.live_ids) == ({(4, 4)}, {1, 2})
        terminal.show(f"\x1b_Ga=d,d=I,i=1{ST}\x1b_Ga=d,d=I,i=2{ST}".encode())
        assert (cells(terminal), terminal.live_ids, terminal.faults) == (set(), set(), [])


def test_a_slow_link_answers_only_once_the_picture_has_passed():
    with scripted(f"\x1b[2;1H{sixel(10, 420)}\x1b[H\x1b[6n", link=[0]) as terminal:
        terminal.wait_until(lambda: terminal.on_the_way.endswith(b"asked"))
        assert (terminal.pictures, terminal.questions) == ([], [])
        terminal.speed = 2000
        assert (report(terminal)[0], terminal.covered.sum()) == ("\x1b[1;1R", 21)
