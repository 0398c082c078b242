"""Forms that ask for a file to write or to open."""

import asyncio
import threading
from collections.abc import Callable, Mapping
from concurrent.futures import CancelledError, Future
from pathlib import Path

from problems.files.atomic import AlreadyThere, check_target
from problems.lessons import Lesson, Place, open_file
from tui import exports
from tui.dialogs.form import Answer, Field, Form, OpenForm, Submit
from tui.dialogs.picker import Picker
from tui.engine.engine import Engine
from tui.engine.setup import Setup
from tui.wording import printable
from tui.worker import describe

WRITER = "writer"  # the name of the threads that export


def _file_form(title: str, name: str, remark: str) -> OpenForm:
    return OpenForm(title, [Field("file", "file", name, remark)])


class WriteForm(Form):
    """It writes on a thread of its own, and stays open if that fails."""

    NOTE, VERB = "", "Write"

    def __init__(self, export: exports.Export, setup: Setup, answer: Answer, screenshot: str) -> None:
        place, problem = setup.place, setup.problem.name
        stem = f"{Path(place.lesson.name).stem}-{place.number}" if place else problem
        name = stem + ("" if export is exports.EXPERIMENT else f"-{export.content}") + export.suffix
        title = f"{'Save' if export is exports.EXPERIMENT else 'Export'} the {export.content}"
        super().__init__(
            _file_form(title, printable(name), f"{export.title}, in {printable(str(Path().absolute()))}")
        )
        self._export, self._answer, self._screenshot = export, answer, screenshot

    def _carry_on(self, share: float) -> None:
        if self.cancelled:
            raise CancelledError

    async def accept(self, typed: Mapping[str, str], changed: Mapping[str, str]) -> str | None:
        path, replace = typed["file"], False
        try:
            if path and not path.lower().endswith(self._export.suffix) and not path.endswith(("/", "\\")):
                path += self._export.suffix
            try:
                check_target(path, replace=False)
            except AlreadyThere:
                choices = {"keep": ("Keep it", "and choose another name"), "replace": ("Replace it", "")}
                question = Picker(f"{printable(Path(path).name)} exists", choices)
                if not (replace := await self.app.push_screen_wait(question) == "replace"):
                    return f"{path} is kept"
            frame = await self._answer()
            source = exports.Source(frame.document, frame.objective, lambda: self._screenshot, self._carry_on)
            await _in_background(lambda: exports.write(self._export, source, path, replace=replace))
        except Exception as error:
            return describe(error)
        self.notify(f"Wrote {printable(path)}", markup=False)
        return None


async def _in_background(work: Callable[[], None]) -> None:
    """asyncio's own threads would keep the app from quitting."""
    outcome: Future[None] = Future()

    def serve() -> None:
        if outcome.set_running_or_notify_cancel():
            try:
                work()
            except Exception as error:
                outcome.set_exception(error)
            else:
                outcome.set_result(None)

    threading.Thread(target=serve, name=WRITER, daemon=True).start()
    await asyncio.wrap_future(outcome)


class ReadForm(Form):
    NOTE, VERB = "", "Open"

    def __init__(self, submit: Submit) -> None:
        super().__init__(_file_form("Open", "", "a saved experiment or a lesson; → completes the name"))
        self._submit = submit

    async def accept(self, typed: Mapping[str, str], changed: Mapping[str, str]) -> str | None:
        def open_it(engine: Engine) -> None:
            opened = open_file(typed["file"])
            if self.cancelled:
                return
            if isinstance(opened, Lesson):
                engine.turn_to(Place(opened, 1))
            else:
                engine.open(opened)

        if not typed["file"]:
            return "give a file name"
        return await asyncio.shield(asyncio.wrap_future(self._submit(open_it)))
