"""The settings that describe a problem."""

import codecs
import math
import os
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, replace
from typing import Any

import numpy as np

from problems.core.arrays import Vector
from problems.core.errors import InputError, check_choice, check_range, check_whole

DEFAULT_DIM = 60
DEFAULT_KAPPA = 100.0
MAX_DIM = 5000
MAX_KAPPA = 1e16
MAX_SIZE = 1e30  # of μ, L and coordinates: their products must stay far from overflow
DELIMITERS = {"comma": ",", "semicolon": ";", "tab": "\t", "\\t": "\t", "space": " "}
DECIMALS = {"point": ".", "comma": ",", ".": ".", ",": ","}
SPECTRA = ("random", "clustered", "uniform", "hilbert")
FILES = ("data", "matrix", "rhs")
PREPARATIONS = ("standardize", "intercept", "test_share")  # of data, after it is read


@dataclass(frozen=True)
class Problem:
    """What to minimise. The fields mirror the command line's flags; None asks for the default."""

    name: str = "quadratic"
    _: KW_ONLY
    spectrum: str = "random"
    dim: int | None = None
    seed: int = 228
    kappa: float | None = None
    mu: float | None = None
    L: float | None = None
    x0: tuple[float, ...] | None = None
    data: str | None = None
    target: str | None = None
    positive: str | None = None
    angle: float = 0.0
    standardize: bool = False
    intercept: bool = False
    test_share: float = 0.0
    drop: str | None = None
    one_hot: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    header: int | None = None
    matrix: str | None = None
    rhs: str | None = None
    formula: str | None = None
    noise: float = 0.0
    batch: int | None = None
    layers: tuple[int, ...] | None = None
    pixels: int | None = None
    samples: int | None = None
    updates: int | None = None

    def __post_init__(self) -> None:
        check_whole("dim", self.dim, 1, MAX_DIM)
        check_whole("seed", self.seed, 0, 2**32 - 1)
        check_range("kappa", self.kappa, 1, MAX_KAPPA)
        check_range("mu", self.mu, 0, MAX_SIZE)
        check_range("L", self.L, 1 / MAX_SIZE, MAX_SIZE)
        check_range("angle", self.angle, -360, 360)
        check_range("test_share", self.test_share, 0, 0.99)
        check_range("noise", self.noise, 0, MAX_SIZE)
        check_whole("batch", self.batch, 1, 10**9)
        check_whole("pixels", self.pixels, 2, 100)
        check_whole("samples", self.samples, 1, 10**6)
        check_whole("updates", self.updates, 1, 10**9)
        if self.layers is not None:
            object.__setattr__(self, "layers", tuple(np.ravel(self.layers).tolist()))
            check_whole("the number of layers", len(self.layers), 1, 20)
            for units in self.layers:
                check_whole("each of layers", units, 1, 10_000)
        check_whole("header", self.header, 0, 100_000)
        self._check_dialect()
        for name in FILES:
            if (path := getattr(self, name)) is not None:
                object.__setattr__(self, name, os.fspath(path))
        if self.formula is not None and self.name == "quadratic" and self.matrix is None:
            object.__setattr__(self, "name", "formula")
        if self.x0 is not None:
            object.__setattr__(self, "x0", tuple(np.ravel(self.x0).tolist()))
            for coordinate in self.x0:
                check_range("x0", coordinate, -MAX_SIZE, MAX_SIZE)

    def _check_dialect(self) -> None:
        if self.decimal is not None and self.decimal not in DECIMALS:
            check_choice("decimal", self.decimal, ("point", "comma"))
        delimiter = self.delimiter
        if (
            delimiter is not None
            and delimiter not in DELIMITERS
            and (len(delimiter) != 1 or delimiter in '"\r\n\0')
        ):
            raise InputError(
                f"delimiter must be one sign, or comma, semicolon, tab or space, not {delimiter!r}"
            )
        try:
            "a".encode(self.encoding or "utf-8")  # this also refuses codecs that are not for text
            codecs.getincrementaldecoder(self.encoding or "utf-8")
        except (LookupError, ValueError):
            raise InputError(f"unknown encoding {self.encoding!r}; try one like utf-8 or cp1251") from None

    @property
    def generated_dim(self) -> int:
        """The dimension to generate: as given, or else that of a typed start."""
        if self.dim is None and self.x0 is not None and len(self.x0) > 1:
            check_whole("the length of x0", len(self.x0), 1, MAX_DIM)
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
            for name in values.keys() & {"dim", *FILES, "intercept", "drop", "one_hot"}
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
            raise InputError(f"x0 has {len(self.x0)} coordinates, but the problem has {len(default)}")
        return np.zeros_like(default) + self.x0


def curvatures(problem: Problem) -> tuple[float, float]:
    """μ and L, from any two of κ, μ and L."""
    kappa, mu, L = problem.kappa, problem.mu, problem.L
    if mu is None:
        L = L or 1.0
        return L / (kappa or DEFAULT_KAPPA), L
    if kappa is None:
        if mu > (L or 1.0):
            raise InputError(f"mu = {mu:g} is above L = {L or 1:g}; give a larger L, or kappa")
        return mu, L or 1.0
    if mu == 0:
        raise InputError(f"mu = 0 makes kappa infinite, not {kappa:g}; give only one of them")
    if L is not None and not math.isclose(L, kappa * mu, rel_tol=1e-9):
        raise InputError(f"kappa = {kappa:g} is not L/mu = {L / mu:g}; give two of kappa, mu and L")
    if not 1 / MAX_SIZE <= kappa * mu <= MAX_SIZE:
        raise InputError(f"L = kappa·mu must be from {1 / MAX_SIZE:g} to {MAX_SIZE:g}, not {kappa * mu:g}")
    return mu, L or kappa * mu
