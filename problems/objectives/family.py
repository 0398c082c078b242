"""A kind of problem."""

from collections.abc import Callable

from problems.core.frozen import frozen
from problems.objectives.objective import Objective
from problems.settings.problem import Problem


@frozen()
class Family:
    """A kind of problem, as the panel and `--problem` list it."""

    name: str
    title: str
    summary: str
    build: Callable[[Problem], Objective]
    file_settings: tuple[str, ...] = ()  # the fields of Problem that say how to read a user's file
    source: str = ""  # the Python file of a user's own
