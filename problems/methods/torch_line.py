"""A method's steps as one expression for PyTorch."""

from problems.methods import adam
from problems.methods.schedules import Schedule
from problems.methods.tuning import Tuning
from problems.objectives.objective import Objective

CLASSES = {"gd": "SGD", "hb": "SGD", "nag": "SGD", "adam": "Adam", "rmsprop": "RMSprop", "adagrad": "Adagrad"}


def torch_line(tuning: Tuning, objective: Objective) -> str | None:
    """None, unless it repeats the run when it is stepped on f without its ridge.

    Each of these classes adds `weight_decay` times x to the gradient, as the ridge does. AdamW does not.
    """
    kind = CLASSES.get(tuning.rule.name)
    if kind is None or tuning.alpha is None or isinstance(tuning.beta, Schedule):
        return None
    beta = float(tuning.beta or 0)
    options: dict[str, object] = {"lr": float(tuning.alpha)}
    if beta < 0 or (kind == "Adam" and beta >= 1):  # PyTorch refuses these
        return None
    if kind == "Adam":
        options["betas"] = beta, adam.DECAY
    elif beta:
        if objective.push is not None:  # PyTorch starts from rest
            return None
        options["momentum"] = beta
        if tuning.rule.looks_ahead:
            options["nesterov"] = True
    if ridge := objective.origin.ridge:
        options["weight_decay"] = float(ridge)
    arguments = ", ".join(f"{name}={value!r}" for name, value in options.items())
    return f"torch.optim.{kind}(params, {arguments})"  # verbatim: Python
