"""What a run keeps of its steps: columns that grow at their ends."""

from collections.abc import Mapping

import numpy as np

from problems.core.arrays import Vector

EARLY_STEPS = 2000  # `thin` spares these: they hold the shape of a path
FORESEEN = 1 << 16  # numbers in a column, at most, for which room is made before they come


class Record:
    """Rows are never written again, so another thread may read those that it was given."""

    def __init__(self, expected: int) -> None:
        self._expected, self._count = expected, 0
        self._room: dict[str, Vector] = {}

    @property
    def columns(self) -> dict[str, Vector]:
        return {name: room[: self._count] for name, room in self._room.items()}

    def add(self, rows: Mapping[str, Vector]) -> None:
        count = self._count + len(rows["k"])
        for name, new in rows.items():
            room = self._room.get(name, new[:0])
            if len(room) < count:
                foreseen = min(self._expected, FORESEEN // (new[0].size or 1))
                larger = np.empty((max(count, foreseen, 2 * len(room)), *new.shape[1:]), new.dtype)
                larger[: self._count] = room[: self._count]
                room = self._room[name] = larger
            room[self._count : count] = new
        self._count = count

    def thin(self, every: int) -> None:
        columns = self.columns
        kept = (columns["k"] % every == 0) | (columns["k"] < EARLY_STEPS)
        self._room, self._count = {name: each[kept] for name, each in columns.items()}, int(kept.sum())
