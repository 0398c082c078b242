"""The terms for how methods move, and for what is proved of them."""

from problems.core.phrases import phrase
from problems.theory.glossary.term import Term

TERMS = (
    Term(
        phrase("mode"),
        phrase(
            "The part of the error along one eigendirection. On a quadratic, descent and momentum treat "
            "each mode apart, and the slowest sets the pace."
        ),
    ),
    Term(
        phrase("root, z"),
        phrase(
            "A number z such that a mode can go as zᵏ. With momentum a mode has two, which solve z² − (1 + "
            "β − αλ)z + β = 0 for heavy ball. It shrinks if both lie in the unit disc, |z| < 1."
        ),
        "characteristic",
    ),
    Term(phrase("unit disc"), phrase("The complex numbers of size below 1, where stable roots lie.")),
    Term(
        phrase("real roots, complex roots"),
        phrase(
            "With real roots a mode creeps or zigzags. With complex ones it ripples, and heavy ball's then "
            "have the size, or modulus, √β."
        ),
        "complex|modulus",
    ),
    Term(
        phrase("double root, critically damped"),
        phrase(
            "The two roots meet, on the border of ripples, and the mode shrinks as k·|z|ᵏ, a little slower "
            "than its rate says. A positive one creeps, and is critically damped; a negative one zigzags."
        ),
        "critical",
    ),
    Term(
        phrase("rate, spectral radius"),
        phrase(
            "What each step multiplies the distance by in the long run: the size of the largest root. "
            "Smaller is faster, and above 1 the run diverges."
        ),
    ),
    Term(
        "ρ",
        phrase(
            "A rate. In the theorems it is (√κ − 1)/(√κ + 1), the best that momentum can have on a quadratic."
        ),
        "rho",
    ),
    Term(
        phrase("linear rate"),
        phrase(
            "The error falls by a fixed factor at each step: a straight line on the chart. A fall like 1/k "
            "is sublinear, and in the end far slower."
        ),
        "linearly|sublinear",
    ),
    Term(
        phrase("creeps"),
        phrase(
            "The mode shrinks without changing sides. On the map this is said of the slowest mode: others "
            "may ripple, and f may rise."
        ),
        "creep",
    ),
    Term(
        phrase("ripples"),
        phrase(
            "The mode swings past the minimum and back over several steps, which shows as waves in the curve."
        ),
        "ripple|oscillate|oscillating",
    ),
    Term(
        phrase("zigzag"),
        phrase("The mode changes sides at every step: the run bounces from wall to wall."),
        "zigzagging",
    ),
    Term(phrase("overshoot"), phrase("To go past the lowest point, and have to come back.")),
    Term(
        phrase("damping, friction"),
        phrase("What takes speed away: 1 − β of it at each step. Too much creeps, and too little ripples."),
        "damped|overdamped|underdamped",
    ),
    Term(
        phrase("stable, edge of stability"),
        phrase(
            "A run is stable if small errors die out. On a quadratic the edge is α = 2/L for descent, and "
            "2(1 + β)/L for heavy ball with |β| < 1."
        ),
        "stability|unstable",
    ),
    Term(
        phrase("iteration matrix, recurrence"),
        phrase(
            "The rule that gives a mode's next error from its last two, written as a 2×2 matrix M. Its "
            "eigenvalues are the roots."
        ),
    ),
    Term(
        phrase("acceleration"),
        phrase(
            "Needing steps in proportion to √κ where descent needs κ or, on a convex f, an error of 1/k² "
            "where descent has 1/k."
        ),
        "accelerated",
    ),
    Term(
        phrase("Polyak's α and β"),
        phrase(
            "Heavy ball's best pair on a quadratic: α = 4/(√L + √μ)² and β = ρ². On other functions it may "
            "fail."
        ),
        "Polyak",
    ),
    Term(
        phrase("look-ahead point, y"),
        phrase(
            "Where momentum alone would lead. Nesterov's method takes the gradient there, and heavy ball "
            "takes it where it stands."
        ),
        "look-ahead|extrapolation",
    ),
    Term(
        phrase("effective momentum"),
        phrase(
            "On a mode of curvature λ, Nesterov's method is heavy ball with the momentum β(1 − αλ). So it "
            "has less on the steep modes."
        ),
    ),
    Term(
        phrase("effective step"),
        phrase(
            "What a run's moves amount to, as a multiple of the gradient: α/(1 − β) with momentum, where "
            "the gradient changes slowly, and α/√s in an adaptive method."
        ),
    ),
    Term(
        phrase("schedule, ramp"),
        phrase("A β that changes with the step, such as k/(k+3). A ramp rises in stages to a ceiling."),
        "ceiling",
    ),
    Term(
        phrase("λ-schedule"),
        phrase(
            "Nesterov's growing momentum for a convex f: 0, 0.28, 0.43 and on towards 1. It needs no μ, and "
            "its λ is no eigenvalue."
        ),
    ),
    Term(phrase("restart, ↻"), phrase("Dropping the momentum and beginning afresh from the current point.")),
    Term(
        phrase("line search"),
        phrase(
            "Choosing α anew at each step by trying points along the line. An exact search finds the lowest "
            "point on it."
        ),
        "search",
    ),
    Term(
        phrase("backtracking"),
        phrase("A line search that halves α until the gradient step lowers f by at least α‖∇f‖²/2."),
    ),
    Term(
        phrase("adaptive, α/√s"),
        phrase(
            "Said of a method that gives each variable its own step. It divides α by √s, where s gathers "
            "that variable's squared slopes."
        ),
    ),
    Term(
        phrase("conjugate"),
        phrase("Of two directions on a quadratic: minimising along the second does not spoil the first."),
    ),
    Term(
        phrase("polynomial"),
        phrase(
            "A sum of powers. On a quadratic, k steps multiply each mode by a polynomial of degree k in λ; "
            "Chebyshev's stays smallest from μ to L."
        ),
    ),
    Term(
        phrase("Euler step"),
        phrase(
            "Following a flow by one short straight move. Gradient descent is Euler's method for gradient "
            "flow."
        ),
        "Euler",
    ),
    Term(
        phrase("theorem, assumption"),
        phrase(
            "A proved statement, and what it asks of f, α and β. Where an assumption fails the theorem says "
            "nothing, and the run may still do well."
        ),
    ),
    Term(
        phrase("bound, guarantee"),
        phrase(
            "A curve that a theorem promises the run will not rise above. It is tight if some run meets it. "
            "The key g draws the bounds."
        ),
        "tight",
    ),
    Term(
        phrase("floor, lower bound"),
        phrase(
            "Of a valley, its flat direction. On the chart, a curve that no method of its kind can go "
            "below on a worst-case function. See also noise floor."
        ),
    ),
    Term(
        phrase("worst case, performance estimation"),
        phrase(
            "The most that any convex f with a given μ and L can leave of a method's error after N steps, "
            "from a start at distance 1. The key 9 shows it, and W races on that f."
        ),
        "worst-case|adversary",
    ),
    Term(
        phrase("bracket, certificate"),
        phrase(
            "Two values with the worst case between them. Some function attains the lower. The upper has a "
            "certificate: a sum of known inequalities that proves it."
        ),
    ),
    Term(
        phrase("round"),
        phrase("Of a method that must know when it will stop, the steps that it plans together."),
    ),
    Term(
        phrase("span"),
        phrase(
            "All the sums of multiples of some vectors. The lower bounds bind methods that move only within "
            "the span of the gradients seen."
        ),
    ),
    Term(
        phrase("descent lemma"),
        phrase(
            "An L-smooth f lies below a parabola of curvature L. So a gradient step lowers f by at least "
            "α(1 − αL/2)‖∇f‖²."
        ),
        "lemma",
    ),
    Term(
        phrase("Ghadimi's region"),
        phrase(
            "The α and β for which Ghadimi's theorems cover heavy ball on every convex f with this μ and L. "
            "They give a linear rate if μ > 0, and otherwise a gap of O(1/k) at the iterates' average."
        ),
        "Ghadimi",
    ),
    Term(
        phrase("best so far, average"),
        phrase(
            "What some theorems bound in place of the latest point: the least value yet seen, or the value "
            "at the mean of all the iterates."
        ),
    ),
    Term(
        "O(…), Ω(…)", phrase("At most, and at least, a constant times what is in the brackets."), "O(|Ω|Omega"
    ),
)
