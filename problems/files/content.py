"""The one place where a user's file is opened and unpacked."""

import bz2
import gzip
import io
import lzma
import os
import re
import stat
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Self

from problems.core.errors import InputError, reason_of
from problems.core.frozen import frozen
from problems.core.phrases import phrase
from problems.core.progress import Cancelled, checkpoint

MAX_BYTES = 500_000_000
KEPT_UNCOUNTED = 50_000_000  # more than this is unpacked twice: first only to learn its size
CHUNK = 1 << 18
PACKINGS = {rb"\x1f\x8b": gzip.open, rb"BZh\d(1AY&SY|\x17rE8P)": bz2.open, rb"\xfd7zXZ": lzma.open}
EXAMPLES = {"penguins": Path(__file__).with_name("penguins.csv")}


def is_example(path: str) -> bool:
    """A user's file of the same name comes first."""
    return path in EXAMPLES and not os.path.isfile(path)


def located(path: str) -> str:
    return str(EXAMPLES[path]) if is_example(path) else os.path.expanduser(path)


def file_version(path: str) -> tuple[int, int, int]:
    """Changes whenever the file does."""
    try:
        status = os.stat(located(path))
    except (OSError, ValueError) as error:
        raise InputError(phrase("{place}: {fault}", place=path, fault=reason_of(error))) from None
    if stat.S_ISDIR(status.st_mode):
        raise InputError(phrase("{path}: this is a folder, not a file", path=path))
    if not stat.S_ISREG(status.st_mode):
        raise InputError(phrase("{path}: this is a pipe or a device, not a file", path=path))
    if status.st_size > MAX_BYTES:
        raise too_large(path, MAX_BYTES)
    return status.st_ino, status.st_size, status.st_mtime_ns


def too_large(path: str, most_bytes: int) -> InputError:
    return InputError(
        phrase(
            "{path}: the file is larger than the limit of {limit} MB", path=path, limit=most_bytes // 10**6
        )
    )


def check_unpacked(size: int) -> None:
    if size > MAX_BYTES:
        raise InputError(
            phrase("unpacked, the file is larger than the limit of {limit} MB", limit=MAX_BYTES // 10**6)
        )


def suffix_of(path: str) -> str:
    """That of what is inside, if the file is packed."""
    return Path(re.sub(r"\.(gz|bz2|xz)$", "", path.lower())).suffix


@frozen()
class Content:
    """What is in a file. A plain one is read from the disk on each pass, and so is never held whole.

    A message leaves it to the caller to name the file.
    """

    source: str | bytes  # a path, or the content itself
    size: int

    @classmethod
    def of(cls, content: bytes) -> Self:
        return cls(content, len(content))

    @classmethod
    def at(cls, path: str) -> Self:
        plain = cls(located(path), 0)
        if not any(re.match(mark, plain.start(16)) for mark in PACKINGS):
            return cls(plain.source, os.path.getsize(plain.source))
        packed = plain.whole()
        try:
            return cls.of(_unpacked(packed, KEPT_UNCOUNTED) or _unpacked(packed, MAX_BYTES))
        except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
            raise InputError(phrase("it cannot be unpacked: {reason}", reason=reason_of(error))) from None

    @contextmanager
    def opened(self) -> Iterator[IO[bytes]]:
        try:
            with (
                io.BytesIO(self.source) if isinstance(self.source, bytes) else open(self.source, "rb") as file
            ):
                yield file
        except OSError as error:
            raise InputError(reason_of(error)) from None

    def start(self, size: int) -> bytes:
        with self.opened() as file:
            return file.read(size)

    def whole(self) -> bytes:
        return self.start(-1)

    def chunks(self) -> Iterator[bytes]:
        with self.opened() as file:
            while chunk := file.read(CHUNK):
                yield chunk


@contextmanager
def parsing(kind: str) -> Iterator[None]:
    """Around a library's reader, which a damaged file can make raise nearly anything."""
    try:
        yield
    except (InputError, Cancelled):
        raise
    except Exception as error:
        reason = str(error)[:200] or type(error).__name__
        raise InputError(
            phrase("this is not a sound {format} file: {reason}", format=kind, reason=reason)
        ) from None


def read_start(path: str, size: int) -> bytes:
    """The first bytes of what is inside, or none if they cannot be read."""
    try:
        with open(path, "rb") as file:
            start = file.read(size)
        for mark, opener in PACKINGS.items():
            if re.match(mark, start):
                with opener(path) as packed:  # type: ignore[operator]
                    return bytes(packed.read(size))
    except (OSError, EOFError, zlib.error, lzma.LZMAError):
        return b""
    return start


def _unpacked(content: bytes, most_kept: int) -> bytes:
    """Empty if it is larger than that."""
    packed, chunks, size = io.BytesIO(content), [], 0
    opener = next(opener for mark, opener in PACKINGS.items() if re.match(mark, content))
    with opener(packed) as file:  # type: ignore[operator]
        while chunk := file.read(CHUNK):
            checkpoint(phrase("Unpacking"), packed.tell() / len(content))
            size += len(chunk)
            check_unpacked(size)
            if size <= most_kept:
                chunks.append(chunk)
    return b"".join(chunks) if size <= most_kept else b""
