"""The one place where a user's file is opened and unpacked."""

import bz2
import gzip
import io
import lzma
import os
import re
import stat
import zlib
from pathlib import Path

from problems.core.errors import InputError, reason_of
from problems.core.phrases import phrase
from problems.core.progress import checkpoint

MAX_BYTES = 500_000_000
KEPT_UNCOUNTED = 50_000_000  # more than this is unpacked twice: first only to learn its size
CHUNK = 1 << 20
PACKINGS = {rb"\x1f\x8b": gzip.open, rb"BZh\d(1AY&SY|\x17rE8P)": bz2.open, rb"\xfd7zXZ": lzma.open}


def file_version(path: str) -> tuple[int, int, int]:
    """Changes whenever the file does."""
    try:
        status = os.stat(os.path.expanduser(path))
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


def read_content(path: str) -> bytes:
    """A message leaves it to the caller to name the file."""
    try:
        with open(os.path.expanduser(path), "rb") as file:
            content = file.read()
    except OSError as error:
        raise InputError(reason_of(error)) from None
    if not any(re.match(mark, content) for mark in PACKINGS):
        return content
    try:
        return _unpacked(content, KEPT_UNCOUNTED) or _unpacked(content, MAX_BYTES)
    except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
        raise InputError(phrase("it cannot be unpacked: {reason}", reason=reason_of(error))) from None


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
