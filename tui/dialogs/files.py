"""Forms that ask for a file to write or to open."""

from collections.abc import Mapping
from functools import partial
from pathlib import Path

from problems.core.errors import InputError
from problems.core.phrases import phrase
from problems.core.progress import checkpoint
from problems.core.text import printable
from problems.documents.preparing import prepared
from problems.experiments.display import Document
from problems.experiments.lesson import Lesson, Place
from problems.files.atomic import AlreadyThere, check_target
from problems.lessons import open_file
from problems.objectives.objective import Objective
from problems.own.loading import NeedsPython, run_python
from tui import exports
from tui.controls.fields import Field, OpenForm
from tui.dialogs.file_kinds import DOCUMENT, KNOWN_SUFFIXES, FileKind
from tui.dialogs.form import Form
from tui.dialogs.link import Link
from tui.dialogs.picker import Picker
from tui.terminal.notices import tell


def _file_form(title: str, name: str, remark: str) -> OpenForm:
    return OpenForm(title, [Field("file", phrase("file"), printable(name), remark, needed=True)])


def _formats(content: str) -> dict[str, exports.Export]:
    return {each.suffix: each for each in exports.EXPORTS if each.content == content}


def _as_named(path: str, chosen: exports.Export) -> tuple[str, exports.Export]:
    """A suffix that was typed decides the format. A name without one gets that of the chosen format."""
    formats = _formats(chosen.content)
    suffix = "".join(path.lower().rpartition(".")[1:])
    if not path or path.endswith(("/", "\\")) or suffix in formats:
        return path, formats.get(suffix, chosen)
    if KNOWN_SUFFIXES.fullmatch(suffix) or suffix in (".txt", ".gz", ".bz2", ".xz"):
        raise InputError(
            phrase(
                "{path}: this cannot be written as {suffix}, only as {suffixes}",
                path=path,
                suffix=suffix,
                suffixes=", ".join(formats),
            )
        )
    return path + chosen.suffix, chosen


def _suggested_stem(export: exports.Export, link: Link) -> str:
    if place := link.setup.place:
        stem = Path(place.lesson.name).stem
        if export is exports.LESSON:
            return stem
        stem += f"-{place.number}"
    else:
        stem = (link.last_file or link.setup.problem.name).removesuffix(".toml")
    return stem if export is exports.EXPERIMENT else f"{stem}-{export.content}"


class WriteForm(Form):
    NOTE, BUTTON = "", phrase("Write (Enter)")

    def __init__(self, export: exports.Export, link: Link, screenshot: str) -> None:
        place, name = link.setup.place, _suggested_stem(export, link) + export.suffix
        self._places = place.lesson.places if place and export is exports.LESSON else ()
        remark = phrase("{kind}. The current folder is {folder}", kind=export.title, folder=Path().absolute())
        asked = _file_form(exports.CONTENTS[export.content].action, name, remark)
        super().__init__(asked, {"file": FileKind(tuple(_formats(export.content)))})
        self._export, self._link, self._screenshot = export, link, screenshot

    async def accept(self, typed: Mapping[str, str], changed: Mapping[str, str]) -> None:
        (path, export), replace = _as_named(typed["file"], self._export), False
        try:
            check_target(path, replace=False)
        except AlreadyThere:
            choices = {
                "keep": (phrase("Keep it"), phrase("and choose another name")),
                "replace": (phrase("Replace it"), ""),
            }
            question = Picker(phrase("{path} exists", path=printable(Path(path).name)), choices)
            if not (replace := await self.app.push_screen_wait(question) == "replace"):
                raise InputError(phrase("{path} is kept", path=path)) from None
        frame = await self._link.answer()
        document = frame.document
        if export.content == "table":  # to the goal on screen, and not to that of `accel-tui table`
            document = Document(frame.setup.race_on(frame.objective))
        source = exports.Source(
            document,
            frame.objective,
            lambda: self._screenshot,
            partial(checkpoint, phrase("Exporting")),
            lens=frame.lens,
            places=self._places,
        )
        await self.slowly(lambda: exports.write(export, source, path, replace=replace))
        if export is exports.EXPERIMENT:
            self._link.last_file = path
        tell(self, phrase("Wrote {path}", path=path), "information")


class ReadForm(Form):
    NOTE, BUTTON = "", phrase("Open (Enter)")

    def __init__(self, link: Link) -> None:
        super().__init__(
            _file_form(phrase("Open"), "", phrase("a saved experiment or a lesson; → completes the name")),
            {"file": DOCUMENT},
        )
        self._link = link

    async def accept(self, typed: Mapping[str, str], changed: Mapping[str, str]) -> None:
        if not (path := typed["file"]):
            raise InputError(phrase("give a file name"))
        asked = set()
        while True:
            try:
                document, place, objective = await self.slowly(partial(_opened, path))
                break
            except NeedsPython as need:
                if need.path in asked or not await self._agrees_to(need.path):
                    said = {"path": path, "python": need.path}
                    raise InputError(
                        phrase("{path} needs the Python in {python}, so it is not opened", **said)
                    ) from None
                asked.add(need.path)
                await self.slowly(partial(run_python, need.path))
        await self._link.carry_out(lambda engine: engine.open(document, place, objective))
        self._link.last_file = None if place else path

    async def _agrees_to(self, python: str) -> bool:
        choices = {
            "refuse": (phrase("Don't run it"), ""),
            "run": (phrase("Run it"), phrase("it can do all that you can, so only if you trust it")),
        }
        title = phrase("This needs the Python in {path}", path=printable(python)[-48:])
        return await self.app.push_screen_wait(Picker(title, choices)) == "run"


def _opened(path: str) -> tuple[Document, Place | None, Objective]:
    opened = open_file(path)
    if not isinstance(opened, Lesson):
        return opened, None, prepared(opened)
    place = Place(opened, 1)
    return place.step.document, place, prepared(place.step.document)
