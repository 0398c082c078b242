from functools import cache

import numpy as np
from pytest import approx

from problems import Experiment, Method, Problem, run
from problems.methods.tuning import tune
from problems.objectives import build
from problems.studies.momentum_sweep import ALPHAS, PAPER
from tests.lessons.claims import steps
from tests.lessons.pressing import Pressed

RACE, IMAGES, HIGH, TABLE, QUOTED = steps("autoencoder", 5)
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


def test_the_paper_s_three_tasks():
    (table,) = (
        QUOTED.says("not ours", "at least halves", "from 0.99 up NAG beats", "MNIST both")
        .figure(iterations=1)
        .panes
    )
    betas, *columns = np.array(table.rows[2:], float).T
    nag, hb = np.array(columns[::2]), np.array(columns[1::2])
    assert [cell.text for cell in table.rows[0][1::2]] == ["Curves", "MNIST", "Faces"]
    assert nag.tolist() == [
        [0.48, 0.16, 0.096, 0.091, 0.074],
        [2.1, 1.0, 0.73, 0.75, 0.80],
        [36.4, 14.2, 8.5, 7.8, 7.7],
    ]
    assert hb.tolist() == [
        [0.48, 0.15, 0.10, 0.10, 0.10],
        [2.1, 1.0, 0.77, 0.84, 0.90],
        [36.4, 15.3, 8.7, 8.3, 9.3],
    ]
    assert np.all(np.maximum(nag, hb)[:, 1:] <= nag[:, :1] / 2)
    assert np.all((nag < hb)[:, betas >= 0.99])
    assert betas[nag[1].argmin()] == betas[hb[1].argmin()] == 0.99
    assert "not ours" in table.notes[0].text
    assert Pressed(QUOTED.says("Press 8 to go back"), "8").page == 1
