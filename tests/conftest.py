import json
import sys
from uuid import uuid4

import numpy as np
import pytest
from hypothesis import settings

from problems.core.catalogues import ENGLISH
from problems.core.phrases import Phrase, speak
from problems.own.loading import REGISTRIES
from tui.commands import main

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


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
def config_folder(tmp_path_factory, monkeypatch):
    """No test reads or writes the user's own settings. Few need the folder, so it is only named."""
    home = tmp_path_factory.getbasetemp() / uuid4().hex
    monkeypatch.setenv("XDG_CONFIG_HOME", str(home))
    return home / "accel-tui"


def forget_own_python():
    for registry in REGISTRIES:
        for name in [name for name, entry in registry.items() if entry.source]:
            del registry[name]


@pytest.fixture(autouse=True)
def only_built_ins_and_english_are_left():
    yield
    forget_own_python()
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
