"""Code that is imported when it is first needed, since imports are most of the launch.

A place is written `module:name`. A module that begins with a dot lies in the package given.
"""

from collections.abc import Callable, Iterator, Mapping, MutableMapping
from functools import cache
from importlib import import_module
from typing import Any, TypeVar

Entry = TypeVar("Entry")


@cache
def _found_at(place: str, package: str | None) -> Any:
    module, _, name = place.partition(":")
    return getattr(import_module(module, package), name)


def later(place: str, package: str | None = None) -> Callable[..., Any]:
    """Stands in for the function at that place."""
    return lambda *arguments: _found_at(place, package)(*arguments)


class Registry(MutableMapping[str, Entry]):
    """It lists its names without importing anything."""

    def __init__(self, places: Mapping[str, str], package: str) -> None:
        self._entries: dict[str, Entry | str] = dict(places)
        self._package = package

    def __getitem__(self, name: str) -> Entry:
        entry = self._entries[name]
        found: Entry = _found_at(entry, self._package) if isinstance(entry, str) else entry
        return found

    def __setitem__(self, name: str, entry: Entry) -> None:
        self._entries[name] = entry

    def __delitem__(self, name: str) -> None:
        del self._entries[name]

    def __contains__(self, name: object) -> bool:
        return name in self._entries

    def __iter__(self) -> Iterator[str]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)
