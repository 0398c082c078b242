"""A write leaves the old file or the whole new one, and nothing else."""

import errno
import os
import subprocess
import sys

import pytest

from problems import InputError
from problems.files import atomic
from problems.files.atomic import write_file


@pytest.fixture
def old(tmp_path):
    (tmp_path / "old.csv").write_bytes(b"old")
    return tmp_path / "old.csv"


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def failing(code):
    def fail(*_):
        raise OSError(code, os.strerror(code))

    return fail


def test_a_file_is_replaced_only_when_asked(old):
    with pytest.raises(InputError, match=r"old\.csv exists"):
        write_file(str(old), b"new", replace=False)
    assert contents(old.parent) == {"old.csv": b"old"}
    old.chmod(0o640)
    write_file(str(old), b"new", replace=True)
    assert (contents(old.parent), old.stat().st_mode & 0o777) == ({"old.csv": b"new"}, 0o640)


@pytest.mark.parametrize("has_links", [True, False])
def test_nor_is_one_that_appears_meanwhile(tmp_path, monkeypatch, has_links):
    if not has_links:
        monkeypatch.setattr(os, "link", failing(errno.EPERM))
    write_file(str(tmp_path / "a"), b"mine", replace=False)
    monkeypatch.setattr(os, "fsync", lambda _: (tmp_path / "b").write_bytes(b"theirs"))
    with pytest.raises(InputError, match="exists"):
        write_file(str(tmp_path / "b"), b"mine", replace=False)
    assert contents(tmp_path) == {"a": b"mine", "b": b"theirs"}


@pytest.mark.parametrize(
    ("owner", "call", "code"),
    [(os, "fsync", errno.ENOSPC), (atomic, "open", errno.EROFS), (os, "replace", errno.EACCES)],
)
def test_a_full_disk_or_a_read_only_folder_loses_nothing(old, monkeypatch, owner, call, code):
    monkeypatch.setattr(owner, call, failing(code), raising=False)
    with pytest.raises(InputError, match=rf"old\.csv: not written: {os.strerror(code).lower()}"):
        write_file(str(old), b"new", replace=True)
    assert contents(old.parent) == {"old.csv": b"old"}


def test_a_real_write_that_fails_halfway(old):
    resource = pytest.importorskip("resource")
    done = subprocess.run(
        [sys.executable, "-B", "-m", "tui", "export", "--force", "-o", old],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)),
        capture_output=True,
        text=True,
    )
    assert (done.returncode, contents(old.parent)) == (2, {"old.csv": b"old"})
    assert "old.csv: not written: file too large" in done.stderr


def test_a_link_stays_a_link(old):
    link = old.with_name("link.csv")
    link.symlink_to(old)
    write_file(str(link), b"new", replace=True)
    assert (link.is_symlink(), old.read_bytes()) == (True, b"new")


@pytest.mark.parametrize(
    ("name", "cause"),
    [("no/a.csv", "no such folder"), (".", "a folder"), (" ", "file name"), ("a" * 999, "long")],
)
def test_a_hopeless_name(tmp_path, monkeypatch, name, cause):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match=cause):
        write_file(name, b"new", replace=True)
    assert contents(tmp_path) == {}
