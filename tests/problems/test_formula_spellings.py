"""Formulas as they are typed from a blackboard, numpy or LaTeX. Python's own arithmetic gives the values."""

import math
import random
import re
from math import cos, exp, log, pi, sin, sqrt

import numpy as np
import pytest
from pytest import approx

from problems import InputError
from problems.formulas.parser import parse_formula
from problems.formulas.writing import reading_of
from problems.settings.point import parse_point

X, Y, Z = POINT = np.array([0.3, 0.7, 1.9])


def value_of(text):
    formula = parse_formula(text)
    with np.errstate(all="ignore"):
        return formula.values(np.resize(POINT, len(formula.names)))


BLACKBOARD = {
    "2x^2+y^2": 2 * X**2 + Y**2,
    "3(x+1)(y-1)": 3 * (X + 1) * (Y - 1),
    "x^2y + xy^2 - x y z + x(y+1)": X**2 * Y + X * Y**2 - X * Y * Z + X * (Y + 1),
    "-2x^2(y+1) + 2x/3 + (1/2)y + 1/2*z": -2 * X**2 * (Y + 1) + 2 * X / 3 + Y / 2 + Z / 2,
    "2e^x + 2e-1y + xe^y + e^x(y+1)": 2 * exp(X) + 0.2 * Y + X * exp(Y) + exp(X) * (Y + 1),
    "2πx + 2pi y + xsin(y) + e^xcosy": 2 * pi * (X + Y) + X * sin(Y) + exp(X) * cos(Y),
    "sin x cos y + sin 2πx + ln x^2 + sin xy": sin(X) * cos(Y) + sin(2 * pi * X) + log(X**2) + sin(X * Y),
    "sin^2 x + cos²(y) + sin(z)^2": sin(X) ** 2 + cos(Y) ** 2 + sin(Z) ** 2,
    "x⁴ + y⁻¹ + z¹⁰ + e⁻²ˣ + ½x²y": X**4 + 1 / Y + Z**10 + exp(-2 * X) + X**2 * Y / 2,
    "√x + √(y+1) + √2·z + ∛(-x)": sqrt(X) + sqrt(Y + 1) + sqrt(2) * Z - X ** (1 / 3),
    "|x-1| + 2|y||z| + ||x|-z| + ln|-y|": 1 - X + 2 * Y * Z + Z - X + log(Y),
    "|x - (2|y|)| + 2[x+y]^2": 2 * Y - X + 2 * (X + Y) ** 2,
    "𝑓(𝑥) = 𝑥² + ch 𝑥 + ctg 𝑥 → min": X**2 + math.cosh(X) + 1 / math.tan(X),
    "z = x.^2 ÷ y": X**2 / Y,
}
NUMPY = {
    "np.exp(x) + numpy.log(y) + math.sin(z) + torch.abs(-x)": exp(X) + log(Y) + sin(Z) + X,
    "np.pi*np.square(x) + math.e*np.power(y, 3)": pi * X**2 + math.e * Y**3,
    "np.maximum(x, y) + torch.nn.functional.relu(x-1) + F.relu(z)": Y + Z,
    "np.logaddexp(x, y) + np.hypot(y, z) + math.log(z, 3)": log(exp(X) + exp(Y))
    + math.hypot(Y, Z)
    + log(Z, 3),
    "lambda w: w[0]**2 + 2*w[1]": X**2 + 2 * Y,
    "def loss(b, a):\n    return b - a": X - Y,
}
LATEX = {
    r"\frac{1}{2}x^{2} + 2\cdot y \times z": X**2 / 2 + 2 * Y * Z,
    r"\frac12x + \dfrac{x+1}{y}z + \frac x y + x^2\frac{1}{4}": X / 2 + (X + 1) / Y * Z + X / Y + X**2 / 4,
    r"$f\left(x, y\right) = \left(x - 1\right)^2\,\left[y + 1\right]$": (X - 1) ** 2 * (Y + 1),
    r"\sqrt{x^2+y^2} + \sqrt[3]{-z} + \sqrt[4]{z}": math.hypot(X, Y) - Z ** (1 / 3) + Z**0.25,
    r"e^{-2x}y + \mathrm{e}^{xy} + \exp\{z\}": exp(-2 * X) * Y + exp(X * Y) + exp(Z),
    r"\sin x \cdot \cos{y} + \sin^{2}{\left(z \right)}": sin(X) * cos(Y) + sin(Z) ** 2,
    r"\log_2 x + \log_{10}(y) + log₃z + \operatorname{arctg} x": log(X, 2)
    + log(Y, 10)
    + log(Z, 3)
    + math.atan(X),
    r"\left|x - 2\left|y\right|\right| + \lvert -z \rvert + \|x\|": 2 * Y + Z,
    r"\[ \max\{x_{1}, x_2\} + x^2_3 + x_1x_2 \]": Y + Z**2 + X * Y,
}
SPELLINGS = BLACKBOARD | NUMPY | LATEX


