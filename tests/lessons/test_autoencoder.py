from functools import cache

from pytest import approx

from problems import Experiment, Method, Problem, run
from problems.methods.tuning import tune
from problems.objectives import build
from problems.studies.momentum_sweep import ALPHAS, PAPER
from tests.lessons.claims import steps
from tests.lessons.pressing import Pressed

RACE, IMAGES, HIGH, TABLE = steps("autoencoder", 4)
NAG = Method("nag", alpha=0.2)


@cache
def errors(method):
    """The first and the last. Their later digits depend on the machine's arithmetic."""
    return run(Experiment(Problem("autoencoder"), [method]), every=1500).runs[0].f


def ends(experiment):
    assert experiment.problem == Problem("autoencoder")
    return [errors(method)[-1] for method in experiment.methods]


def test_the_lesson_s_claims():
    """One test, so that the runs are shared."""
    gd, nag = ends(RACE.says("Eight layers", "six numbers", "rises to 0.99", "under half").experiment)
    objective = build(RACE.experiment.problem)
    assert (objective.network.widths[4], len(objective.network.widths)) == (6, 9)
    assert nag < gd / 2

    assert IMAGES.says("over twentyfold").experiment.methods == (NAG,)
    assert errors(NAG)[0] > 20 * nag

    high_hb, high_nag = ends(HIGH.says("to 0.996", "about as low as before", "over twice as high").experiment)
    assert tune(HIGH.experiment.methods[0], objective).beta_at(1399) == approx(0.996, abs=2e-4)
    assert high_hb > 2 * high_nag
    recovered = Pressed(HIGH.says("three times", "0.95", "recovers"), "bbb").experiment.methods[0]
    assert (recovered.beta, errors(recovered)[-1] < 0.7 * high_hb) == ("ramp(0.95)", True)

    TABLE.says("six values of α", "about threefold, not sixfold", "nothing beyond 0.99")
    assert (len(ALPHAS), int(PAPER[0] / min(PAPER))) == (6, 6)
    assert (gd / nag, high_nag / nag) == (approx(3, abs=0.5), approx(1, abs=0.15))
