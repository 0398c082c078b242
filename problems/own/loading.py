"""Running a user's Python file. Only a caller that has the user's word for it may do so."""

import os
import sys
import types
from collections.abc import Iterable, MutableMapping
from typing import Any, NamedTuple

from problems.core.errors import InputError, within
from problems.core.phrases import phrase
from problems.experiments.display import Document
from problems.files.atomic import protect
from problems.files.content import Content, file_version
from problems.methods import RULES
from problems.objectives import FAMILIES
from problems.own.calling import explained

REGISTRIES: tuple[MutableMapping[str, Any], ...] = (FAMILIES, RULES)


class NeedsPython(InputError):
    """A saved file uses Python that has not been run."""

    def __init__(self, path: str) -> None:
        super().__init__(
            phrase(
                "it needs the Python in {path}, which runs only if you name it: --python {path}", path=path
            )
        )
        self.path = path


class Defined(NamedTuple):
    objectives: list[str]
    methods: list[str]


def require_run(paths: Iterable[str]) -> None:
    """Also satisfied by an import of the file, as in a notebook."""
    known = {
        os.path.realpath(each.source)
        for registry in REGISTRIES
        for each in list(registry.values())
        if each.source
    }
    for path in paths:
        file_version(path)
        if os.path.realpath(path) not in known:
            raise NeedsPython(path)


def python_of(document: Document) -> list[str]:
    """The files that define what it uses. What a notebook's cell defines has none."""
    experiment, ghosts = document.experiment, document.display.ghosts
    problems = experiment.problem, *(each.problem for each in ghosts)
    families = [FAMILIES.get(problem.name) for problem in problems]
    names = [method.name for method in (*experiment.methods, *(each.method for each in ghosts))]
    rules = map(RULES.get, [*names, *(problem.against.partition(":")[0].strip() for problem in problems)])
    return list(
        dict.fromkeys(each.source for each in (*families, *rules) if each and os.path.isfile(each.source))
    )


def run_python(path: str) -> Defined:
    """If the file fails, nothing that it defined is kept."""
    file_version(path)
    protect(path)
    with within(path):
        code = Content.at(path).whole()
    whole = os.path.abspath(os.path.expanduser(path))
    module = sys.modules["accel_tui_own"] = types.ModuleType("accel_tui_own")
    module.__file__ = whole
    if os.path.dirname(whole) not in sys.path:
        sys.path.append(os.path.dirname(whole))  # for its own imports
    earlier = [dict(registry) for registry in REGISTRIES]
    try:
        exec(compile(code, whole, "exec", dont_inherit=True), vars(module))
    except BaseException as error:
        for registry, before in zip(REGISTRIES, earlier, strict=True):
            for name in registry.keys() - before.keys():
                del registry[name]
            registry.update(before)
        raise explained(error, whole) from None
    objectives, methods = (
        [name for name, entry in registry.items() if entry is not before.get(name)]
        for registry, before in zip(REGISTRIES, earlier, strict=True)
    )
    if not objectives and not methods:
        raise InputError(
            phrase(
                "{path}: it defines nothing to run; mark a function with @objective(x0=…) or @method",
                path=path,
            )
        )
    return Defined(objectives, methods)
