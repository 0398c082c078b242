"""The course's problems and methods, written plainly and sharing no code with the product."""

import itertools
from fractions import Fraction

import numpy as np


def course_quadratic(spectrum, n, mu, L, seed=228):
    """The dense A, x* and x₀."""
    random = np.random.RandomState(seed)
    if spectrum == "random":
        G = random.randn(n, n)
        values, V = np.linalg.eigh(G.T @ G)
        A = V @ np.diag(np.interp(values, values[[0, -1]], [mu, L])) @ V.T
    elif spectrum == "clustered":
        Q = np.linalg.qr(random.rand(n, n))[0]
        A = Q @ np.diag(np.repeat(np.linspace(mu, L, 4), n // 4)) @ Q.T
    else:
        A = np.diag(np.linspace(mu, L, n))
    return A, random.rand(n), (5 if spectrum == "clustered" else 3) * random.randn(n)


def iterates(name, gradient, x, alpha, betas, steps):
    """x₀ to x_steps; `betas` is a number or a sequence."""
    betas = itertools.repeat(betas or 0.0) if betas is None or np.isscalar(betas) else betas
    points, previous = [x], x
    for beta in itertools.islice(betas, steps):
        push = beta * (x - previous)
        x, previous = x + push - alpha * gradient(x + push if name == "nag" else x), x
        points.append(x)
    return np.array(points)


def settles_at(values, tol):
    """The first step from which the values stay within tol times the first."""
    return int(np.flatnonzero(values > tol * values[0])[-1]) + 1


def overlapping_classes(rows=80, dim=4, seed=0):
    random = np.random.RandomState(seed)
    features = random.randn(rows, dim)
    return features, np.sign(features @ random.randn(dim) + 1.5 * random.randn(rows))


def logistic(features, labels, mu):
    """f and its gradient."""

    def value(x):
        return np.logaddexp(0, -labels * (features @ x)).mean() + mu / 2 * x @ x

    def gradient(x):
        return mu * x - features.T @ (labels * (1 - np.tanh(labels * (features @ x) / 2)) / 2) / len(labels)

    return value, gradient


def exact_least_squares(features, targets, mu):
    """f*, from the normal equations in rational arithmetic."""
    exact = np.vectorize(Fraction, otypes=[object])
    A, b = exact(features), exact(targets)
    rows, dim = A.shape
    system = np.column_stack([A.T @ A + exact(np.eye(dim)) * Fraction(mu) * rows, A.T @ b])
    for pivot in range(dim):
        system[pivot] /= system[pivot, pivot]
        for row in set(range(dim)) - {pivot}:
            system[row] -= system[row, pivot] * system[pivot]
    return float((b @ b - (A.T @ b) @ system[:, -1]) / (2 * rows))
