"""accel-tui, for notebooks and scripts: the public names of `problems`, under a name that nothing hides.

Packaging installs this file as the module `accel_tui`. A student's own `problems.py` stays theirs to import.
"""

import os
import sys
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from problems import *  # noqa: F403

_package: ModuleType | None = None


def _is_home(folder: str) -> bool:
    """Not told by this file, which a wheel has only at its top."""
    return all(os.path.isdir(os.path.join(folder, part)) for part in ("problems/lessons", "tui/commands"))


class _Finder:
    """Finds our two packages beside this file or, in an editable install, in the checkout."""

    @staticmethod
    def find_spec(name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name not in ("problems", "tui"):
            return None
        return PathFinder.find_spec(name, [*filter(_is_home, [os.path.dirname(__file__), *sys.path])])


def _is_ours(spec: ModuleSpec | None) -> bool:
    return spec is not None and _is_home(os.path.dirname(os.path.dirname(spec.origin or os.devnull)))


def _load() -> ModuleType:
    theirs = sys.modules.get("problems")
    if _is_ours(theirs.__spec__ if theirs else PathFinder.find_spec("problems")):
        return import_module("problems")
    from pkgutil import walk_packages

    aside = {name: sys.modules.pop(name) for name in list(sys.modules) if name.split(".")[0] == "problems"}
    sys.meta_path.insert(0, _Finder)
    try:
        package = import_module("problems")
        # Later, `from problems.views import bounds` would ask for `problems` itself, and get theirs.
        for part in walk_packages(package.__path__, "problems."):
            if not part.name.startswith("problems.printing."):  # matplotlib is slow to import
                import_module(part.name)
    finally:
        sys.meta_path.remove(_Finder)
        sys.modules.pop("problems", None)
        sys.modules.update({name: module for name, module in aside.items() if name not in sys.modules})
    return package


def __getattr__(name: str) -> Any:
    """Nothing is loaded until it is asked for, since the app must limit numpy's threads first."""
    global _package
    if name == "__all__" or not name.startswith("_"):
        _package = _package or _load()
        if name == "__all__" or name in _package.__all__:
            return getattr(_package, name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")  # verbatim: Python's own words


def __dir__() -> list[str]:
    return list(__getattr__("__all__"))


def _main() -> int:
    sys.meta_path.insert(0, _Finder)
    from tui.__main__ import main

    return main()


if __name__ == "__main__":
    if not sys.flags.safe_path:
        del sys.path[0]  # as for the command: a random.py in the current folder is not Python's
    sys.exit(_main())
