"""Worst cases against their closed forms, and against runs on the functions that attain them."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import minimize

from problems import Experiment, InputError, Method, Problem, load, run, save, worst_case
from problems.methods import RULES
from problems.methods.choice import parse_method
from problems.objectives import build
from problems.objectives.envelope import Pieces
from problems.worst import bracket, interior
from problems.worst.families import subject_of
from problems.worst.program import Program
from problems.worst.rounding import bracket_text, rate_text
from problems.worst.tracing import trace

SILVER = 1 + math.sqrt(2)


def theta(k):
    return (1 + math.sqrt(1 + 4 * theta(k - 1) ** 2)) / 2 if k else 1


def item_weight(q, k):
    A = item_weight(q, k - 1) if k > 1 else 0
    return ((1 + q) * A + 2 + 2 * math.sqrt((1 + A) * (1 + q * A))) / (1 - q) ** 2


def silver_gain(q, doublings):
    for _ in range(doublings):
        q *= 1 - q + math.sqrt(1 + (1 - q) ** 2)
    return (1 - q) / (1 + q)


def of_descent(metric, a, q, N):
    """Drori and Teboulle (2014), and Taylor, Hendrickx and Glineur (2017)."""
    if metric == "distance":
        return max(abs(1 - a * q), abs(1 - a)) ** N
    power = 2 * N if metric == "gap" else N
    flat = q / (q - 1 + (1 - a * q) ** -power) if q else 1 / (power * a + 1)
    return max(flat, abs(1 - a) ** power) / (2 if metric == "gap" else 1)


CLOSED_FORMS = [
    *(
        (f"gd:alpha={a}/L", q, N, metric, of_descent(metric, a, q, N))
        for metric in ("gap", "distance", "grad_norm")
        for a, q, N in ((1, 0, 10), (0.3, 0, 1), (1.9, 0, 6), (1, 0.1, 10), (1.5, 0.01, 4))
    ),
    ("gd", 0.5, 20, "gap", 3.0**-40 / 2),
    ("ogm", 0, 10, "gap", 1 / (4 * theta(9) ** 2 + 2)),
    ("ogm-g", 0, 10, "grad_norm", 2 / (1 + math.sqrt(1 + 8 * theta(9) ** 2))),
    ("item", 0.01, 10, "distance", (1 + 0.01 * item_weight(0.01, 10)) ** -0.5),
    ("triple-momentum", 0.01, 6, "distance", 10 * 0.9**6),
    ("silver", 0, 7, "gap", 1 / (4 * SILVER**3 - 2)),
    ("silver", 0, 7, "grad_norm", SILVER**-3),
    ("silver", 0.01, 8, "distance", silver_gain(0.01, 3)),
    ("silver", 0.1, 6, "distance", silver_gain(0.1, 2) * silver_gain(0.1, 1)),
    ("hb", 1, 3, "gap", 0),
    ("nag", 0.01, 0, "gap", 0.5),
    ("gd:alpha=0", 0.01, 5, "grad_norm", 1),
]


@pytest.mark.parametrize(("text", "q", "N", "metric", "exact"), CLOSED_FORMS)
def test_the_bracket_holds_the_closed_form(text, q, N, metric, exact):
    [found] = worst_case([parse_method(text)], mu=4 * q, L=4, iterations=N, metric=metric).methods
    exact *= 1 if metric == "distance" else 4
    assert exact * (1 - 1e-5) <= found.lower <= exact * (1 + 1e-11)
    assert exact * (1 - 1e-11) <= found.upper <= exact * (1 + 1e-5)


@pytest.mark.parametrize(
    ("name", "metric", "on_any", "on_quadratics"),
    [
        ("hb", "gap", 507.0523, 3.324651),
        ("hb", "distance", 46.74656, 2.578624),
        ("nag", "gap", 0.1062144, 0.002491897),
        ("nag", "distance", 3.138106, 0.6973569),
    ],
)
def test_momentum_has_the_values_that_pepit_gives(name, metric, on_any, on_quadratics):
    [found] = worst_case([Method(name)], kappa=100, metric=metric).methods
    assert (found.lower, found.upper, found.quadratic) == approx((on_any, on_any, on_quadratics), rel=3e-6)


def drawn_case(seed):
    random = np.random.default_rng(seed)
    name = str(random.choice(["gd", "hb", "nag", "hb-average", "ogm-g", "silver", "subgradient"]))
    alpha = {"alpha": f"{random.uniform(0.1, 2.5):.2f}/L"} if RULES[name].auto_alpha else {}
    beta = {"beta": round(random.uniform(-0.3, 1), 2)} if RULES[name].auto_beta else {}
    L, metric = float(random.choice([1, 30])), str(random.choice(["gap", "distance", "grad_norm"]))
    mu = L * float(random.choice([0, 1e-3, 0.1, 0.6]))
    return Method(name, **alpha, **beta), mu, L, int(random.integers(1, 9)), metric


@pytest.mark.parametrize("seed", range(25))
def test_the_worst_function_is_in_its_class_and_the_run_on_it_ends_at_the_lower_end(seed):
    method, mu, L, N, metric = drawn_case(seed)
    [found] = worst_case([method], mu=mu, L=L, iterations=N, metric=metric).methods
    against = ",".join(f"{key}={getattr(method, key)}" for key in ("alpha", "beta"))
    problem = Problem("worst-case", against=f"{method.name}:{against}", mu=mu, L=L)
    experiment = Experiment(problem, [method], iterations=N, metric=metric)
    [ran] = run(experiment).runs
    assert (ran.distance[0], getattr(ran, metric)[-1]) == approx((1, found.lower), rel=1e-8)
    assert found.quadratic <= found.lower <= found.upper <= found.lower * (1 + 1e-4)

    f, random = build(experiment.problem), np.random.default_rng(seed)
    points = random.normal(size=(20, len(f.start))) * 10 ** random.uniform(-2, 1, (20, 1))
    points[0] = 0
    values, slopes = f.measure(points, ["f"])["f"], np.array([f.gradient(x) for x in points])
    moves = points[:, None] - points
    bends = values[:, None] - values - np.einsum("ijk,jk->ij", moves, slopes)
    assert np.all(bends >= mu / 2 * (moves**2).sum(axis=2) - 1e-11 * L)
    assert np.all(bends <= L / 2 * (moves**2).sum(axis=2) + 1e-11 * L)
    assert f.terrain(points, "gap") == approx(values, rel=0.02, abs=1e-4 * L)


@pytest.mark.parametrize("dim", [1, 2, 6])
def test_the_envelope_agrees_with_a_general_solver_also_where_slopes_repeat(dim):
    random = np.random.default_rng(dim)
    slopes, offsets = random.normal(size=(6, dim))[[0, 1, 2, 3, 4, 5, 0, 1]], -random.uniform(0, 0.3, 8)
    pieces = Pieces(slopes, offsets)
    for x in random.normal(size=(8, dim)):
        least = minimize(
            lambda w, x=x: ((w @ slopes) ** 2).sum() / 2 - w @ (slopes @ x + offsets),
            np.full(8, 0.1),
            bounds=[(0, 1)] * 8,
            constraints={"type": "ineq", "fun": lambda w: 1 - w.sum()},
            tol=1e-14,
        )
        value, slope = pieces.at(x)
        assert (value, *slope) == approx((-least.fun, *least.x @ slopes), abs=1e-5)


def test_no_multipliers_prove_less_than_the_truth():
    rows = trace(subject_of(Method("gd"), 0, 1, 3), 3)
    program, random = Program(rows, 0, "gap", np.ones(4), 1), np.random.default_rng(0)
    proved = [
        program.proved_by(each.multipliers * random.normal(1, spread, len(each.multipliers)))
        for each in interior.iterates(program, 1)
        for spread in (0, 1e-6, 1e-3, 0.1, 3)
    ]
    assert 1 / 14 <= min(proved) < 1 / 14 + 1e-7
    assert math.inf in proved


@pytest.mark.parametrize("most", [1, 7])
def test_a_solver_that_stops_early_leaves_a_wide_bracket_that_is_still_true(monkeypatch, most):
    monkeypatch.setattr(interior, "MOST_ITERATIONS", most)
    monkeypatch.setattr(bracket, "_answers", {})
    [found] = worst_case([Method("gd")], mu=0).methods
    assert found.lower < 1 / 42 < (found.upper or math.inf)
    assert (found.upper or math.inf) > 1.001 * found.lower
    assert (found.upper is None) == ("no proof" in (found.reason or ""))


def test_heavy_ball_s_growth_is_followed_to_step_20_and_an_overflow_is_named():
    grown, wild = worst_case([Method("hb"), Method("gd", alpha=1e30)], iterations=20).methods
    assert 1e5 < grown.lower <= grown.upper < grown.lower * (1 + 1e-5)
    assert (wild.lower, wild.upper, "overflows" in wild.reason) == (None, None, True)


def test_digits_are_rounded_outwards():
    assert bracket_text(0.12349, 0.12351, 3) == "0.123 to 0.124"
    assert bracket_text(0.1299, None, 2) == "≥ 0.12"
    assert bracket_text(0.5, 0.5, 6) == "0.5"
    assert [rate_text(0.92791), rate_text(0.9), rate_text(1 - 1.29e-7)] == ["0.928", "0.9", "0.99999988"]


def test_only_methods_with_fixed_steps_have_a_worst_case():
    methods = [*map(Method, RULES), Method("gd", alpha="backtracking")]
    refused = {each.label for each in worst_case(methods, iterations=3).methods if each.lower is None}
    searching = ("steepest", "flow", "cg", "nag-restart", "adagrad", "rmsprop", "adam")
    assert refused == {"GD2", *(RULES[name].label for name in searching)}
    with pytest.raises(InputError, match="no worst case for cg: its steps are not fixed"):
        run(Experiment(Problem("worst-case", against="cg")))


@pytest.mark.parametrize(
    ("words", "fault"),
    [
        ("worst --iterations 41", "from 0 to 40, not 41"),
        ("worst --iterations 1e9", "from 0 to 40"),
        ("worst --mu 2", "above L"),
        ("worst --mu 0 --method item", "needs both μ and L"),
        ("worst --metric f", "invalid choice"),
        ("run --problem worst-case --iterations 41", "--against-steps"),
        ("run --problem worst-case --against bh", "unknown method"),
        ("run --problem worst-cycle --against nag", "no cycle"),
    ],
)
def test_bad_input_is_named(accel, words, fault):
    status, out, err = accel(*words.split())
    assert (status, out, fault in err) == (2, "", True)


def test_the_command_has_three_formats(accel, document):
    words = "worst", "--mu=0", "--method=gd:label==1", "--method=cg"
    found = document(*words)
    assert [found[key] for key in ("mu", "L", "iterations", "metric")] == [0, 1, 10, "gap"]
    gd, cg = found["methods"]
    assert (gd["alpha"], gd["beta"], gd["lower"], gd["reason"]) == (1, None, approx(1 / 42, rel=1e-5), None)
    assert (cg["lower"], cg["upper"], cg["quadratic"], "searches" in cg["reason"]) == (None, None, None, True)
    header, first, _ = accel(*words, "--format=csv")[1].splitlines()
    assert header == "method,label,alpha,beta,lower,upper,quadratic,rate,cycle,reason" == ",".join(gd)
    assert first.startswith(f"gd,'=1,1.0,,{gd['lower']},")
    _, table, notes = accel(*words)
    assert ("0.0238095 to 0.0238096" in table, "CG: its steps are not fixed" in notes) == (True, True)


def test_a_saved_worst_function_stays_the_same_when_the_run_gets_longer(tmp_path, document):
    save(
        Experiment(Problem("worst-case", against="gd", mu=0), [Method("gd")], iterations=4),
        tmp_path / "a.toml",
    )
    assert load(tmp_path / "a.toml").problem.against_steps == 4
    [longer] = document("run", str(tmp_path / "a.toml"), "--iterations=100")["runs"]
    assert longer["gap"][4] == approx(1 / 18, rel=1e-5)


RULE = """
import numpy as np
from problems import method

