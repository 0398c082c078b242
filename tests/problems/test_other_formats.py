"""Excel, ARFF, MATLAB, Parquet, numpy and Matrix Market files as data."""

import datetime
import faulthandler
import io
import os
import random
import subprocess
import sys
import zipfile
from types import SimpleNamespace

import numpy as np
import openpyxl
import pyarrow
import pyarrow.parquet
import pytest
from pytest import approx
from scipy.io import mmwrite, savemat
from scipy.sparse import csr_array, random_array

from problems import Experiment, InputError, Problem, run
from problems.files import samples
from problems.files.data import read_samples

TABLE = np.round(np.random.RandomState(2).uniform(1, 9, (6, 3)), 2)
X, Y = TABLE[:, :2], TABLE[:, 2]


def written(save, *values, **named):
    save(file := io.BytesIO(), *values, **named)
    return file.getvalue()


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return written(book.save)


def parquet(metadata=None, **columns):
    return written(lambda file: pyarrow.parquet.write_table(pyarrow.table(columns, metadata=metadata), file))


ROWS = [["p", "q", "y"], *TABLE.tolist()]
DECLARED = "% made up\n@RELATION\t'a b'\n"
DECLARED += "@ATTRIBUTE\tp\tREAL\n@attribute q integer [0,9]\n@attribute y numeric\n@DATA\n"
FILES = {
    "plain.xlsx": workbook(first=ROWS, second=[["other"]]),
    "titled.xlsx": workbook(a=[["Results"], [], *ROWS, ["Total", *TABLE.sum(axis=0)[1:]], ["Source: here"]]),
    "shifted.xlsx": workbook(a=[[], *([None, *row] for row in ROWS)]),
    "dense.arff": DECLARED + "".join(f"{p}, {q},{y} % fine\n\n" for p, q, y in TABLE),
    "sparse.arff": DECLARED + "".join(f"{{0 {p}, 1 {q}, 2 {y}}}\n" for p, q, y in TABLE),
    "xy.mat": written(savemat, {"X": X, "y": Y, "note": "words", "other": np.eye(2)}),
    "ab.mat": written(savemat, {"A": csr_array(X), "b": Y[:, None]}, do_compression=True),
    "turned.mat": written(savemat, {"x": X.T, "Y": Y}),
    "lone.mat": written(savemat, {"data": TABLE, "n": 6}),
    "old.mat": written(savemat, {"data": TABLE}, format="4"),
    "plain.parquet": parquet(p=X[:, 0], q=X[:, 1], y=Y),
    "indexed.parquet": parquet(
        {"pandas": '{"index_columns": ["__index_level_0__"]}'},
        p=X[:, 0],
        q=X[:, 1],
        y=Y,
        __index_level_0__=range(6),
    ),
    "lone.npy": written(np.save, TABLE),
    "xy.npz": written(np.savez, X=X, y=Y),
    "sparse.mtx": written(mmwrite, csr_array(TABLE)),
    "dense.mtx": written(mmwrite, TABLE),
}


@pytest.fixture(autouse=True)
def forked_matlab_reader(monkeypatch):
    """Its script still has a process of its own, but one that need not import scipy again."""

    def forked(command, input, **_):
        script, *names = command[command.index("-c") + 1 :]
        reading, writing = os.pipe()
        if not (child := os.fork()):
            try:
                faulthandler.disable()
                sys.argv, sys.stdin = ["-c", *names], io.TextIOWrapper(io.BytesIO(input))
                with open(writing, "w") as sys.stdout:
                    exec(script, {})
                os._exit(0)
            finally:
                os._exit(1)
        os.close(writing)
        with open(reading, "rb") as pipe:
            output = pipe.read()
        return subprocess.CompletedProcess(command, os.waitpid(child, 0)[1], output, b"")

    if sys.platform == "linux":
        monkeypatch.setattr("problems.files.variables.subprocess", SimpleNamespace(run=forked))


@pytest.fixture
def read(write):
    def read(content, name="data", classes=False, **settings):
        return read_samples(Problem(data=write(content, name), **settings), classes=classes)

    return read


@pytest.mark.parametrize("name", FILES)
def test_each_gives_the_table_that_was_written(read, name):
    data = read(FILES[name], name)
    assert (data.features, data.targets) == (approx(X), approx(Y))
    assert list(data.names) == (["p", "q"] if name.endswith(("xlsx", "arff", "parquet")) else ["1", "2"])


@pytest.mark.parametrize("name", FILES)
def test_each_keeps_to_the_limits(read, monkeypatch, name):
    monkeypatch.setattr(samples, "MAX_NUMBERS", 10)
    with pytest.raises(InputError, match="limit of 10 numbers"):
        read(FILES[name], name)


@pytest.mark.parametrize("name", FILES)
def test_damage_gives_a_result_or_a_refusal(write, name):
    whole, chance = FILES[name].encode() if isinstance(FILES[name], str) else FILES[name], random.Random(name)
    for trial in range(1 if name.endswith(".mat") else 15):
        place = chance.randrange(len(whole))
        path = write(
            whole[:place] + chance.randbytes(1) + whole[place + 1 :] * (trial % 5 < 4), f"{trial}{name}"
        )
        try:
            said = run(Experiment(Problem("least-squares", data=path), iterations=1)).problem.notes[-1]
        except InputError as error:
            said = str(error)
        assert said.startswith(("AᵀA", path))


