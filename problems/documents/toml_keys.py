"""An experiment and its display, to and from the keys of a TOML table."""

import os
from collections.abc import Mapping
from dataclasses import replace
from numbers import Integral
from pathlib import Path
from typing import Any

from problems.core.errors import InputError, check_choice, within
from problems.core.phrases import phrase
from problems.documents.preparing import checked
from problems.experiments.display import Display, Document, Ghost
from problems.experiments.experiment import Experiment
from problems.files.atomic import protect
from problems.files.content import is_example
from problems.files.toml_table import check_keys, picked, typed
from problems.methods.choice import Method, parse_method
from problems.objectives import FAMILIES
from problems.own.loading import python_of, require_run
from problems.settings.parts import SPECTRA
from problems.settings.problem import FILES, SETTINGS, Problem

Kinds = dict[str, tuple[type, ...]]
PROBLEM: Kinds = {"name": (str,)} | {name: each.kind.saved for name, each in SETTINGS.items()}
METHOD: Kinds = {"name": (str,), "alpha": (float, str), "beta": (float, str), "label": (str,)}
STOPPING: Kinds = {"metric": (str,), "tol": (float,), "iterations": (int,)}
DISPLAY: Kinds = {
    "view": (str,),
    "page": (int,),
    "horizon": (int,),
    "x_axis": (str,),
    "bounds": (bool,),
    "link": (bool,),
    "select": (int,),
    "pause": (int,),
}
KEYS = ("python", "problem", "methods", *STOPPING, *DISPLAY, "ghosts")


def check_document_keys(table: Mapping[str, Any], *others: str) -> None:
    if stray := next((key for key in table if key in PROBLEM and key != "name"), None):
        raise InputError(phrase("{key} belongs in the problem, as in problem = {{ {key} = … }}", key=stray))
    check_keys(table, (*others, *KEYS))


def read_document(table: Mapping[str, Any], folder: str, base: Document) -> Document:
    """`base` with the table's keys changed. A data file is looked for from `folder`."""
    python = typed("python", table.get("python", []), list, str)
    what = phrase("each of {what}", what="python")
    paths = [typed(what, path, str) for path in ([python] if isinstance(python, str) else python)]
    require_run(_located(path, folder) for path in paths)
    problem = _read_problem(table.get("problem", {}), folder, base.experiment.problem)
    experiment = replace(base.experiment, problem=problem, **picked(table, STOPPING))
    display = base.display
    if "methods" in table:
        methods = []
        for number, entry in enumerate(typed("methods", table["methods"], list), start=1):
            with within(phrase("method {number}", number=number)):
                methods.append(_read_method(entry))
        experiment, display = replace(experiment, methods=tuple(methods)), replace(display, select=None)
    if "ghosts" in table:
        with within("ghosts"):
            ghosts = (_read_ghost(each, folder, problem) for each in typed("ghosts", table["ghosts"], list))
            display = replace(display, ghosts=tuple(ghosts))
    return Document(experiment, checked(replace(display, **picked(table, DISPLAY))))


def _read_problem(entry: object, folder: str, base: Problem) -> Problem:
    table = typed("problem", entry, dict, str)
    table = {"name": table} if isinstance(table, str) else table
    with within("problem"):
        check_keys(table, PROBLEM)
        values = picked(table, PROBLEM)
        check_choice("problem", values.get("name", base.name), FAMILIES)
        check_choice("spectrum", values.get("spectrum", base.spectrum), SPECTRA)
        for key, value in values.items():
            if isinstance(value, list) and (each := SETTINGS[key].kind.each):
                what = phrase("each of {what}", what=key)
                values[key] = [typed(what, item, each) for item in value]
            elif PROBLEM[key][0] is str:  # a column or a class may be written as a number
                values[key] = str(value)
        values |= {key: _located(values[key], folder) for key in FILES if key in values}
        return base.changed(values)


def _read_method(entry: object) -> Method:
    table = typed(phrase("a method"), entry, dict, str)
    if isinstance(table, str):
        return parse_method(table)
    check_keys(table, METHOD)
    if "name" not in table:
        raise InputError(phrase("the key {key} is missing", key="name"))
    return Method(**picked(table, METHOD))


def _read_ghost(entry: object, folder: str, shown: Problem) -> Ghost:
    table = typed(phrase("a ghost"), entry, dict)
    check_keys(table, ("method", "problem"))
    if "method" not in table:
        raise InputError(phrase("the key {key} is missing", key="method"))
    problem = _read_problem(table["problem"], folder, Problem()) if "problem" in table else shown
    return Ghost(problem, _read_method(table["method"]))


def _located(recorded: str, folder: str) -> str:
    if is_example(recorded) and not os.path.isfile(os.path.join(folder, recorded)):
        return recorded
    # Through a link, `..` is the parent of the real folder.
    climbs = os.pardir in Path(recorded).parts and os.path.realpath(folder) != os.path.abspath(folder)
    path = os.path.normpath(os.path.join(os.path.realpath(folder) if climbs else folder, recorded))
    return os.path.join(os.curdir, path) if path.startswith("~") else path


def _recorded(data: str, folder: str) -> str:
    """Relative to the saved file, with forward slashes, so that the folder can move to any system."""
    if is_example(data):
        return data
    protect(data)  # from the very file that names it
    parent, name = os.path.split(os.path.expanduser(data))
    path = os.path.join(os.path.realpath(parent), name)
    try:
        return Path(os.path.relpath(path, os.path.realpath(folder))).as_posix()
    except ValueError:  # it is on another drive
        return Path(path).as_posix()


def document_table(document: Document, folder: str) -> dict[str, Any]:
    """Whatever has its default is left out, but for the problem's name and the methods."""
    experiment, display = document.experiment, document.display
    table = _changes(experiment, Experiment(), STOPPING) | _changes(display, Display(), DISPLAY)
    if python := python_of(document):
        table["python"] = [_recorded(path, folder) for path in python]
    table["methods"] = [_method_table(method) for method in experiment.methods]
    table["problem"] = _problem_table(experiment.problem, folder)
    for problem, method in display.ghosts:
        own = {} if problem == experiment.problem else {"problem": _problem_table(problem, folder)}
        table.setdefault("ghosts", []).append({"method": _method_table(method), **own})
    return table


def _problem_table(problem: Problem, folder: str) -> dict[str, Any]:
    table = {"name": problem.name} | _changes(problem, Problem(), PROBLEM)
    return table | {key: _recorded(table[key], folder) for key in FILES if key in table}


def _method_table(method: Method) -> dict[str, Any]:
    return {"name": method.name} | _changes(method, Method(method.name), METHOD)


def _changes(value: object, default: object, keys: Kinds) -> dict[str, Any]:
    return {key: _plain(getattr(value, key)) for key in keys if getattr(value, key) != getattr(default, key)}


def _plain(value: Any) -> object:
    """numpy's numbers as Python's."""
    if isinstance(value, str | bool | tuple):
        return value
    return int(value) if isinstance(value, Integral) else float(value)