@method
def mine(gradient, x, f, alpha=1.0):
    v, past = np.zeros(x.shape), []
    while True:
        yield x
        {step}
"""


@pytest.mark.parametrize(
    ("step", "like"),
    [
        ("v *= 0.5; v += gradient(x); x -= alpha * v", "hb:alpha=1,beta=0.5"),
        ("y = x.copy(); x = y - np.float64(alpha) * np.asarray(gradient(y)) / 2", "gd:alpha=0.5"),
        ("y = x + 0.3 * v; v = y - gradient(y) - x; x[:] = x + v", "nag:alpha=1,beta=0.3"),
        (
            "past += [gradient(x)]; x = x - sum(g * 0.5**i for i, g in enumerate(past[::-1]))",
            "hb:alpha=1,beta=0.5",
        ),
        ("old = x; x -= gradient(x); x += 0.9 * (x - old)", "gd:alpha=1"),  # one array has both names
    ],
)
def test_a_user_s_rule_has_the_worst_case_of_the_method_that_it_is(write, document, step, like):
    flags = "--python", write(RULE.format(step=step), "rule.py"), "--iterations=5", "--kappa=10"
    mine, known = document("worst", *flags, "--method=mine", f"--method={like}")["methods"]
    assert (mine["lower"], mine["upper"]) == approx((known["lower"], known["upper"]), rel=1e-5)
    [ran] = document("run", *flags, "--problem=worst-case", "--against=mine", "--method=mine")["runs"]
    assert ran["gap"][-1] == approx(mine["lower"], rel=1e-8)


@pytest.mark.parametrize(
    ("step", "reason"),
    [
        ("x = x - np.sign(gradient(x))", "line 10: it looks at the size"),
        ("g = gradient(x); x = x - g / max(1e9, np.linalg.norm(g))", "it looks at the size"),
        ("x = x - gradient(x) / (1 + f(x))", "values of f"),
        ("x = x - gradient(x)[::-1]", "coordinates"),
        ("x = x - gradient(x) + 0.1", "neither an iterate nor a gradient"),
        ("x = x - np.random.rand() * gradient(x)", "change from run to run"),
        ("x = x - gradient(x) / len(x)", "with the dimension"),
        ("x = 0.99 * x - gradient(x)", "where f is flat"),
        ("for _ in range(20): x = x - gradient(x)", "more than 40 gradients"),
    ],
)
def test_a_user_s_rule_that_is_not_fixed_step_is_told_why(write, document, step, reason):
    *usual, mine = document("worst", "--python", write(RULE.format(step=step), "rule.py"), "--iterations=3")[
        "methods"
    ]
    assert (mine["lower"], mine["upper"], reason in mine["reason"]) == (None, None, True)
    assert all(each["upper"] for each in usual)
