"""The settings that describe a problem."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np

from problems.core.arrays import Vector
from problems.core.errors import InputError, check_whole
from problems.core.phrases import phrase, plural
from problems.settings.parts import (
    MAX_DIM,
    MAX_SIZE,
    AdversarySettings,
    CurvatureSettings,
    DataSettings,
    DialectSettings,
    FormulaSettings,
    GeneratorSettings,
    MatrixSettings,
    Named,
    NetworkSettings,
    NoiseSettings,
    StartSettings,
)
from problems.settings.setting import FILE, Setting

DEFAULT_DIM = 60
DEFAULT_KAPPA = 100.0
PREPARATIONS = ("standardize", "intercept", "test_share")  # of data, after it is read
MATRIX_SETTINGS = ("matrix", "rhs", "sheet", "encoding", "delimiter", "decimal", "header")  # of its files


@dataclass(frozen=True)
class Problem(
    DialectSettings,
    NoiseSettings,
    StartSettings,
    CurvatureSettings,
    GeneratorSettings,
    AdversarySettings,
    NetworkSettings,
    DataSettings,
    MatrixSettings,
    FormulaSettings,
    Named,
):
    """What to minimise. The fields mirror the command line's flags; None asks for the default."""

    def __post_init__(self) -> None:
        for name, each in SETTINGS.items():
            if (value := getattr(self, name)) is not None:
                if each.kind.tidy:
                    object.__setattr__(self, name, value := each.kind.tidy(value))
                if each.kind.check:
                    each.kind.check(name, value)
        if self.formula is not None and self.name == "quadratic" and self.matrix is None:
            object.__setattr__(self, "name", "formula")

    @property
    def generated_dim(self) -> int:
        """The dimension to generate: as given, or else that of a typed start."""
        if self.dim is None and self.x0 is not None and len(self.x0) > 1:
            check_whole(phrase("the length of x0"), len(self.x0), 1, MAX_DIM)
            return len(self.x0)
        return self.dim or DEFAULT_DIM

    def without_curvatures(self) -> "Problem":
        return replace(self, kappa=None, mu=None, L=None)

    def changed(self, values: Mapping[str, Any]) -> "Problem":
        """Sets these fields, and lets go of those that they would contradict."""
        name = "formula" if values.get("formula") else "quadratic" if values.get("matrix") else self.name
        if values.get("name", name) != self.name:
            return Problem(**{"name": name, **values})
        implied: dict[str, Any] = {}
        resized = any(
            values[name] != getattr(self, name)
            for name in values.keys()
            & {"dim", *FILES, "intercept", "drop", "one_hot", "case_sensitive", "sheet"}
        )
        if resized and len(self.x0 or ()) > 1:
            implied["x0"] = None
        if values.get("data", self.data) != self.data:
            implied |= {"kappa": None, "mu": None}
        if values.get("matrix", self.matrix) != self.matrix:
            implied["rhs"] = None
        if typed := values.keys() & {"kappa", "mu", "L"}:
            implied |= {"kappa": None, "mu": None, "L": None}
            if typed == {"L"}:
                implied |= {"kappa": self.kappa} if self.kappa else {"mu": self.mu}
            elif len(typed) == 1:
                implied["L"] = self.L or (self.kappa * self.mu if self.kappa and self.mu else None)
        return replace(self, **{**implied, **values})

    def start(self, default: Vector) -> Vector:
        """The typed start, one number filling every coordinate, or else the problem's own."""
        if self.x0 is None:
            return default
        if len(self.x0) not in (1, len(default)):
            raise InputError(
                plural(
                    "x0 has {count} coordinate, but the problem has {dim}",
                    "x0 has {count} coordinates, but the problem has {dim}",
                    len(self.x0),
                    dim=len(default),
                )
            )
        return np.zeros_like(default) + self.x0


SETTINGS: dict[str, Setting] = {
    each.name: each.metadata[Setting] for each in fields(Problem) if each.metadata
}
FILES = tuple(name for name, each in SETTINGS.items() if each.kind is FILE)


def curvatures(problem: Problem) -> tuple[float, float]:
    """μ and L, from any two of κ, μ and L."""
    kappa, mu, L = problem.kappa, problem.mu, problem.L
    if mu is None:
        L = L or 1.0
        return L / (kappa or DEFAULT_KAPPA), L
    if kappa is None:
        if mu > (L or 1.0):
            raise InputError(
                phrase("mu = {mu:g} is above L = {L:g}; give a larger L, or kappa", mu=mu, L=L or 1)
            )
        return mu, L or 1.0
    if mu == 0:
        raise InputError(
            phrase("mu = 0 makes kappa infinite, not {kappa:g}; give only one of them", kappa=kappa)
        )
    if L is not None and not math.isclose(L, kappa * mu, rel_tol=1e-9):
        raise InputError(
            phrase(
                "kappa = {kappa:g} is not L/mu = {ratio:g}; give two of kappa, mu and L",
                kappa=kappa,
                ratio=L / mu,
            )
        )
    if not 1 / MAX_SIZE <= kappa * mu <= MAX_SIZE:
        raise InputError(
            phrase(
                "L = kappa·mu must be from {low:g} to {high:g}, not {L:g}",
                low=1 / MAX_SIZE,
                high=MAX_SIZE,
                L=kappa * mu,
            )
        )
    return mu, L or kappa * mu
