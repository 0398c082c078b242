"""No term appears before it can be looked up."""

import re
import unicodedata

import pytest

from docs.phrases import english
from problems.methods import RULES
from problems.theory.glossary import glossary, look_up, terms_in
from tests.problems.claims import templates_in

# The field's words, whether or not the app uses them yet. A plain sentence may use the everyday ones.
EVERYDAY = "step, momentum, diverge, slope, overshoot, floor, valley, noise, goal, cycle, stuck, ripple"
JARGON = """
acceleration, accuracy, adaptive, anisotropic, annealing, asymptotic, auto, autoencoder, backpropagation,
backtracking, batch, bound, characteristic, Cholesky, collinear, complex, condition number, conjugate,
contraction, converge, convex, creep, critically damped, curvature, damping, derivative, diagonal,
discriminant, double root, duality gap, eigenbasis, eigendirection, eigenvalue, eigenvector, epoch, Euler,
extrapolation, feature, friction, gap, ghost, gradient flow, Hessian, Hilbert, infimum, inflection,
intercept, iterate, Jacobian, kink, Krylov, Lanczos, least squares, lemma, level set, line search,
linear rate, Lipschitz, logistic, look-ahead, Lyapunov, margin, metric, minimiser, mode, modulus, monotone,
non-convex, non-smooth, norm, objective, oracle, orthogonal, overdamped, PL, pole, polynomial,
preconditioner, proximal, quadratic, ramp, rank, rate, recurrence, regularisation, residual, restart, ridge,
root, saddle, schedule, semidefinite, separable, sigmoid, singular, smooth, span, sparse, spectral radius,
spectrum, stability, standardise, stationary, stochastic, strongly convex, subgradient, sublinear,
symmetric, tolerance, tridiagonal, underdamped, unit disc, variance, whitened, zigzag, f*, x*, x₀, ∇, ∂, ‖
"""
NAMED = {"π"}  # a number, among what a formula may hold


def listed(words):
    return [each.strip() for each in words.split(",")]


def uses(word, text):
    ending = r"(s|es|d|ed|ing)?\b" * word[-1].isalpha()
    return re.search(r"\b" * word[0].isalpha() + re.escape(word) + ending, text, re.IGNORECASE)


@pytest.fixture(scope="module")
def all_words():
    """Of every phrase and built-in lesson, without the names of the phrases' values."""
    forms = (" ".join(each) for messages in english().values() for each in messages)
    return re.sub(r"\{\w+[^{}]*\}", "", "\n".join(forms))


def test_all_jargon_in_the_phrases_and_lessons_has_an_entry(all_words):
    greek = {each for each in all_words if unicodedata.name(each, "").startswith("GREEK")} - NAMED
    used = [word for word in (*listed(JARGON), *listed(EVERYDAY)) if uses(word, all_words)]
    assert len(used) > 90
    labels = (rule.label for rule in RULES.values())
    assert [word for word in (*used, *greek, *labels) if word not in terms_in(word).values()] == []


def test_the_result_and_the_reason_in_words_have_no_jargon():
    plain = templates_in("scenes/result/*.py", "theory/plain_words.py", "theory/workings.py")
    text = re.sub(r"\{\w+[^{}]*\}", "", "\n".join(plain))
    assert [word for word in (*listed(JARGON), *"αβμλρ") if uses(word, text)] == []


def test_an_entry_is_short_and_a_name_has_only_one():
    names = [name for term in glossary() for name in term.name.split(", ")]
    assert len(names) == len(set(names))
    assert all(len(term.meaning) < 200 and term.meaning.endswith(".") for term in glossary())


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("kappa", "κ"),
        ("κ", "κ"),
        ("L", "L"),
        ("pl", "PL"),
        ("hess", "Hessian"),
        (" Modes ", "mode"),
        ("f*", "f*"),
    ],
)
def test_the_closest_entry_comes_first(typed, name):
    assert look_up(typed)[0].name.split(", ")[0] == name


def test_typing_narrows_it():
    assert look_up("") == glossary()
    assert [term.name for term in look_up("digits handwritten")] == ["MNIST"]
    assert [term.name for term in look_up("rate")[:2]] == ["rate, spectral radius", "linear rate"]
    assert look_up("[(\\") == []


def test_a_text_s_terms_are_whole_words_in_its_order():
    text = "A model of gradient descent: its Modes have a double root at α = 1/L."
    assert [*terms_in(text).values()] == ["gradient descent", "mode", "double root", "α", "L"]


def test_an_effective_step_is_not_taken_for_an_effective_momentum():
    assert [term.name for term in terms_in("The effective step has doubled.")] == ["effective step"]
