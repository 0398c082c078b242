"""Everything that can be written to a file, for the app and for the command line alike."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path
from typing import NamedTuple

from problems.core.errors import InputError
from problems.core.phrases import phrase
from problems.core.progress import Progress
from problems.documents.saved import saved_bytes
from problems.experiments.display import Document
from problems.experiments.lesson import Place
from problems.figures.figure import Figure
from problems.files.atomic import check_target, write_file
from problems.objectives.objective import Objective
from problems.printing.size import ONE_COLUMN, Size
from problems.results import Result, run_on
from problems.scenes.lens import Lens
from problems.scenes.wording import heading
from problems.studies.kappa_sweep import kappa_table_on
from problems.theory.kappa_table import KappaTable
from problems.views import finished_figure
from tui.exports import data, typeset


@dataclass(frozen=True)
class Source:
    """What is computed for one file serves the next. `progress` may raise; nothing is then written."""

    document: Document
    objective: Objective
    screenshot: Callable[[], str]
    progress: Progress
    every: int = 1
    kappas: tuple[float, ...] | None = None
    size: Size = ONE_COLUMN  # of a figure
    lens: Lens | None = None  # the app's cursor and zoom
    places: tuple[Place, ...] = ()  # the steps of a lesson that a handout has, in place of the document

    @cached_property
    def figure(self) -> Figure:
        return finished_figure(self.document, self.objective, self.progress, self.kappas, self.lens)

    @cached_property
    def result(self) -> Result:
        return run_on(self.objective, self.document.experiment, self.every, self.progress)

    @cached_property
    def table(self) -> KappaTable:
        return kappa_table_on(self.objective, self.document.experiment, self.kappas, self.progress)


class Content(NamedTuple):
    name: str
    action: str


CONTENTS = {
    "figure": Content(phrase("Figure"), phrase("Export the figure")),
    "screen": Content(phrase("Screen"), phrase("Export the screen")),
    "traces": Content(phrase("Traces"), phrase("Export the traces")),
    "table": Content(phrase("Table"), phrase("Export the table")),
    "experiment": Content(phrase("Experiment"), phrase("Save the experiment")),
    "handout": Content(phrase("Handout"), phrase("Write a handout")),
    "lesson": Content(phrase("Lesson"), phrase("Write the lesson as a handout")),
}


class Export(NamedTuple):
    content: str  # what `--of` takes, and the end of a file's default name
    suffix: str
    title: str
    render: Callable[[Source, str], bytes | str]  # given the path too


def _figure(kind: str, source: Source, path: str) -> bytes:
    from problems.printing.paper import printed_bytes

    pause = source.document.display.pause
    title = heading(source.objective)
    if pause is not None:
        title = phrase("{problem}, up to step {step:,}", problem=title, step=pause)
    return printed_bytes(source.figure, title, source.size, kind)


def _handout(source: Source, path: str) -> bytes:
    from tui.exports import handout

    if source.places:
        return handout.of_lesson(source.places, source.progress)
    return handout.of_experiment(source.document, source.objective, source.progress)


LESSON = Export("lesson", ".html", phrase("HTML of all its steps"), _handout)
EXPERIMENT = Export(
    "experiment",
    ".toml",
    phrase("TOML, to open again"),
    lambda source, path: saved_bytes(source.document, path),
)
EXPORTS = (
    Export("figure", ".png", phrase("PNG of the view"), partial(_figure, "png")),
    Export("figure", ".pdf", phrase("PDF of the view"), partial(_figure, "pdf")),
    Export("figure", ".svg", phrase("SVG of the view"), partial(_figure, "svg")),
    Export("screen", ".svg", "SVG", lambda source, _: source.screenshot()),
    Export("traces", ".csv", "CSV", lambda source, _: data.traces_csv(source.result)),
    Export(
        "traces", ".json", phrase("JSON, with the bounds"), lambda source, _: data.traces_json(source.result)
    ),
    Export("table", ".csv", "CSV", lambda source, _: data.table_csv(source.table)),
    Export("table", ".json", "JSON", lambda source, _: data.table_json(source.table)),
    Export("table", ".md", "Markdown", lambda source, _: typeset.markdown(source.table, source.objective)),
    Export("table", ".tex", "LaTeX", lambda source, _: typeset.latex(source.table, source.objective)),
    EXPERIMENT,
    Export("handout", ".html", phrase("HTML of the view"), _handout),
    LESSON,
)


def export_for(path: str, content: str | None) -> Export:
    """The one that the file's suffix asks for; `content` settles SVG, CSV and JSON."""
    suffix = Path(path).suffix.lower()
    fitting = [export for export in EXPORTS if export.suffix == suffix]
    if not fitting:
        suffixes = ", ".join(dict.fromkeys(export.suffix for export in EXPORTS))
        raise InputError(
            phrase("{path}: the name must end in one of {suffixes}", path=path, suffixes=suffixes)
        )
    return max(
        fitting, key=lambda export: (export.content == content, export.content in ("screen", "traces"))
    )


def write(export: Export, source: Source, path: str, *, replace: bool) -> None:
    check_target(path, replace=replace)
    content = export.render(source, path)
    source.progress(1)
    write_file(path, content.encode() if isinstance(content, str) else content, replace=replace)
