import re
import textwrap

import numpy as np
import pytest
from pytest import approx

from problems import Experiment, InputError, Method, Problem, kappa_table, load, method, objective, run, save
from problems.methods import RULES
from problems.objectives import FAMILIES
from problems.own.loading import run_python
from tests.conftest import forget_own_python


def result_of(problem, *methods, **limits):
    return run(Experiment(problem, methods, **limits))


def slope(x):
    return [x[0], 9 * x[1]]


def test_an_objective_runs_beside_the_built_in_ones_with_its_constants_estimated():
    @objective(x0=[4, 4])
    def valley(x):
        return (x[0] ** 2 + 9 * x[1] ** 2) / 2

    result = result_of(Problem("valley"), Method("gd", alpha=0.1), iterations=3)
    assert result.runs[0].x == approx(4 * np.array([0.9, 0.1]) ** 3)
    assert (result.problem.mu, result.problem.L) == approx((1, 9), rel=1e-3)
    assert "L" in result.problem.estimated
    assert result.runs[0].bounds == ()
    assert valley([2, 0]) == 2


def test_declared_constants_bring_the_theorems():
    objective(x0=[4, 4], gradient=slope, mu=1, L=9, x_star=[0, 0], name="valley")(lambda x: x @ slope(x) / 2)
    [gd] = result_of(Problem("valley"), Method("gd"), iterations=5).runs
    assert gd.distance == approx(np.sqrt(32) * 0.8 ** np.arange(6))
    assert gd.bounds[0].values == approx(gd.distance)


@pytest.mark.parametrize(
    ("claims", "cause"),
    [
        ({"gradient": lambda x: [x[0], 4.5 * x[1]]}, r"gradient of valley is wrong: .* entry \[1\]"),
        ({"gradient": lambda x: [x[0] ** 2, 9 * x[1]], "x0": [1, 1]}, r"is wrong: .* entry \[0\]"),
        ({"gradient": lambda x: [x[0]]}, "the gradient must be 2 numbers"),
        ({"gradient": lambda x: None}, "not None"),
        ({"L": 5}, "L = 5 is too small"),
        ({"mu": 4}, "mu = 4 is too large"),
        ({"x_star": [0.001, 0]}, "x_star is no minimiser"),
    ],
)
def test_a_false_claim_is_refused_with_its_line(claims, cause):
    objective(**{"x0": [4, 4], "name": "valley", **claims})(lambda x: x @ slope(x) / 2)
    with pytest.raises(InputError, match=rf"test_own_python\.py, line \d+: .*{cause}"):
        result_of(Problem("valley"), iterations=0)


@pytest.mark.parametrize(
    ("f", "gradient"),
    [
        (lambda x: np.abs(x).sum(), np.sign),
        (lambda x: 1e12 + x @ x, lambda x: 2 * x),
        (lambda x: np.sin(300 * x).sum(), lambda x: 300 * np.cos(300 * x)),
    ],
)
def test_a_right_gradient_passes_despite_kinks_rounding_and_wiggles(f, gradient):
    objective(x0=[0, 1], gradient=gradient, name="hard", smooth=False)(f)
    assert "agrees" in result_of(Problem("hard"), iterations=0).problem.notes[-1]


def test_a_method_of_a_few_lines_equals_the_built_in_one_in_the_table():
    @method
    def mine(gradient, x, alpha, beta):
        move = 0 * x
        while True:
            move *= beta
            move -= alpha * gradient(x)
            x += move
            yield x

    pair = [Method(name, alpha="1.5/L", beta=0.5) for name in ("mine", "hb")]
    own, built_in = result_of(Problem(), *pair, iterations=20).runs
    assert own.gap == approx(built_in.gap, rel=1e-10)
    [row] = kappa_table(Experiment(methods=pair, tol=1e-12, iterations=1000), [30]).rows
    assert row.methods[0].measured == row.methods[1].measured > 0
    assert result_of(Problem("worst-convex"), pair[0], iterations=1).runs[0].bounds == ()


@pytest.mark.parametrize("shape", [(9, 4), (3, 6)])
@pytest.mark.parametrize("ridge", [0, 0.3])
def test_a_method_sees_the_user_s_own_coordinates(write_csv, shape, ridge):
    @method
    def signed(gradient, x, f, alpha=0.01):
        while True:
            yield x
            seen.append(f(x))
            x = x - alpha * np.sign(gradient(x))

    random, seen = np.random.RandomState(0), []
    features, targets, x = random.randn(*shape), random.randn(shape[0]), random.randn(shape[1])
    problem = Problem("least-squares", data=write_csv(features, targets), mu=ridge, x0=x)
    result, values = result_of(problem, Method("signed"), iterations=10), []
    for _ in range(10):
        values.append(np.mean((features @ x - targets) ** 2) / 2 + ridge * x @ x / 2)
        x = x - 0.01 * np.sign((features @ x - targets) @ features / shape[0] + ridge * x)
    [trace] = result.runs
    assert trace.x == approx(x)
    assert trace.f[:10] == approx(values) == seen[:10]
    assert trace.distance[-1] == approx(np.linalg.norm(x - result.problem.x_star))


