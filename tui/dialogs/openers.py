"""What opens each dialog, and acts on its result. The first key that wants one imports them all."""

import os
from collections.abc import Callable
from typing import cast

from problems.scenes import problem_edits
from tui.controls.fields import OpenForm
from tui.dialogs import menus
from tui.dialogs.command_palette import CommandPalette
from tui.dialogs.dialog import Dialog, Result
from tui.dialogs.files import ReadForm, WriteForm
from tui.dialogs.glossary import Glossary
from tui.dialogs.help import Help
from tui.dialogs.jump import JumpForm
from tui.dialogs.link import Link, Remembering
from tui.dialogs.notice import About, CommandLine
from tui.dialogs.tuning import Tuner
from tui.dialogs.values import DATA_FILE, OWN, DataForm, OwnForm, ValuesForm
from tui.dialogs.why import Why
from tui.engine.engine import edit
from tui.exports import EXPERIMENT, EXPORTS
from tui.exports.screen import svg_of


def _offer(link: Link, picker: Dialog[Result], chosen: Callable[[Result], object]) -> None:
    def closed(choice: Result | None) -> None:
        if choice is not None:
            chosen(choice)

    link.app.push_screen(picker, closed)


def form(link: Link, asked: OpenForm) -> None:
    link.app.push_screen(ValuesForm(asked, link))


def problems(link: Link) -> None:
    def chosen(name: str) -> None:
        if name == menus.YOUR_OWN:
            own(link)
        else:
            link.request(edit(problem_edits.choose_family, name))

    _offer(link, menus.problem_picker(link.setup), chosen)


def own(link: Link) -> None:
    def preview(path: str) -> None:
        from tui.dialogs.preview import DataPreview  # the readers would delay every dialog

        link.app.push_screen(DataPreview(path, link))

    def chosen(key: str) -> None:
        if key not in OWN:
            name = key.removeprefix(menus.HERE)
            preview(name if name == os.path.expanduser(name).strip() else key)
        else:
            link.app.push_screen(DataForm(preview) if key == DATA_FILE else OwnForm(key, link))

    _offer(link, menus.own_picker(), chosen)


def lessons(link: Link) -> None:
    picker = menus.lesson_picker(link.setup, cast(Remembering, link.app).lesson_marks())
    _offer(link, picker, lambda name: link.request(menus.lesson_request(name)))


def export(link: Link) -> None:
    if link.app.screen.query("Toast"):  # it would be in the screenshot
        link.app.clear_notifications()
        link.app.set_timer(0.05, lambda: export(link))
        return
    screenshot = svg_of(link.app)  # before any dialog covers it
    _offer(
        link,
        menus.export_picker(link.setup),
        lambda place: link.app.push_screen(WriteForm(EXPORTS[int(place)], link, screenshot)),
    )


OPENERS: dict[str, Callable[[Link], object]] = {
    "problems": problems,
    "own": own,
    "lessons": lessons,
    "export": export,
    "save": lambda link: link.app.push_screen(WriteForm(EXPERIMENT, link, "")),
    "open": lambda link: link.app.push_screen(ReadForm(link)),
    "command_line": lambda link: link.app.push_screen(CommandLine(link)),
    "jump": lambda link: link.app.push_screen(JumpForm(link)),
    "about": lambda link: link.app.push_screen(About(link)),
    "tune": lambda link: link.app.push_screen(Tuner(link)),
    "commands": lambda link: _offer(link, CommandPalette(link), lambda command: command.run()),
    "why": lambda link: link.app.push_screen(Why(link)),
    "glossary": lambda link: link.app.push_screen(Glossary()),
    "help": lambda link: link.app.push_screen(Help()),
}
