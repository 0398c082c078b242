"""The line for PyTorch repeats the run: in PyTorch if that is installed, and by its documented rules."""

from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx

from problems import Experiment, Method, Problem, run, tune
from problems.methods import RULES, tuning
from problems.methods.torch_line import torch_line
from problems.objectives import build

STEPS = 8
NAMES = ("gd", "hb", "nag", "adam", "rmsprop", "adagrad")


# The algorithms on torch.optim's pages, with its defaults. Each gives the move for one gradient.
def sgd(lr, momentum=0, nesterov=False):
    assert momentum > 0 if nesterov else momentum >= 0
    buffer, slope = 0, (yield)
    while True:
        buffer = momentum * buffer + slope
        slope = yield lr * (slope + momentum * buffer if nesterov else buffer)


def adam(lr, betas=(0.9, 0.999), eps=1e-8):
    assert all(type(each) is float and 0 <= each < 1 for each in betas)
    first, second, slope = 0, 0, (yield)
    for t in range(1, STEPS + 1):
        first = betas[0] * first + (1 - betas[0]) * slope
        second = betas[1] * second + (1 - betas[1]) * slope**2
        slope = yield lr * first / (1 - betas[0] ** t) / (np.sqrt(second / (1 - betas[1] ** t)) + eps)


def rmsprop(lr, alpha=0.99, eps=1e-8):
    average, slope = 0, (yield)
    while True:
        average = alpha * average + (1 - alpha) * slope**2
        slope = yield lr * slope / (np.sqrt(average) + eps)


def adagrad(lr, eps=1e-10):
    total, slope = 0, (yield)
    while True:
        total = total + slope**2
        slope = yield lr * slope / (np.sqrt(total) + eps)


SLOPES = {
    "least-squares": lambda fit, y: fit - y,
    "least-absolute": lambda fit, y: np.sign(fit - y),
    "logistic": lambda fit, y: 1 / (1 + np.exp(-fit)) - y,
}


def by_the_rules(line, name, features, targets, bias):
    def optimiser(rule):
        return lambda params, weight_decay=0, **options: (rule(**options), weight_decay)

    rules = {"SGD": sgd, "Adam": adam, "RMSprop": rmsprop, "Adagrad": adagrad}
    optim = SimpleNamespace(**{kind: optimiser(rule) for kind, rule in rules.items()})
    moves, decay = eval(line, {"torch": SimpleNamespace(optim=optim), "params": None})
    features = np.column_stack([features, np.ones(len(targets))]) if bias else features
    x, _ = np.zeros(features.shape[1]), next(moves)
    for _ in range(STEPS):
        x = x - moves.send(SLOPES[name](features @ x, targets) @ features / len(targets) + decay * x)
    return x


def by_pytorch(line, name, features, targets, bias):
    torch = pytest.importorskip("torch")
    losses = torch.nn.functional
    loss = {
        "least-squares": lambda fit, y: losses.mse_loss(fit, y) / 2,
        "least-absolute": losses.l1_loss,
        "logistic": losses.binary_cross_entropy_with_logits,
    }[name]
    model = torch.nn.Linear(features.shape[1], 1, bias=bias).double()
    params = [torch.nn.init.zeros_(each) for each in model.parameters()]
    optimiser = eval(line, {"torch": torch, "params": params})
    for _ in range(STEPS):
        optimiser.zero_grad()
        loss(model(torch.tensor(features))[:, 0], torch.tensor(targets)).backward()
        optimiser.step()
    return torch.nn.utils.parameters_to_vector(params).tolist()


def stored(problem, method):
    """The last iterate or, for Nesterov's method, the look-ahead point."""
    before, last = (run(Experiment(problem, [method], iterations=k)).runs[0] for k in (STEPS - 1, STEPS))
    return last.x + (last.beta * (last.x - before.x) if method.name == "nag" else 0)


@pytest.fixture
def case(write_csv):
    def made(name, shape, **settings):
        random = np.random.RandomState(0)
        features = random.randn(*shape) * np.arange(1, shape[1] + 1) + 1
        targets = features[:, 0] + random.randn(shape[0])
        targets = 1.0 * (targets > 1) if name == "logistic" else targets
        problem = Problem(name, data=write_csv(features, targets), **settings)
        if problem.standardize:
            features = (features - features.mean(axis=0)) / features.std(axis=0)
        return problem, (name, features, targets, problem.intercept)

    return made


@pytest.mark.parametrize("stepped", [by_the_rules, by_pytorch])
@pytest.mark.parametrize(
    ("name", "shape", "settings"),
    [
        ("least-squares", (20, 2), {}),
        ("least-squares", (20, 3), {"kappa": 4, "intercept": True}),
        ("least-squares", (4, 6), {"mu": 0.1}),
        ("logistic", (20, 2), {"kappa": 30, "intercept": True, "standardize": True}),
        ("least-absolute", (20, 2), {"mu": 0.2, "intercept": True}),
    ],
)
def test_each_method_s_line_takes_its_steps(case, stepped, name, shape, settings):
    problem, data = case(name, shape, **settings)
    objective = build(problem)
    momenta = [Method(each, alpha=0.02, beta=beta) for each in ("hb", "nag", "adam") for beta in (0, 0.7)]
    for method in (*momenta, *(Method(each, alpha=0.02) for each in ("gd", "rmsprop", "adagrad"))):
        line = torch_line(tuning.tune(method, objective), objective)
        assert ("weight_decay" in line) == bool(settings)
        assert stepped(line, *data) == approx(stored(problem, method), rel=1e-9)


@pytest.mark.parametrize("stepped", [by_the_rules, by_pytorch])
def test_so_does_that_of_a_nearest_miss(case, stepped):
    problem, data = case("least-squares", (20, 3), mu=0.1, intercept=True)
    for found in tune(Experiment(problem, [Method(name) for name in NAMES], iterations=STEPS)).methods:
        method = Method(found.method, alpha=found.alpha, beta="auto" if found.beta is None else found.beta)
        assert found.iterations is None
        assert stepped(found.torch, *data) == approx(stored(problem, method), rel=1e-7)


@pytest.mark.parametrize(
    ("problem", "method"),
    [
        *((Problem("quadratic-2d"), Method(name)) for name in RULES if name not in NAMES),
        (Problem("quadratic-2d"), Method("gd", alpha="backtracking")),
        (Problem("quadratic-2d"), Method("nag", beta="lambda")),
        (Problem("quadratic-2d"), Method("hb", beta=-0.1)),
        (Problem("quadratic-2d"), Method("adam", beta=1)),
        (Problem("worst-cycle", kappa=100), Method("hb")),
    ],
)
def test_there_is_no_line_for_what_pytorch_cannot_repeat(problem, method):
    objective = build(problem)
    assert torch_line(tuning.tune(method, objective), objective) is None


def test_the_table_s_line_has_the_ridge_and_names_the_loss(accel, case):
    problem, _ = case("least-squares", (20, 2))
    out = accel("tune", "--problem=least-squares", "--data", problem.data, "--mu=0.1", "--method=gd")[1]
    assert "weight_decay=0.1)" in out
    assert "Step on half the mean squared error, without the ridge" in out