HEAD = "import math\nfrom problems import method, objective\n"


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("def f(:", "own.py, line 3: SyntaxError"),
        ("import nowhere", "own.py, line 3: ModuleNotFoundError"),
        ("raise SystemExit(3)", "own.py, line 3: SystemExit: 3"),
        ("def f(x): return x", "defines nothing"),
        ("@objective\ndef f(x): return x", r"line 3: TypeError.*write @objective\(x0"),
        ("@objective(x0=1)\ndef f(x): return x[0]^2", "a power is"),
        ("@method\ndef m(gradient, x): yield x", "line 3: it ended before the run did"),
        ("@objective(x0=[[1]])\ndef f(x): return x", "line 3: .*x0 must be a list of numbers"),
        ("@objective(x0=[0] * 51)\ndef f(x): return x", "limit of 50 coordinates without a gradient"),
        ("@objective(x0=1)\ndef rosenbrock(x): return x", "rosenbrock is built in"),
        ("@objective(x0=[1, 2])\ndef f(x): return x", "line 3: f must be one real number"),
        ("@objective(x0=1)\ndef f(x):\n  return x[1]", "own.py, line 5: IndexError"),
        ("@method\ndef gd(gradient, x): yield x", "gd is built in: choose another name"),
        ("@method\ndef m(x): yield x", "must take gradient and x"),
        ("@method\ndef m(gradient, x): return x", "must yield"),
        ("@method\ndef m(gradient, x):\n  yield x\n  yield 1 / 0", "own.py, line 6: ZeroDivisionError"),
        ("@method\ndef m(gradient, x):\n  yield 'x'", "line 3: what it yields must be"),
        ("@method\ndef m(gradient, x):\n  while True: gradient(x)\n  yield", "no yield"),
    ],
)
def test_a_fault_shows_their_file_and_line(accel, write, code, cause):
    path = write(HEAD + code, "own.py")
    status, out, err = accel("run", "--python", path, "--dim", "1", "--iterations", "5")
    assert (status, out) == (2, "")
    assert re.search(cause, err)


def test_a_file_that_fails_defines_nothing(write):
    names = [*RULES, *FAMILIES]
    with pytest.raises(InputError):
        run_python(write(HEAD + "@method\ndef m(gradient, x): yield x\n1 / 0", "own.py"))
    assert names == [*RULES, *FAMILIES]


OWN = HEAD + textwrap.dedent("""
    open(__file__ + ".ran", "w").close()
    print("loading")

    @objective(x0=3, gradient=lambda x: math.sinh(x[0]))
    def chain(x):
        print("called")
        return math.cosh(x[0])

    @method
    def still(gradient, x):
        while True:
            yield x
""")


def test_a_file_brings_its_objective_and_methods_and_its_prints_spoil_no_json(document, write):
    path = write(OWN, "own.py")
    result = document("run", "--python", path, "--iterations", "3")
    assert (result["problem"]["name"], result["problem"]["f_star"]) == ("chain", approx(1))
    assert [each["method"] for each in result["runs"]] == ["gd", "hb", "nag", "still"]
    assert result["runs"][3]["f"] == approx([np.cosh(3)] * 4)
    assert document("run", "--python", path, "--method", "gd:alpha=9")["runs"][0]["status"] == "diverged"


def test_a_failure_after_the_last_step_asked_for_spoils_nothing(document, write):
    path = write(
        HEAD + "@method\ndef m(gradient, x):\n  for k in range(9): yield x / (k + 1) + 0 * 1 // (5 - k)",
        "own.py",
    )
    assert document("run", "--python", path, "--method", "m", "--iterations", "4")["runs"][0]["k"] == [
        0,
        1,
        2,
        3,
        4,
    ]


@pytest.mark.parametrize("command", ["run", "table", "tune", "lessons"])
@pytest.mark.parametrize("text", ['python = "own.py"\n[[steps]]', '[[steps]]\npython = ["own.py"]'])
def test_a_lesson_never_runs_python_unless_it_is_named(accel, write, tmp_path, command, text):
    python, lesson = (
        write(OWN, "own.py"),
        write(text + '\nproblem = "chain"\nmethods = ["still"]\niterations = 2', "a.toml"),
    )
    status, _, err = accel(command, lesson)
    assert (status, (tmp_path / "own.py.ran").exists()) == (2, False)
    assert f"--python {python}" in err
    assert accel(command, lesson, "--python", python)[0] == 0


def test_nor_does_a_saved_experiment(write, tmp_path):
    path = write(OWN, "own.py")
    run_python(path)
    experiment = Experiment(Problem("chain"), [Method("still")])
    save(experiment, tmp_path / "a.toml")
    assert '"own.py"' in (tmp_path / "a.toml").read_text()
    forget_own_python()
    (tmp_path / "own.py.ran").unlink()
    with pytest.raises(InputError, match="needs the Python"):
        load(tmp_path / "a.toml")
    assert not (tmp_path / "own.py.ran").exists()
    run_python(path)
    assert load(tmp_path / "a.toml") == experiment
