"""Forms that change the setup: exact values, and the user's own problems."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from problems.core.errors import InputError
from problems.core.phrases import phrase, translated
from problems.core.text import printable
from problems.files.content import file_version
from problems.objectives import FAMILIES, build, rebuilt
from problems.objectives.objective import Objective
from problems.own.loading import run_python
from problems.scenes import method_edits, problem_edits
from problems.scenes.setup import Setup
from problems.scenes.typed_edits import ANSWERS, apply_typed, settings_from
from problems.settings.problem import SETTINGS, Problem
from tui.controls.fields import Field, OpenForm
from tui.dialogs.background import BusyDialog
from tui.dialogs.form import Form
from tui.dialogs.link import Link
from tui.engine.frame import Frame

PYTHON = "python"
DATA_FILE = "data"
OWN = {
    DATA_FILE: (phrase("A data file"), phrase("CSV, Excel, LIBSVM, ARFF, MATLAB or Parquet")),
    "quadratic": (phrase("A matrix"), phrase("Matrix Market, .npy, .npz or CSV")),
    "formula": (phrase("A formula"), phrase("in x, y, z or x1, x2, …")),
    PYTHON: ("Python", phrase("a file of your objectives and methods; it is run")),
    "autoencoder": (phrase("Images"), phrase("a row each, for the autoencoder")),
}
NEEDED_HELP: dict[str, str] = {"data": OWN[DATA_FILE][1]}  # here it has no default

Outcome = tuple[Setup, Objective]


async def adopt(dialog: BusyDialog, link: Link, outcome: Callable[[Frame], Outcome]) -> None:
    """`outcome` may be slow, and changes nothing yet."""

    def solved() -> Outcome:
        setup, objective = outcome(frame)
        _ = objective.optimum  # here it can be cancelled
        return setup, objective

    frame = await link.answer()
    setup, objective = await dialog.slowly(solved)
    await link.carry_out(lambda engine: engine.adopt(setup, objective))


def moved_to(problem: Problem, frame: Frame) -> Outcome:
    return _with(frame.setup, build(problem))


def _with(setup: Setup, objective: Objective) -> Outcome:
    return replace(problem_edits.moved_to(setup, objective), unsuited=""), objective


class ValuesForm(Form):
    def __init__(self, asked: OpenForm, link: Link) -> None:
        super().__init__(asked)
        self._link = link

    def outcome(self, frame: Frame, typed: Mapping[str, str], changed: Mapping[str, str]) -> Outcome:
        setup = apply_typed(frame.setup, frame.objective, changed)
        if setup.problem == frame.setup.problem:
            return setup, frame.objective
        objective = rebuilt(setup.problem, frame.objective)
        return (setup if "alpha" in changed else problem_edits.suited(setup, objective)), objective

    async def accept(self, typed: Mapping[str, str], changed: Mapping[str, str]) -> None:
        await adopt(self, self._link, lambda frame: self.outcome(frame, typed, changed))


def _needed(name: str) -> Field:
    if name == PYTHON:
        help = phrase("with @objective and @method; open it again after an edit")
        return Field(PYTHON, phrase("file"), "", help, needed=True)
    return Field(name, SETTINGS[name].label, "", NEEDED_HELP.get(name, SETTINGS[name].help), needed=True)


def _check_given(field: Field, typed: Mapping[str, str]) -> None:
    if not typed[field.name]:
        raise InputError(phrase("the field {label} is empty", label=field.label))


class OwnForm(ValuesForm):
    """For Python, or for a family of problems, perhaps starting from some settings."""

    BUTTON = phrase("Open (Enter)")

    def __init__(self, kind: str, link: Link, start: Problem | None = None) -> None:
        self._kind, self._start = kind, start or Problem(kind)
        names = [PYTHON]
        if kind != PYTHON:
            wanted = {"formula"} if kind == "formula" else set(FAMILIES[kind].file_settings)
            wanted.add("layers" if kind == "autoencoder" else "x0")
            wanted |= {"mu"} if "intercept" in wanted else set()
            names = [name for name in SETTINGS if name in wanted]
        fields = [_needed(names[0]), *(Field(n, SETTINGS[n].label, "", SETTINGS[n].help) for n in names[1:])]
        if start:
            fields = [replace(field, text=_text_of(getattr(start, field.name))) for field in fields]
        super().__init__(OpenForm(OWN[kind][0] if kind in OWN else FAMILIES[kind].title, fields), link)
        self._needed = fields[0]

    def outcome(self, frame: Frame, typed: Mapping[str, str], changed: Mapping[str, str]) -> Outcome:
        _check_given(self._needed, typed)
        if self._kind != PYTHON:
            return moved_to(replace(self._start, **settings_from(changed)), frame)
        defined = run_python(typed[PYTHON])
        setup = method_edits.add(frame.setup, defined.methods)
        problem = setup.problem
        if defined.objectives and problem.name not in defined.objectives:
            problem = Problem(defined.objectives[0])
        # Even the same problem is made anew, or the old code's curves would stay.
        return _with(setup, build(problem) if defined.objectives else frame.objective.origin.remake(problem))


def _text_of(value: object) -> str:
    if isinstance(value, str):
        return printable(value).strip()
    return translated(ANSWERS[True]) if value is True else str(value) if type(value) is int else ""


class DataForm(Form):
    """It asks only for a data file's name."""

    NOTE, BUTTON = "", OwnForm.BUTTON

    def __init__(self, chosen: Callable[[str], object]) -> None:
        super().__init__(OpenForm(OWN[DATA_FILE][0], [_needed(DATA_FILE)]))
        self._chosen = chosen

    async def accept(self, typed: Mapping[str, str], changed: Mapping[str, str]) -> None:
        _check_given(_needed(DATA_FILE), typed)
        file_version(typed[DATA_FILE])
        self.dismiss()
        self._chosen(typed[DATA_FILE])
