"""Everything on screen at one moment."""

from collections.abc import Mapping

from problems.core.frozen import frozen
from problems.experiments.display import Document
from problems.scenes.findings import Findings
from tui.painters.cells import Picture
from tui.terminal.pictures.canvas import Canvas


@frozen()
class Frame(Findings):
    playing: bool
    speed: float
    computing: bool
    pictures: Mapping[str, Picture]  # of the views in sight
    canvas: Canvas | None

    @property
    def picture(self) -> Picture:
        """Of the main view."""
        return self.pictures.get(self.setup.view, Picture())

    @property
    def document(self) -> Document:
        return self.setup.document_on(self.objective, self.step if self.paused else None)