@pytest.mark.parametrize("text", SPELLINGS)
def test_each_spelling_has_the_value_that_it_has_on_paper(text):
    assert value_of(text) == approx(SPELLINGS[text], rel=1e-13)


@pytest.mark.parametrize(
    ("text", "reading"),
    [
        ("x[0]^2+2*x[1]^2", "f(x0, x1) = x0^2 + 2*x1^2"),
        ("x_0 - x₂ + x0", "f(x0, x1, x2) = x0 - x2 + x0"),
        ("x[2] - x_{1}", "f(x1, x2) = x2 - x1"),
        ("x9", "f(x1, x2, …, x9) = x9"),
        ("f(y,x)=y^2+10*x^2", "f(y, x) = y^2 + 10*x^2"),
        ("f(x_2, x_1) = x1/x2", "f(x2, x1) = x1/x2"),
        ("f(y)=(y-1)^2", "f(y) = (y - 1)^2"),
        ("f(x, y, z) = x", "f(x, y, z) = x"),
        ("g(t, h) := th + th(h)", "f(t, h) = t*h + tanh(h)"),
        ("f(rate, e) = 2 rate e", "f(rate, e) = 2*rate*e"),
        ("L(w, b) = w_1 w_2 + b", "f(w1, w2, b) = w1*w2 + b"),
        (r"J(\beta, α) = \alpha beta^2", "f(β, α) = α*β^2"),
        (r"\theta_0 + θ₁^2", "f(θ0, θ1) = θ0 + θ1^2"),
        ("v^2 + uv - u", "f(u, v) = v^2 + u*v - u"),
        ("t^2", "f(t) = t^2"),
        ("f(x) = x1^2 + x2^2", "f(x1, x2) = x1^2 + x2^2"),
        ("f(x) = x^2 + y^2", "f(x, y) = x^2 + y^2"),
        (r"f(x_1, \dots, x_n) = x_2", "f(x1, x2) = x2"),
        (
            "-x^2 - (y - -1) + (-2)^x/(2y) + (x^y)^z",
            "f(x, y, z) = -x^2 - (y - (-1)) + (-2)^x/(2*y) + (x^y)^z",
        ),
    ],
)
def test_the_coordinates_are_named_and_ordered(text, reading):
    assert reading_of(parse_formula(text)) == reading


@pytest.mark.parametrize(
    ("text", "one", "other"),
    [
        ("1/2x", "(1/2)*x", "1/(2*x)"),
        ("y + 1/2 x^2", "(1/2)*x^2", "1/(2*x^2)"),
        ("x/(y+1)(y-1)", "(x/(y + 1))*(y - 1)", "x/((y + 1)*(y - 1))"),
        ("e^2x", "(e^2)*x", "e^(2*x)"),
        ("e^-xy", "(e^(-x))*y", "e^((-x)*y)"),
        ("x²^3", "(x^2)^3", "x^(2^3)"),
        ("sin x/2", "sin(x)/2", "sin(x/2)"),
        ("ln x (y+1)", "log(x)*(y + 1)", "log(x*(y + 1))"),
        ("√2x", "sqrt(2)*x", "sqrt(2*x)"),
        (r"\sin{x}^2", "sin(x)^2", "sin(x^2)"),
        (r"\sin^{-1} x", "1/sin(…)", "asin(…)"),
        ("log2x", "log2(x)", "log(2x)"),
        ("x(1)^2 + x(2)^2", "x_1", "x*1"),
        ("2½x", "(2 + 1/2)", "2*(1/2)"),
    ],
)
def test_what_reads_two_ways_is_refused_with_both(text, one, other):
    with pytest.raises(InputError, match=re.escape(f"two ways; write {one} or {other}:")):
        parse_formula(text)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("ax^2 + a", "'a' is unknown (put a number for it, or list the variables first, as in f(a, x) = …)"),
        (r"\mu x^2", "'μ' is unknown"),
        ("w^2 + b^2", "as in f(w, b)"),
        ("x^2 + y2", "'y2' is unknown"),
        ("f(a, b) = a + c", "c is not among the listed variables"),
        ("f(y, x) = x + y + z", "z is not among"),
        ("f(x, x) = x", "x is listed twice"),
        ("y = x^2 + y^2", "not an equation"),
        ("x^2 + y^2 = 1", "may come before ="),
        ("x[-1]", "an index is a whole number"),
        ("np.sin(x)[0]", "an index is a whole number"),
        ("x_i^2", "an index is a whole number"),
        ("np.sum(x**2)", "no vectors"),
        (r"\sum_{i=1}^n x_i", "no vectors"),
        ("np.x", "'x' is unknown"),
        ("|x - 2|y| - 1|", "bars pair up in two ways"),
        ("|x + 1", "never closed"),
        ("(x + 1]", "never closed"),
        ("2 3x", "an operator is missing"),
        ("log_0(x)", "no real value"),
        ("sin^y x", "must be a number"),
        (r"x \to \min_{x \geq 1}", "unknown"),
        ("x0 + x1000", "limit of 1,000"),
        *(
            pytest.param(opening * 2000 + "x", "nesting is past the limit", id=opening)
            for opening in ("|", "sin ", "sin(", r"\frac{", "sin^", "x^{", r"\frac ", "2(", "sin 2e^", "1/2(")
        ),
    ],
)
def test_what_would_be_misread_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        parse_formula(text)


