"""A sigmoid autoencoder with a linear code layer, whose weights and biases are one flat vector."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from problems.core.arrays import Matrix, Vector

INPUTS_AT_FIRST = 15  # of each unit


class Network:
    """It computes in the precision of the images that it is given."""

    def __init__(self, encoder: Sequence[int]) -> None:
        self.widths = (*encoder, *encoder[-2::-1])
        self.size = sum((inputs + 1) * units for inputs, units in pairwise(self.widths))
        self._code = len(encoder) - 2  # the layer that has no sigmoid

    def layers(self, x: Vector) -> Iterator[tuple[Matrix, Vector]]:
        """Views of each one's weights and biases."""
        first = 0
        for inputs, units in pairwise(self.widths):
            block = x[first : (first := first + (inputs + 1) * units)].reshape(inputs + 1, units)
            yield block[:-1], block[-1]

    def sparse_start(self, random: np.random.RandomState) -> Vector:
        """Martens (2010): with few weights of full size, units differ from each other and do not saturate."""
        x = np.zeros(self.size)
        for weights, _ in self.layers(x):
            for unit in weights.T:
                chosen = random.permutation(len(unit))[:INPUTS_AT_FIRST]
                unit[chosen] = random.randn(len(chosen))
        return x

    def outputs(self, x: Vector, images: Matrix) -> list[Matrix]:
        """The images, and then what each layer makes of them."""
        outputs = [images]
        for place, (weights, biases) in enumerate(self.layers(x.astype(images.dtype, copy=False))):
            sums = outputs[-1] @ weights + biases
            outputs.append(sums if place == self._code else 0.5 + 0.5 * np.tanh(0.5 * sums))
        return outputs

    def error(self, x: Vector, images: Matrix) -> float:
        """Squared, and summed over the pixels and the images."""
        return float(np.square(self.outputs(x, images)[-1] - images).sum(dtype=np.float64))

    def gradient(self, x: Vector, images: Matrix) -> Vector:
        """Of `error`, by backpropagation."""
        x = x.astype(images.dtype, copy=False)
        outputs, slope = self.outputs(x, images), np.empty_like(x)
        blame = 2 * (outputs[-1] - images)
        for place, ((weights, _), (of_weights, of_biases)) in reversed(
            list(enumerate(zip(self.layers(x), self.layers(slope), strict=True)))
        ):
            if place != self._code:
                blame *= outputs[place + 1] * (1 - outputs[place + 1])
            np.matmul(outputs[place].T, blame, out=of_weights)
            blame.sum(axis=0, out=of_biases)
            if place:
                blame = blame @ weights.T
        return slope.astype(np.float64)
