"""Powers of one step, on every eigendirection of a quadratic at once.

A step is a 2×2 matrix c·I + N, where the roots are c ± √d and N² = d·I. Its j-th power is aⱼ·I + bⱼ·N, and
the pairs (a, b) multiply like complex numbers, which stays accurate at a double root. Without momentum a step
is one number, and there is no b.

An array's first axis is for a and b, and its last is for the modes.
"""

import numpy as np

from problems.core.arrays import Matrix, Vector


def times(many: Matrix, by_a: Matrix, by_b: Matrix, out: Matrix) -> None:
    """Each (a, b) becomes a·`by_a` + b·`by_b`."""
    np.multiply(many[0], by_a[:, None], out)
    if len(many) == 2:
        out += many[1] * by_b[:, None]


def powers_of(known: Matrix, spread: Vector, last: int) -> Matrix:
    """From the 0th up to at least that one, given the first few."""
    if (have := known.shape[1] - 1) >= last:
        return known
    powers = np.empty((len(known), last + 1, known.shape[2]))
    powers[:, : have + 1] = known
    while more := min(have, last - have):
        latest = powers[:, have]
        turned = np.array([spread * latest[-1], latest[0]])
        times(powers[:, 1 : more + 1], latest, turned, powers[:, have + 1 : have + more + 1])
        have += more
    return powers


def products_of(pairs: Matrix) -> Matrix:
    """a², then b² and ab."""
    products = np.empty((2 * len(pairs) - 1, *pairs.shape[1:]))
    np.square(pairs, products[: len(pairs)])
    if len(pairs) == 2:
        np.multiply(pairs[0], pairs[1], products[2])
    return products