def test_a_workbook_s_sheet_can_be_chosen(read):
    book = workbook(Cover=[], Data=ROWS)
    with pytest.raises(InputError, match="'Cover' is empty; --sheet names one of Cover, Data"):
        read(book)
    assert read(book, sheet="data").targets == approx(Y)
    assert read(book, sheet=2).targets == approx(Y)
    assert "the sheet 'first' of 2" in read(FILES["plain.xlsx"]).report


def test_a_formula_is_its_stored_value_and_one_without_is_refused(read):
    book = workbook(a=[["p", "y"], [1, "=2*A2"], [4, "=2*A3"]])
    with pytest.raises(InputError, match="line 2: a formula has no stored value"):
        read(book)
    with zipfile.ZipFile(io.BytesIO(book)) as old, zipfile.ZipFile(file := io.BytesIO(), "w") as new:
        for name in old.namelist():
            text = old.read(name).replace(b"<v />", b"<v/>").replace(b"<v></v>", b"<v/>")
            new.writestr(name, text.replace(b"<v/>", b"<v>2</v>", 1).replace(b"<v/>", b"<v>8</v>", 1))
    assert read(file.getvalue()).targets.tolist() == [2, 8]


def test_dates_truths_words_and_gaps_are_read_as_in_a_csv_file(read):
    columns = {
        "day": [datetime.date(2026, 1, day) for day in (1, 2, 3)],
        "wet": [True, False, True],
        "town": ["Oslo", "Riga", None],
        "y": [1, 2, 3],
    }
    for content in (parquet(**columns), workbook(a=[list(columns), *zip(*columns.values(), strict=True)])):
        with pytest.raises(InputError, match=r"column 'day': '2026-01-01.*--drop 1"):
            read(content)
        assert read(content, drop="day").features.tolist() == [[1, 1, 0], [0, 0, 1]]


# The numbers' type, 9, becomes one that does not exist.
CRASHING = written(savemat, {"data": TABLE}).replace(b"\x09\0\0\0\x90\0\0\0", b"\x09\x70\0\0\x90\0\0\0")
ARFF = """@relation r
@attribute 'the grade' {1, 2}
@attribute gene {AA, Aa, NA, 'it\\'s, да'}
@attribute size numeric
@attribute y {0,1}
@data
1,AA,1.5,0
2,Aa,2.5,1
2,NA,3.5,1
1,'it\\'s, да',4.5,0
1,?,5.5,0
{2 6.5}
"""


def test_arff_s_classes_are_as_declared(read):
    data = read(ARFF)
    assert list(data.names) == [
        *("the grade=1", "the grade=2", "gene=AA", "gene=Aa", "gene=it's, да", "gene=NA", "size")
    ]
    assert data.features[-1].tolist() == [1, 0, 1, 0, 0, 0, 6.5]
    assert data.targets.tolist() == [0, 1, 1, 0, 0]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (ARFF + "3,AA,1,0\n", "line 13, column 'the grade': '3' is none of its declared classes"),
        (ARFF + "1,AA,tall,0\n", "line 13, column 'size': 'tall' is not a number"),
        (ARFF + "1,AA,1\n", "line 13 has 3 columns"),
        (ARFF + "1,AA,1,0,{5}\n", "line 13: .*weight"),
        (ARFF + "{7 1}\n", "line 13: expected an attribute's index"),
        (ARFF.replace("numeric", "relational"), "line 4: expected an attribute"),
        (written(savemat, {"P": X, "Q": TABLE}), r"it holds P \(6×2\), Q \(6×3\); name the features X"),
        (written(savemat, {"X": X, "y": Y[:4]}), "y must have an entry for each row of X"),
        (written(savemat, {"X": X, "y": X}), "the target must be one column"),
        (written(savemat, {"X": X * 1j, "y": Y}), "complex"),
        (written(savemat, {"s": {"X": X}}), "s is no array"),
        (b"MATLAB 7.3 MAT-file", "-v7"),
        (b"\xd0\xcf\x11\xe0", "save the sheet as CSV or .xlsx"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 80 else "",
)
def test_a_refusal_names_its_cause(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


def test_matlab_s_reader_is_launched_afresh_and_may_crash(read, monkeypatch):
    monkeypatch.setattr("problems.files.variables.subprocess", subprocess)
    assert read(FILES["ab.mat"]).features == approx(X)
    with pytest.raises(InputError, match="not a sound MATLAB file"):
        read(CRASHING)


def test_matlab_s_labels_may_be_words_and_its_matrix_stays_sparse(read):
    features = random_array((3000, 1000), density=0.001, random_state=0, format="csr")
    labels = np.array(["cat", "dog", "dog"] * 1000, object)
    data = read(written(savemat, {"X": features, "y": labels}), classes=True)
    assert (data.features != features).nnz == 0
    assert data.targets.tolist() == [-1, 1, 1] * 1000


@pytest.mark.parametrize("setting", ["data", "matrix"])
def test_a_matlab_file_with_no_variable_is_empty(write, setting):
    name = "least-squares" if setting == "data" else "quadratic"
    with pytest.raises(InputError, match="the file is empty"):
        run(Experiment(Problem(name, **{setting: write(written(savemat, {}), "a.mat")})))


def test_without_pyarrow_the_message_says_what_to_install(read, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyarrow.parquet", None)
    with pytest.raises(InputError, match=r"Parquet.*`parquet`.*pip install pyarrow"):
        read(FILES["plain.parquet"])


def test_matlab_numbers_in_a_vax_s_format_are_refused_and_not_misread(read):
    with pytest.raises(InputError, match="VAX"):
        read((2000).to_bytes(4, "little") + FILES["old.mat"][4:], "vax.mat")