def test_a_quadratic_is_recognised_in_any_spelling_and_starts_in_the_head_s_order(document):
    found = document(
        "run", "--formula", r"f(y,x)=\frac12 y²+5np.square(x)", "--x0", "(1, 2)", "--iterations", "0"
    )
    assert (found["problem"]["mu"], found["problem"]["L"], found["problem"]["estimated"]) == (1, 10, [])
    assert found["runs"][0]["f"] == [20.5]


@pytest.mark.parametrize(
    "text",
    [
        "-1,.5",
        "(-1, 0.5)",
        "[-1, 0.5]",
        "-1 0.5",
        "[-1.   0.5]",
        "−1; 1/2",
        "np.array([-1, 0.5])",
        "(-1, .5,)^T",
    ],
)
def test_a_start_is_read_as_it_is_pasted(text):
    assert parse_point("x0", text) == (-1, 0.5)


@pytest.mark.parametrize(
    "text", ["1,5 2,5", "1,5; 2,5", "(1, 2", "(1, 2]", "()", "1,,2", "1 - 2", "1/0", "[1],[2]"]
)
def test_a_start_that_is_not_one_list_is_refused(text):
    with pytest.raises(InputError, match="x0 must be numbers"):
        parse_point("x0", text)


def term(draw, depth):
    """A value, and one of its spellings in brackets of some kind."""
    if depth == 0:
        return draw.choice(
            [(X, "x"), (Y, "y"), (Z, "z"), (2, "(2)"), (pi, "π"), (pi, r"\pi "), (pi, "np.pi ")]
        )
    (a, first), (b, second) = term(draw, depth - 1), term(draw, draw.randrange(depth))
    value, *forms = draw.choice(
        [
            (a - b, "A-B", "A − B"),
            (a * b, "A B", r"A\cdot B", "A*B", r"A\,B"),
            (a / (1 + b * b), r"\frac{A}{1+B^{2}}", "A/(1+B²)", "A/(B**2+1)"),
            (sin(a) * b, r"\sin(A)B", "B np.sin(A)", r"B \sin A"),
            (abs(a) + b, "|A|+B", r"\left|A\right|+B", "torch.abs(A)+B"),
            (exp(-a * a), "e^{-A^2}", "math.exp(-A**2)"),
        ]
    )
    text = draw.choice(forms).translate({ord("A"): first, ord("B"): second})
    return value, draw.choice(["(%s)", r"\left(%s\right)", "{%s}"]) % text


def test_random_mixtures_of_spellings_have_their_values_or_read_two_ways():
    draw, read = random.Random(0), 0
    for _ in range(500):
        value, text = term(draw, 3)
        try:
            found = value_of(f"f(x, y, z) = {text} + 0x")
        except InputError as error:
            found = str(error)
        read += not isinstance(found, str)
        assert "two ways" in found if isinstance(found, str) else found == approx(value, abs=1e-12), text
    assert read > 450


PIECES = [*"xyxy230e+-*/^()()|{}[]_,=²⁻₁½√πθa$.:٣ж \\\n\0\ud800", ".5", "x1", "f(x,y)=", "**", "1e30"]
PIECES += ["sin", "log", "max", "np.", "lambda", r"\frac", r"\left", r"\right", r"\sqrt", r"\cdot", r"\,"]


def test_any_jumble_is_refused_clearly_or_means_what_its_reading_does():
    draw, read = random.Random(0), 0
    for _ in range(6000):
        text = "".join(draw.choices(PIECES[: draw.choice([20, None])], k=draw.randint(1, 7)))
        try:
            reading = reading_of(parse_formula(text))
        except InputError as error:
            reading = str(error)
        if reading.startswith("f("):
            read += 1
            assert value_of(reading) == approx(value_of(text), rel=1e-3, abs=1e-5, nan_ok=True), text
        else:
            assert re.match(r"formula, character \d+: .+▸|the formula has no variable", reading), text
    assert read > 300
