"""The lectures' table: for each class of functions, what descent achieves and what no method can beat."""

from typing import NamedTuple

from problems.core.phrases import phrase
from problems.objectives.traits import Kind


class ClassRates(NamedTuple):
    """The error is f − f*, except on non-convex functions, where it is the least ‖∇f‖."""

    descent: str
    limit: str
    descent_steps: str  # to reach ε
    limit_steps: str


# verbatim: the keys are identifiers
RATES: dict[Kind, ClassRates] = {
    "non-smooth convex": ClassRates("O(1/√k)", "Ω(1/√k)", "O(1/ε²)", "Ω(1/ε²)"),
    # The limit is that of Carmon, Duchi, Hinder and Sidford (2017).
    "smooth non-convex": ClassRates("O(1/√k)", "Ω(1/√k)", "O(1/ε²)", "Ω(1/ε²)"),
    "smooth convex": ClassRates("O(1/k)", "Ω(1/k²)", "O(1/ε)", "Ω(1/√ε)"),
    "smooth strongly convex": ClassRates("O((1−1/κ)ᵏ)", "Ω(ρ²ᵏ)", "O(κ ln 1/ε)", "Ω(√κ ln 1/ε)"),
}

# verbatim: the keys are identifiers
CLASS_NAMES: dict[Kind, str] = {
    "non-smooth convex": phrase("non-smooth convex"),
    "smooth non-convex": phrase("smooth non-convex"),
    "smooth convex": phrase("smooth convex"),
    "smooth strongly convex": phrase("smooth strongly convex"),
    "unknown": phrase("unknown"),
}

# verbatim: the keys are identifiers
ON_CLASS: dict[Kind, str] = {
    "non-smooth convex": phrase("on a non-smooth convex f"),
    "smooth non-convex": phrase("on a smooth non-convex f"),
    "smooth convex": phrase("on a smooth convex f"),
    "smooth strongly convex": phrase("on a smooth strongly convex f"),
    "unknown": phrase("on an f of unknown class"),
}
