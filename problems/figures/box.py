"""A part of the line or of the plane."""

from typing import NamedTuple, Self

import numpy as np

from problems.core.arrays import Matrix, Vector


class Box(NamedTuple):
    low: Vector
    high: Vector

    @classmethod
    def around(cls, points: Matrix) -> Self:
        sides = np.ascontiguousarray(points.T)  # numpy is slow along an axis of two
        return cls(sides.min(axis=1), sides.max(axis=1))

    @property
    def span(self) -> float:
        return float((self.high - self.low).max())

    def holds(self, other: "Box") -> bool:
        slack = 1e-9 * self.span
        return bool(np.all(self.low - slack <= other.low) and np.all(other.high <= self.high + slack))

    def padded(self, share: float) -> "Box":
        """Never so small that its corners would round to the same numbers."""
        size = float(np.abs([self.low, self.high]).max())
        span = max(self.span, 1e-9 * size, 1e-200) if self.span else max(size, 1.0)
        margin = np.maximum(share * (self.high - self.low), share * span / 2 if self.span else span)
        return Box(self.low - np.maximum(margin, 1e-9 * size), self.high + np.maximum(margin, 1e-9 * size))

    def shaped(self, shape: tuple[float, float] | None) -> "Box":
        """Widened to that width and height, so that right angles look right."""
        if shape is None or len(self.low) == 1:
            return self
        dots = np.maximum(shape, 1)
        half = dots * ((self.high - self.low) / dots).max() / 2
        middle = (self.low + self.high) / 2
        return Box(middle - half, middle + half)
