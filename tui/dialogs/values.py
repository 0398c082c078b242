"""Forms that change the setup: exact values, and the user's own problems."""

import os
from collections.abc import Mapping
from dataclasses import replace

from textual.widgets import Input

from problems.core.errors import InputError
from problems.core.phrases import phrase
from problems.core.text import printable
from problems.objectives import FAMILIES, build, rebuilt
from problems.objectives.objective import Objective
from problems.own.loading import run_python
from problems.scenes import method_edits, problem_edits
from problems.scenes.setup import Setup
from problems.scenes.typed_edits import apply_typed, settings_from
from problems.settings.problem import SETTINGS, Problem
from tui.controls.fields import Field, OpenForm
from tui.dialogs.form import Form
from tui.dialogs.link import Link
from tui.engine.frame import Frame

PYTHON = "python"
OWN = {
    "logistic": (phrase("Data with classes"), phrase("CSV, TSV or LIBSVM, for logistic regression")),
    "least-squares": (phrase("Data with values"), phrase("the same, for least squares")),
    "least-absolute": (phrase("Data with outliers"), phrase("the same, for least absolute deviations")),
    "quadratic": (phrase("A matrix"), phrase("Matrix Market, .npy, .npz or CSV")),
    "formula": (phrase("A formula"), phrase("in x, y, z or x1, x2, …")),
    PYTHON: ("Python", phrase("a file of your objectives and methods; it is run")),
    "autoencoder": (phrase("Images"), phrase("a row each, for the autoencoder")),
}
NEEDED_HELP: dict[str, str] = {"data": phrase("a LIBSVM, CSV or TSV file")}  # here it has no default


class ValuesForm(Form):
    def __init__(self, asked: OpenForm, link: Link) -> None:
        super().__init__(asked)
        self._link = link

    def outcome(
        self, frame: Frame, typed: Mapping[str, str], changed: Mapping[str, str]
    ) -> tuple[Setup, Objective]:
        """It may be slow, and changes nothing yet."""
        setup = apply_typed(frame.setup, frame.objective, changed)
        if setup.problem == frame.setup.problem:
            return setup, frame.objective
        objective = rebuilt(setup.problem, frame.objective)
        return (setup if "alpha" in changed else problem_edits.suited(setup, objective)), objective

    async def accept(self, typed: Mapping[str, str], changed: Mapping[str, str]) -> None:
        def solved() -> tuple[Setup, Objective]:
            setup, objective = self.outcome(frame, typed, changed)
            _ = objective.optimum  # here it can be cancelled
            return setup, objective

        frame = await self._link.answer()
        setup, objective = await self.slowly(solved)
        await self._link.carry_out(lambda engine: engine.adopt(setup, objective))


class OwnForm(ValuesForm):
    """For one of OWN."""

    BUTTON = phrase("Open (Enter)")

    def __init__(self, kind: str, link: Link, title: str = "") -> None:
        fields = [
            Field(
                PYTHON, phrase("file"), "", phrase("with @objective and @method; open it again after an edit")
            )
        ]
        if kind != PYTHON:
            wanted = {*FAMILIES[kind].file_settings, "x0"} if kind != "formula" else {"formula", "x0"}
            wanted = (wanted - {"x0"}) | {"layers"} if kind == "autoencoder" else wanted
            wanted |= {"mu"} if "intercept" in wanted else set()
            fields = [
                Field(name, each.label, "", each.help) for name, each in SETTINGS.items() if name in wanted
            ]
        fields[0] = replace(fields[0], help=NEEDED_HELP.get(fields[0].name, fields[0].help), needed=True)
        super().__init__(OpenForm(title or OWN[kind][0], fields), link)
        self._kind, self._needed = kind, fields[0]

    def outcome(
        self, frame: Frame, typed: Mapping[str, str], changed: Mapping[str, str]
    ) -> tuple[Setup, Objective]:
        setup = frame.setup
        if not typed[self._needed.name]:
            raise InputError(phrase("the field {label} is empty", label=self._needed.label))
        if self._kind == PYTHON:
            defined = run_python(typed[PYTHON])
            setup = method_edits.add(setup, defined.methods)
            problem = setup.problem
            if defined.objectives and problem.name not in defined.objectives:
                problem = Problem(defined.objectives[0])
            # Even the same problem is made anew, or the old code's curves would stay.
            objective = build(problem) if defined.objectives else frame.objective.origin.remake(problem)
        else:
            objective = build(self.problem_of(changed))
        return replace(problem_edits.moved_to(setup, objective), unsuited=""), objective

    def problem_of(self, changed: Mapping[str, str]) -> Problem:
        return Problem(self._kind, **settings_from(changed))


class FitForm(OwnForm):
    """It opens a data file at once, and stays only if that needs more to be said."""

    def __init__(self, path: str, link: Link) -> None:
        super().__init__("logistic", link, phrase("Fit a data file"))
        name = os.path.basename(path)
        self._path = name if name == os.path.expanduser(name).strip() else path
        self._shown = printable(self._path)

    def on_mount(self) -> None:
        self.query_one("#data", Input).value = self._shown
        self.apply()

    def problem_of(self, changed: Mapping[str, str]) -> Problem:
        from problems.files.fitting import suited_to_target  # the readers would delay every dialog

        problem = super().problem_of(changed)
        if problem.data == self._shown.strip():  # a name may have characters that cannot be shown
            problem = replace(problem, data=self._path)
        return suited_to_target(problem)
