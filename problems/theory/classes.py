"""The lectures' table: for each class of functions, what descent achieves and what no method can beat."""

from typing import NamedTuple

from problems.objectives.traits import Kind


class ClassRates(NamedTuple):
    """The error is f − f*, except on non-convex functions, where it is the least ‖∇f‖."""

    descent: str
    limit: str
    descent_steps: str  # to reach ε
    limit_steps: str


RATES: dict[Kind, ClassRates] = {
    "non-smooth convex": ClassRates("O(1/√k)", "Ω(1/√k)", "O(1/ε²)", "Ω(1/ε²)"),
    # The limit is that of Carmon, Duchi, Hinder and Sidford (2017).
    "smooth non-convex": ClassRates("O(1/√k)", "Ω(1/√k)", "O(1/ε²)", "Ω(1/ε²)"),
    "smooth convex": ClassRates("O(1/k)", "Ω(1/k²)", "O(1/ε)", "Ω(1/√ε)"),
    "smooth strongly convex": ClassRates("O((1−1/κ)ᵏ)", "Ω(ρ²ᵏ)", "O(κ ln 1/ε)", "Ω(√κ ln 1/ε)"),
}
