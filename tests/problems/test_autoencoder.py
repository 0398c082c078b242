import numpy as np
import pytest
from pytest import approx

from problems import Experiment, InputError, Method, Problem, run
from problems.methods.tuning import tune
from problems.objectives import build
from problems.objectives.network import Network
from problems.studies.momentum_sweep import MomentumSweep

TINY = {"layers": (8, 3), "pixels": 4, "samples": 40, "batch": 10, "updates": 30}


def test_the_error_is_that_of_a_sigmoid_network_with_a_linear_code_and_the_gradient_is_its_own():
    network, random = Network((5, 4, 2)), np.random.RandomState(0)
    x, images = random.randn(network.size), random.rand(7, 5)
    values = images
    for place, (weights, biases) in enumerate(network.layers(x)):
        values = values @ weights + biases if place == 1 else 1 / (1 + np.exp(-values @ weights - biases))
    assert (network.size, network.error(x, images)) == (
        24 + 10 + 12 + 25,
        approx(np.sum((values - images) ** 2)),
    )
    moves = 1e-6 * np.eye(len(x))
    differences = [
        (network.error(x + move, images) - network.error(x - move, images)) / 2e-6 for move in moves
    ]
    assert network.gradient(x, images) == approx(differences, rel=1e-6, abs=1e-8)


def test_the_objective_s_gradient_agrees_with_differences_in_single_precision():
    objective = build(Problem("autoencoder", samples=1200))
    slope = objective.gradient(objective.start)
    for way in (slope, slope + np.random.RandomState(0).randn(len(slope)) * slope.std()):
        move = 0.003 * way / np.linalg.norm(way)
        ahead, behind = objective.measure(objective.start + np.array([move, -move]), ["f"])["f"]
        assert (ahead - behind) / 2 == approx(slope @ move, rel=1e-3)


def test_each_unit_starts_with_fifteen_normal_weights_and_no_bias():
    objective = build(Problem("autoencoder"))
    for weights, biases in objective.network.layers(objective.start):
        assert set(np.count_nonzero(weights, axis=0)) == {min(15, len(weights))}
        assert not biases.any()
    assert objective.start[objective.start != 0].std() == approx(1, rel=0.03)


def test_at_the_paper_s_sizes_it_has_the_paper_s_schedule():
    problem = Problem(
        "autoencoder", layers=(400, 200, 100, 50, 25, 6), pixels=28, samples=20, updates=750_000
    )
    objective = build(problem)
    beta = tune(Method("nag", beta="ramp(0.995)"), objective).beta_at
    assert objective.network.widths[:7] == (784, 400, 200, 100, 50, 25, 6)
    assert [beta(t) for t in (0, 249, 250, 2499, 748_999, 749_000)] == approx(
        [0.5, 0.5, 0.75, 0.95, 0.995, 0.9]
    )


def test_the_recorded_errors_are_those_of_their_own_steps():
    def trace(**options):
        problem = Problem("autoencoder", **TINY | {"updates": 300})
        return run(Experiment(problem, [Method("hb")], iterations=options.pop("steps")), **options).runs[0]

    long = trace(steps=23, every=7)
    assert (long.k.tolist(), trace(steps=12).k.tolist()) == ([0, 7, 14, 21, 23], [0, 5, 10, 12])
    objective = build(Problem("autoencoder", **TINY))
    assert long.f[[2, 4]].tolist() == [objective.value(trace(steps=k).x) for k in (14, 23)]


@pytest.mark.parametrize("target", [None, "label"])
def test_it_learns_the_user_s_own_rows(write, target):
    rows = np.random.RandomState(0).randint(0, 2, (30, 1)) * [255, 0, 255, 0]
    text = (
        "a,b,c,d"
        + ",label" * bool(target)
        + "\n"
        + "".join(",".join(map(str, row)) + ",cat" * bool(target) + "\n" for row in rows)
    )
    result = run(
        Experiment(
            Problem("autoencoder", data=write(text), target=target, layers=(3, 1), updates=200),
            [Method("nag")],
        )
    )
    assert "4 features" in result.problem.notes[0]
    assert "from 0 to 255 are brought" in result.problem.notes[0]
    assert result.runs[0].f[-1] < 0.05 * result.runs[0].f[0]


@pytest.mark.parametrize(
    ("settings", "cause"), [({"layers": (9000, 9000)}, "weights"), ({"samples": 10**6}, "numbers")]
)
def test_too_large_a_network_is_refused(settings, cause):
    with pytest.raises(InputError, match=f"limit of .*{cause}|{cause} are past the limit"):
        build(Problem("autoencoder", **settings))


def test_each_cell_is_the_best_step_by_the_median_over_seeds(document):
    flags = ["--layers", "8,3", "--pixels", "4", "--samples", "40", "--batch", "10", "--updates", "30"]
    cells = document("autoencoders", *flags, "--alphas", "0.01,0.3,1e9", "--seeds", "3")["cells"]
    assert [(cell["method"], cell["beta_max"], cell["paper"]) for cell in cells[::4]] == [
        ("gd", 0, 0.48),
        ("hb", 0.99, 0.10),
        ("hb", 0.999, 0.10),
    ]
    for cell in cells[:3]:
        beta = f"ramp({cell['beta_max']})" if cell["beta_max"] else "auto"
        errors = {
            alpha: [
                run(
                    Experiment(
                        Problem("autoencoder", seed=seed, **TINY),
                        [Method(cell["method"], alpha=alpha, beta=beta)],
                    )
                )
                .runs[0]
                .f[-1]
                for seed in (228, 229, 230)
            ]
            for alpha in (0.01, 0.3)
        }
        best = min(errors, key=lambda alpha: np.median(errors[alpha]))
        assert (cell["alpha"], cell["errors"]) == (best, approx(errors[best], rel=1e-3))


def test_the_work_rests_with_no_process_left_and_goes_on_later():
    work = MomentumSweep((0.1,), processes=2).start(build(Problem("autoencoder", **TINY)), None)
    while not any(cell.done for cell in work.answer().cells):
        work.advance()
    trainers = work._pool._trainers
    work.close()
    assert [trainer.poll() is not None for trainer in trainers] == [True, True]
    assert 0 < work.answer().share_done < 1
    while not work.done:
        work.advance()
    assert all(cell.error > 0 for cell in work.answer().cells)


def test_a_trainer_that_dies_is_an_error_and_not_a_hang():
    work = MomentumSweep((0.1,), processes=1).start(build(Problem("autoencoder", updates=10**6)), None)
    work.advance()
    work._pool._trainers[0].kill()
    with pytest.raises(InputError, match="its process ended"):
        [work.advance() for _ in range(10_000)]
