import gc
import getpass
import json
import os
import sys
import tempfile

# The tests run side by side, and BLAS threads that wait for each other only slow them down.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# Or each of the many apps that they start would compile the package afresh.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
# Or matplotlib would make its folder in that of whichever test first imports it.
os.environ.setdefault(
    "MPLCONFIGDIR", os.path.join(tempfile.gettempdir(), f"accel-tui-tests-{getpass.getuser()}")
)
# Or the machine's locale would choose the language, also of the programs that they start.
os.environ.pop("LANGUAGE", None)
os.environ["LC_ALL"] = "C.UTF-8"

import numpy as np
import pytest
from hypothesis import settings

from problems.core.catalogues import ENGLISH
from problems.core.phrases import Phrase, speak
from problems.own.loading import REGISTRIES
from tui.commands import main

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_collection():
    gc.disable()  # loading makes many objects and little garbage


def pytest_collection_finish():
    """Or every full collection of garbage would walk all the modules and tests."""
    gc.freeze()
    gc.set_threshold(50_000, 5, 5)
    gc.enable()


def refused_in_source(name):
    """These string methods would leave a phrase's English alone, for readers of every language."""
    plain = getattr(str, name)

    def guarded(words, *arguments):
        caller = sys._getframe(1).f_globals["__name__"]
        if caller.split(".")[0] in ("problems", "tui") and any(map(str.isalpha, words)):
            pytest.fail(f"{caller} flattens the phrase {words!r}")
        return plain(words, *arguments)

    return guarded


for method in ("__format__", "__add__", "capitalize", "replace"):
    setattr(Phrase, method, refused_in_source(method))


@pytest.fixture(autouse=True)
def config_folder(tmp_path, monkeypatch):
    """No test reads or writes the user's own settings."""
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "config"))
    return tmp_path / "config" / "accel-tui"


def forget_own_python():
    for registry in REGISTRIES:
        for name in [name for name, entry in registry.items() if entry.source]:
            del registry[name]


@pytest.fixture(autouse=True)
def only_built_ins_are_left():
    yield
    forget_own_python()


@pytest.fixture(autouse=True)
def english_is_left():
    yield
    speak(ENGLISH)


@pytest.fixture
def write(tmp_path):
    """Writes text or bytes to a file and returns its path."""

    def written(content, name="data.csv"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return str(path)

    return written


@pytest.fixture
def write_csv(write):
    def written(features, targets, name="data.csv"):
        rows = np.column_stack([features, targets]).tolist()
        return write("".join(",".join(map(repr, row)) + "\n" for row in rows), name)

    return written


@pytest.fixture
def accel(capsys):
    def called(*arguments):
        status = main(arguments)
        return status, *capsys.readouterr()

    return called


@pytest.fixture
def document(accel):
    def parsed(*arguments):
        status, out, _ = accel(*arguments, "--format", "json")
        assert status == 0
        return json.loads(out, parse_constant=pytest.fail)

    return parsed
