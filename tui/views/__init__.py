"""The large pictures, one a file. The keys 1, 2, … follow this order."""

from tui.views.convergence import Convergence
from tui.views.growth import Growth
from tui.views.images import Images
from tui.views.modes.view import Modes
from tui.views.momentum_table import MomentumTable
from tui.views.path.view import Path
from tui.views.rate_map import RateMap
from tui.views.theory import Theory
from tui.views.view import View

VIEWS: dict[str, type[View]] = {
    view.name: view for view in (Convergence, Path, RateMap, Modes, Theory, Growth, Images, MomentumTable)
}
