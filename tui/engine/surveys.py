"""Long work that one view asks for, and that outlasts a change of α or β."""

from collections.abc import Hashable

from problems.methods import RULES
from problems.objectives.objective import Objective
from problems.running.trial import race_goal
from problems.scenes.setup import Setup
from problems.studies.count_map import CountMap
from problems.studies.momentum_sweep import Tabulation
from tui.views.view import View


class Surveys:
    """`count_map` and `tabulation` are there only while their view is on show."""

    def __init__(self) -> None:
        self.count_map: CountMap | None = None
        self.tabulation: Tabulation | None = None
        self._count_map: tuple[Hashable, CountMap] | None = None
        self._tabulation: tuple[Hashable, Tabulation] | None = None

    def follow(self, setup: Setup, objective: Objective, view: View) -> "Surveys":
        self.count_map = self.tabulation = None
        rule = RULES[setup.method.name]
        if (
            view.shows_counts
            and not setup.table
            and rule.auto_alpha
            and rule.stride != "time"
            and not objective.training
        ):
            goal = race_goal(setup.experiment_on(objective), objective)
            key = objective.identity, rule, goal
            if self._count_map is None or self._count_map[0] != key:
                self._count_map = key, CountMap(objective, rule.name, goal)
            self.count_map = self._count_map[1]
        if view.shows_errors and not setup.table and objective.training:
            if self._tabulation is None or self._tabulation[0] != objective.identity:
                self.rest()
                self._tabulation = objective.identity, Tabulation(objective)
            self.tabulation = self._tabulation[1]
        else:
            self.rest()
        return self

    def rest(self) -> None:
        """Ends the processes that train."""
        if self._tabulation:
            self._tabulation[1].rest()
