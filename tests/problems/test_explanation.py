import pytest

from problems import Problem
from problems.core.notation import apart, short
from problems.methods.choice import parse_method
from problems.methods.tuning import tune
from problems.objectives import build
from problems.theory.limits import crossed_limit
from tests.problems.claims import Seen


def explained(text, iterations=100, **settings):
    return Seen(build(Problem(**settings)), text, iterations=iterations).words


@pytest.mark.parametrize(
    ("method", "settings", "words"),
    [
        ("hb", {}, "double root, so they shrink as k·ρᵏ, not as the predicted ρᵏ, with ρ = 0.818"),
        ("hb:alpha=2,beta=0.81", {}, "√β = 0.9 a step in the long run, in ripples. Stable while α < 3.62/L"),
        ("hb:alpha=1,beta=0.81", {}, "critically damped"),  # β = (1 − √(αμ))²
        ("hb:alpha=1,beta=0.1", {}, "real roots: the flattest mode sets the pace, and creeps"),
        ("hb:alpha=2.19,beta=0.1", {}, "the steepest mode sets the pace, and zigzags"),
        ("hb:beta=1", {}, "edge of stability"),
        ("nag", {}, "critically damped: its double root ρ = 0.9 "),
        ("nag:beta=0.95", {}, "overshoots"),
        ("nag", {"mu": 0}, "β grows towards 1"),
        ("gd", {}, "the flattest mode creeps and the steepest zigzags, both by 0.98"),
        ("gd", {"kappa": 1}, "one step lands on the optimum"),
        ("gd", {"mu": 0}, "no linear rate"),
        ("gd:alpha=0", {}, "never moves"),
        ("hb:alpha=1/L,beta=k/(k+1)", {}, "from step 5 β is past 0.81,"),  # 4/5 < (1 − √0.01)² < 5/6
        ("hb:alpha=3.8/L,beta=k/(k+3)", {}, "until β has grown, at step 27"),  # 27/30 = 3.8/2 − 1
        ("hb:alpha=3.8/L,beta=k/(k+3)", {"iterations": 2000}, "then turns back"),
        ("hb:alpha=1/L,beta=ramp(0.6)", {}, "β has not passed 0.81"),
        ("gd", {"name": "least-absolute"}, "best gap tends to at most αG²/2"),
        ("hb", {"name": "piecewise", "iterations": 600}, "was seen to cycle through 3 points"),
        ("gd:alpha=0.1", {"name": "quadratic-2d", "x0": (0, 3)}, "in the modes of this start"),
        ("steepest", {}, "right angles"),
        ("hb", {"name": "logistic"}, "on a quadratic with this μ and L"),
    ],
)
def test_the_regime_is_named(method, settings, words):
    assert words in explained(method, **settings)


@pytest.mark.parametrize(
    ("method", "words"),
    [
        ("gd:alpha=2.0001", "α = 2.0001/L is past the limit 2/L"),
        ("hb:alpha=3.1,beta=0.5", "α = 3.1/L is past the limit 2(1+β)/L = 3/L"),
        ("nag:alpha=1.6,beta=0.5", "2(1+β)/((1+2β)L) = 1.5/L"),
        ("nag:alpha=3.1,beta=-0.5", "(1−1/β)/L = 3/L"),
        ("nag:alpha=1.4,beta=lambda", "1.33/L as β nears 1"),
        ("hb:beta=1.05", "β = 1.05 is past the limit 1"),
        ("nag:alpha=1,beta=2", "β(1−αμ) = 1.98 is past the limit 1"),
        ("hb:alpha=1,beta=-1.1", "β = -1.1 has reached the limit -1"),
    ],
)
def test_divergence_names_the_limit(method, words):
    said = explained(method, iterations=10_000)
    assert "diverges" in said
    assert words in said


@pytest.mark.parametrize("method", ["gd:alpha=1.999", "hb:alpha=2.99,beta=0.5", "nag:alpha=2.99,beta=-0.5"])
def test_just_inside_the_limit_nothing_is_crossed(method):
    objective = build(Problem())
    assert crossed_limit(tune(parse_method(method), objective), objective) is None


def test_rounding_never_hides_which_side_of_a_limit_a_number_is_on():
    values = (1.9998, 0.99996, 3.3058, 1e-6, 12345, 2)
    assert [short(value) for value in values] == ["1.9998", "0.99996", "3.31", "1e-6", "12300", "2"]
    assert apart(3.3391, 3.3388) == ("3.3391", "3.3388")
