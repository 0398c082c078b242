"""What can be measured along a run."""

from typing import NamedTuple

from problems.core.phrases import phrase

ACCURACIES = {"accuracy": phrase("accuracy"), "test_accuracy": phrase("test accuracy")}
METRICS = {"gap": "f − f*", "distance": "‖x − x*‖", "grad_norm": "‖∇f‖", "f": "f", **ACCURACIES}

# These do not tend to zero, so they have a linear axis and take no tolerance.
LEVELS = ("f", *ACCURACIES)

# These two are quadratic in the error, so they fall by the square of the rate.
SQUARED = ("gap", "f")


class Derived(NamedTuple):
    """A quantity that a theorem bounds in place of a metric."""

    metric: str  # the one whose axis it shares
    label: str


DERIVED = {
    "average_gap": Derived("gap", phrase("average")),
    "best_gap": Derived("gap", phrase("best")),
    "best_grad_norm": Derived("grad_norm", phrase("best")),
}


def metric_of(quantity: str) -> str:
    return DERIVED[quantity].metric if quantity in DERIVED else quantity
