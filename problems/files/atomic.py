"""The one place where a file is written: whole or not at all, and over another only when asked."""

import os
import secrets
import shutil
from contextlib import suppress

from problems.core.errors import InputError, reason_of
from problems.core.phrases import phrase

_inputs: set[str] = set()


def protect(path: str) -> None:
    """From now on nothing is written over that file."""
    _inputs.add(os.path.realpath(os.path.expanduser(path)))


def _is_input(target: str) -> bool:
    for path in tuple(_inputs):
        with suppress(OSError):
            if os.path.samefile(path, target):
                return True
    return False


class AlreadyThere(InputError):
    def __init__(self, path: str) -> None:
        super().__init__(phrase("{path} exists", path=path))


def check_target(path: str, *, replace: bool) -> str:
    """The real path. Call it before long work too, so that a hopeless name is refused at once."""
    if not path.strip() or "\0" in path:
        raise InputError(phrase("give a file name"))
    target = os.path.realpath(os.path.expanduser(path))  # a link stays a link
    if not os.path.isdir(os.path.dirname(target)):
        raise InputError(phrase("{path}: there is no such folder", path=path))
    if os.path.lexists(target):
        if os.path.isdir(target):
            raise InputError(phrase("{path}: this is a folder, not a file", path=path))
        if not os.path.isfile(target):
            raise InputError(phrase("{path}: this is a device, not a file", path=path))
        if _is_input(target):
            raise InputError(
                phrase("{path}: this file is an input, so it is kept; choose another name", path=path)
            )
        if not os.access(target, os.W_OK):
            raise InputError(phrase("{path}: the file is read-only", path=path))
        if not replace:
            raise AlreadyThere(path)
    return target


def write_file(path: str, content: bytes, *, replace: bool) -> None:
    target = check_target(path, replace=replace)
    draft = os.path.join(os.path.dirname(target), f".accel-tui-{secrets.token_hex(8)}.tmp")
    try:
        with open(draft, "xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if replace:
            with suppress(OSError):
                shutil.copymode(target, draft)
            os.replace(draft, target)
        else:
            _create(draft, target)
    except FileExistsError:
        raise AlreadyThere(path) from None
    except OSError as error:
        raise InputError(
            phrase("{path}: not written: {reason}", path=path, reason=reason_of(error))
        ) from None
    finally:
        with suppress(OSError):
            os.remove(draft)


def _create(draft: str, target: str) -> None:
    """A link, unlike a rename, fails if someone has made the file meanwhile."""
    try:
        os.link(draft, target)
    except OSError:  # or the file system has no links, as on a memory stick
        if os.path.lexists(target):
            raise FileExistsError from None
        os.rename(draft, target)
