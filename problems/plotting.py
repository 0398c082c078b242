"""From a finished experiment to a matplotlib figure. Only then is matplotlib loaded."""

from typing import TYPE_CHECKING

from problems.core.errors import InputError, check_choice, check_range, check_whole, must_be
from problems.core.frozen import frozen
from problems.core.phrases import phrase
from problems.experiments.display import Display, Document
from problems.experiments.experiment import Experiment
from problems.objectives import build
from problems.objectives.objective import Objective
from problems.printing.size import LONGEST_SIDE, SHORTEST_SIDE, Size
from problems.running.revision import suited, surveyed
from problems.scenes.wording import heading
from problems.views import SHOWN, finished_figure

if TYPE_CHECKING:
    from problems.printing.notebook import Axes, Printed


@frozen(eq=False)
class Raced:
    """It keeps the objective, since by now the file or the function behind it may have changed."""

    experiment: Experiment
    objective: Objective | None = None

    def __reduce__(self) -> tuple[object, ...]:
        """An objective holds closures, so a pickle has only the way to build it."""
        return Raced, (self.experiment,)

    def plotted(self, display: Display, axes: "Axes | None", size: tuple[float, float] | None) -> "Printed":
        from problems.printing.notebook import drawn_in, sheet_of

        check_choice(phrase("view"), display.view, SHOWN)
        check_whole("page", display.page, 1, SHOWN[display.view].pages)
        if size is not None and not (isinstance(size, tuple | list) and len(size) == 2):
            raise InputError(must_be("size", phrase("a width and a height in inches"), repr(size)))
        for side in size or ():
            check_range("size", side, SHORTEST_SIDE, LONGEST_SIDE)
        objective = self.objective or surveyed(build(self.experiment.problem), self.experiment)[0]
        document = Document(suited(self.experiment, objective), display)
        figure, title = finished_figure(document, objective, lambda share: None), heading(objective)
        if axes is None:
            return sheet_of(figure, title, Size(*size) if size else None)
        return drawn_in(axes, figure, title)
