"""A TOML table whose keys and types are checked as it is read."""

import os
import re
import tomllib
from collections.abc import Collection, Mapping
from typing import Any

from problems.core.errors import InputError, check_choice, must_be, within
from problems.core.phrases import phrase
from problems.files.content import Content, file_version, too_large
from problems.files.text import Text

FORMAT = 1
MAX_BYTES = 5_000_000
# tomllib's time and memory grow as the square of a key's parts.
DEEP_KEY = re.compile(r"""(?:\.[ \t]*+(?:[\w-]++|"(?:\\.|[^"\\\n])*+"|'[^'\n]*+')[ \t]*+){100}""")
KINDS: dict[type, str] = {
    str: phrase("text in quotes"),
    bool: phrase("true or false"),
    int: phrase("a whole number"),
    float: phrase("a number"),
    list: phrase("a list"),
    dict: phrase("a table"),
}


def read_toml(path: str) -> dict[str, Any]:
    """The file's keys but `format`, which is checked first, since a newer file may hold anything."""
    if file_version(path)[1] > MAX_BYTES:
        raise too_large(path, MAX_BYTES)
    with within(path):
        text = Text.of(Content.at(path))
        if text.guessed:
            raise InputError(phrase("this is not UTF-8 text; save the file as UTF-8"))
        written = "".join(text.lines())
        if not written.strip():
            raise InputError(phrase("the file is empty"))
        try:
            if DEEP_KEY.search(written):
                raise ValueError("a key has over 100 parts")  # verbatim: as tomllib's own reasons are
            content = tomllib.loads(written)
            repr(content)  # it lets through numbers too long, and tables too deep, for any message to show
        except (ValueError, RecursionError) as error:
            raise InputError(phrase("this is not valid TOML: {reason}", reason=str(error))) from None
        version = typed("format", content.pop("format", FORMAT), int)
        if version > FORMAT:
            raise InputError(
                phrase(
                    "it has format {version}, from a newer accel-tui; this one reads up to {latest}",
                    version=version,
                    latest=FORMAT,
                )
            )
        if version < 1:
            raise InputError(
                phrase("format must be from 1 to {latest}, not {version}", latest=FORMAT, version=version)
            )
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
    expected = KINDS[kinds[0]]
    for kind in kinds[1:]:
        expected = phrase("{one} or {other}", one=expected, other=KINDS[kind])
    raise InputError(must_be(key, expected, shown))


def check_keys(table: Mapping[str, object], known: Collection[str]) -> None:
    for key in table:
        check_choice(phrase("key"), key, known)


def picked(table: Mapping[str, object], kinds: Mapping[str, tuple[type, ...]]) -> dict[str, Any]:
    """Those of the keys that the table has."""
    return {key: typed(key, table[key], *kinds[key]) for key in kinds if key in table}
