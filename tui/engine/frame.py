"""Everything on screen at one moment."""

from dataclasses import dataclass

from problems.experiments.display import Document
from problems.scenes.findings import Findings
from tui.painters.cells import Picture


@dataclass(frozen=True)
class Frame(Findings):
    playing: bool
    speed: float
    computing: bool
    picture: Picture

    @property
    def document(self) -> Document:
        return self.setup.document_on(self.objective, self.step if self.paused else None)
