import getpass
import json
import os
import tempfile

# The tests run side by side, and BLAS threads that wait for each other only slow them down.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# Or matplotlib would make its folder in that of whichever test first imports it.
os.environ.setdefault(
    "MPLCONFIGDIR", os.path.join(tempfile.gettempdir(), f"accel-tui-tests-{getpass.getuser()}")
)

import numpy as np
import pytest
from hypothesis import settings

from problems.own.loading import REGISTRIES
from tui.commands import main

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def config_folder(tmp_path, monkeypatch):
    """No test reads or writes the user's own settings."""
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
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
