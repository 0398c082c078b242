"""A TOML table whose keys and types are checked as it is read."""

import os
import tomllib
from collections.abc import Collection, Mapping
from typing import Any

from problems.core.errors import InputError, check_choice, within
from problems.files.content import file_version, read_content
from problems.files.text import Text

FORMAT = 1
MAX_BYTES = 5_000_000
KINDS: dict[type, str] = {
    str: "text in quotes",
    bool: "true or false",
    int: "a whole number",
    float: "a number",
    list: "a list",
    dict: "a table",
}


def read_toml(path: str) -> dict[str, Any]:
    """The file's keys but `format`, which is checked first, since a newer file may hold anything."""
    if file_version(path)[1] > MAX_BYTES:
        raise InputError(f"{path}: the file is larger than the limit of {MAX_BYTES // 10**6} MB")
    with within(path):
        text = Text.of(read_content(path))
        if text.guessed:
            raise InputError("this is not UTF-8 text; save the file as UTF-8")
        written = "".join(text.lines())
        if not written.strip():
            raise InputError("the file is empty")
        try:
            content = tomllib.loads(written)
        except (ValueError, RecursionError) as error:
            raise InputError(f"this is not valid TOML: {error}") from None
        version = typed("format", content.pop("format", FORMAT), int)
        if version > FORMAT:
            raise InputError(
                f"it has format {version}, from a newer accel-tui; this one reads up to {FORMAT}"
            )
        if version < 1:
            raise InputError(f"format must be from 1 to {FORMAT}, not {version}")
    return content


def folder_of(path: str) -> str:
    return os.path.dirname(os.path.expanduser(path))


def typed(key: str, value: object, *kinds: type) -> Any:
    """The value as the first of the kinds that it can be. 1e6 is a whole number, and true is no number."""
    for kind in kinds:
        if type(value) is kind:
            return value
        if kind is float and type(value) is int and abs(value) < 1e308:
            return float(value)
        if kind is int and type(value) is float and value.is_integer():
            return int(value)
    shown = KINDS[type(value)] if isinstance(value, list | dict) else repr(value)[:40]
    raise InputError(f"{key} must be {' or '.join(KINDS[kind] for kind in kinds)}, not {shown}")


def check_keys(table: Mapping[str, object], known: Collection[str]) -> None:
    for key in table:
        check_choice("key", key, known)


def picked(table: Mapping[str, object], kinds: Mapping[str, tuple[type, ...]]) -> dict[str, Any]:
    """Those of the keys that the table has."""
    return {key: typed(key, table[key], *kinds[key]) for key in kinds if key in table}
