"""The files that fields and lists offer, and fitting one from the current folder."""

import bz2
import gzip
import os

import numpy as np
import pytest
from pytest import approx

from problems import Experiment, Problem
from tests.tui.driving import closed, running, settle, shown, until
from tui.dialogs.file_kinds import DATA, DOCUMENT, MATRIX, OF_FIELDS, offered

SMALL = Experiment(Problem("hobbits"), iterations=5)
LIBSVM = "+1 1:0.7 3:-1\n-1 2:0.5\n+1 1:1e-3 2:1\n"
PROSE = "Copyright 2007, the authors.\nYou may copy it, and pass it on, as it is.\nThere is no warranty.\n"
FILES = {
    "a.csv": "y,x\n1,2\n",
    "a.mtx.gz": gzip.compress(b"%%MatrixMarket matrix array real general\n1 1\n1\n"),
    "a.pdf": "%PDF-1.4\n1 0 obj\n",
    "a.py": "1, 2\n",
    "a.toml": "format = 1",
    "heart_scale": LIBSVM,
    "heart_scale.t.bz2": bz2.compress(LIBSVM.encode()),
    "mushrooms.data": "p,x,s\ne,x,y\ne,b,s\n",
    "sheet.txt": "1\t2\n2\t1\n".encode("utf-16"),
    "vector": "1\n2\n",
    "LICENSE": PROSE,
    "notes.txt.gz": gzip.compress(PROSE.encode()),
    "cut.gz": gzip.compress(LIBSVM.encode())[:20],
    "program": b"\x7fELF\0\0\n1 2\n3 4\n5 6\n",
    ".hidden.csv": "1,2\n",
}


@pytest.fixture(autouse=True)
def in_a_fresh_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def medley(write):
    for name, content in FILES.items():
        write(content, name)
    os.mkdir("b")
    os.mkfifo("pipe")
    os.symlink("loop", "loop")


@pytest.mark.parametrize(
    ("kind", "names"),
    [
        (DATA, "a.csv a.mtx.gz b/ heart_scale heart_scale.t.bz2 mushrooms.data sheet.txt"),
        (MATRIX, "a.csv a.mtx.gz b/ sheet.txt vector"),
        (DOCUMENT, "a.toml b/"),
        (OF_FIELDS["python"], "a.py b/"),
    ],
)
def test_only_what_can_suit_is_offered(medley, kind, names):
    assert list(offered(".", kind, patience=600)) == names.split()


async def test_a_form_and_its_browser_offer_their_own_kind(medley):
    names = {"i": "a.toml", "w enter": "a.pdf", "D P y t enter": "a.py", "D end up enter": "a.csv a.mtx.gz"}
    async with running(SMALL) as pilot:
        for keys, name in names.items():
            await pilot.press(*keys.split(), "a")
            await until(pilot, lambda: pilot.app.focused._suggestion)
            assert pilot.app.focused._suggestion == name.split()[0]
            await pilot.press("ctrl+o")
            text = await shown(pilot, "b/")
            assert [each for each in FILES if each.startswith("a.") and each in text] == name.split()
            await pilot.press("escape", "escape")


def table(targets):
    return "x,y\n" + "".join(f"{row + 1},{target}\n" for row, target in enumerate(targets))


async def test_classes_are_fitted_in_three_keys(write):
    cases = [
        (["no", "yes", "No", "yes"], [-1, 1, -1, 1]),
        ([2, 1, 1, 2], [1, -1, -1, 1]),
        (["red", "blue", "green", "blue"], [-1, 1, -1, 1]),
    ]
    async with running(SMALL) as pilot:
        for targets, labels in cases:
            write(table(targets), "[b] my.csv")
            await pilot.press("D", "enter", "enter")
            await closed(pilot)
            frame = await settle(pilot, computed=False)
            assert (frame.setup.problem.name, frame.setup.problem.data) == ("logistic", "[b] my.csv")
            assert frame.objective.labels.tolist() == labels


async def test_values_are_fitted_within_ten_keys_however_many_files_there_are(write):
    for stem in "0123456789~":
        write(table([3, 5, 9]), f"{stem}.csv")
    async with running(SMALL) as pilot:
        for keys, name in [(["down"] * 7, "7.csv"), ("9", "9.csv"), ("~", "~.csv")]:
            await pilot.press("D")
            assert "A formula" in await shown(pilot, "the other 3")
            await pilot.press(*keys, "enter", "enter")
            await closed(pilot)
            frame = await settle(pilot)
            problem = frame.setup.problem
            assert (problem.name, os.path.basename(problem.data)) == ("least-squares", name)
            assert frame.objective.optimum.point == approx([np.dot([1, 2, 3], [3, 5, 9]) / 14])
