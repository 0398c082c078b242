"""The terms of the first screen, and of its keys."""

from problems.core.phrases import phrase
from problems.theory.glossary.term import Term

TERMS = (
    Term(
        phrase("f, objective"),
        phrase(
            "The function to be made as small as possible. Think of it as the height of the ground at each "
            "point x."
        ),
    ),
    Term(
        phrase("step, iteration, k"),
        phrase('One move of a method; k counts them. "Its step" is how long it makes them, which α sets.'),
    ),
    Term(
        phrase("α, step size"),
        phrase(
            "What the gradient is multiplied by to make a move. Too small is slow, and too large "
            "overshoots. 1.9/L means 1.9 divided by L."
        ),
        "alpha|lr|learning-rate",
    ),
    Term(
        phrase("β, momentum"),
        phrase(
            "The share of its last move that a method repeats. It builds up speed where the slope keeps its "
            "direction."
        ),
        "beta|momenta",
    ),
    Term(
        phrase("κ, condition number"),
        phrase(
            "L/μ, the greatest curvature over the least: how narrow the valley is. A large κ, or bad "
            "conditioning, makes descent slow."
        ),
        "kappa|conditioned|conditioning",
    ),
    Term(
        "μ",
        phrase(
            "The least curvature of f, that of the valley's floor, or a value that the curvature never goes "
            "below. In the PL inequality, its constant."
        ),
        "mu",
    ),
    Term(
        "L",
        phrase(
            "The greatest curvature of f, that of the valley's walls, or a value that the curvature never "
            "exceeds. It sets how long a step can safely be."
        ),
        "Lipschitz",
    ),
    Term(phrase("n, dimension"), phrase("The number of variables, or coordinates, in x."), "dim|coordinate"),
    Term(
        phrase("valley, ravine"),
        phrase("Ground that curves sharply in some directions, its walls, and gently in others, its floor."),
        "wall",
    ),
    Term(
        phrase("gap, f − f*, error"),
        phrase(
            'How far f is above its least value. "Error" means this, unless the distance or a mode\'s part '
            "of it is meant."
        ),
    ),
    Term(
        phrase("f*, minimum"),
        phrase("The least value of f: the height of the bottom."),
        "minima|minimise|infimum",
    ),
    Term(phrase("x*, minimiser, optimum"), phrase("A point at which f is least: the bottom itself.")),
    Term(phrase("x₀, start"), phrase("The point from which every method sets out."), "x0"),
    Term(phrase("iterate, x_k"), phrase("The point at which a method stands after k steps."), "xₖ"),
    Term(
        phrase("distance, ‖x − x*‖"), phrase("How far the point is from the minimiser, in a straight line.")
    ),
    Term(
        phrase("metric"),
        phrase(
            "What the chart measures: the gap, the distance, the length of the gradient, f or the accuracy. "
            "The key m changes it."
        ),
    ),
    Term(
        phrase("tolerance, goal, ε"),
        phrase("The share of its starting value that the metric must fall to. 1e-12 is a trillionth."),
        "tol|epsilon",
    ),
    Term(
        phrase("converge"),
        phrase(
            "To close in on a minimum. A run counts as converged from the step after which it stays within "
            "the tolerance."
        ),
        "convergence|converging",
    ),
    Term(
        phrase("diverge"),
        phrase("To move ever further away, most often because the step is too long."),
        "divergence|diverging",
    ),
    Term(phrase("stuck"), phrase("At rest short of the goal, such as in a dip that is not the lowest.")),
    Term(
        phrase("lost at, regained"),
        phrase(
            "The step at which a run left the tolerance that it had reached, and the step from which it "
            "stayed after all."
        ),
    ),
    Term(
        phrase("cycle"),
        phrase("A run that visits the same few points again and again, and so gets no closer."),
    ),
    Term(
        phrase("auto, optimal"),
        phrase(
            "The α or β that theory chooses, where it has a choice, and otherwise a usual one. It follows "
            "κ, and the key o returns to it."
        ),
    ),
    Term(
        phrase("measured"),
        phrase("Counted on a real run: the first step from which the metric stays within the tolerance."),
    ),
    Term(
        phrase("predicted"),
        phrase(
            "The steps that the rate alone would take: ⌈ln tol / ln rate⌉, with the rate squared for the "
            "gap. It is no bound: it leaves out the start, and a double root's factor k."
        ),
        "prediction",
    ),
    Term(
        phrase("slope"),
        phrase(
            "Of the ground, its steepness: see gradient. In the κ table, the p of steps ≈ C·κᵖ: on a "
            "quadratic, about 1 without momentum and ½ with the best."
        ),
    ),
    Term(
        phrase("gradient call"),
        phrase(
            "One computation of the gradient: the fair unit of work, since a line search may take several "
            "in a step."
        ),
    ),
    Term(
        phrase("log axis, log–log"),
        phrase(
            "An axis on which each equal stretch, a decade, is a factor of ten. A steady rate is a straight "
            "line on it; with both axes so, a power law is."
        ),
        "logarithmic|decade",
    ),
    Term(
        phrase("ghost, pinned"),
        phrase("A curve kept faintly on the chart, to compare with. The key f pins one, and F removes them."),
        "pin",
    ),
    Term(
        phrase("linked"),
        phrase(
            "All methods share one α and β, so that only their rules differ. The key l links and unlinks "
            "them."
        ),
        "link",
    ),
    Term(
        phrase("tuning"),
        phrase(
            "A search for the α and β that take the fewest steps on this very problem. The key * starts one."
        ),
        "tune",
    ),
    Term(
        phrase("seed"),
        phrase("The number that fixes every random draw, so that an experiment can be repeated."),
    ),
    Term(
        phrase("estimate, ≈"),
        phrase("A value found by sampling f, and not proved. No bound is drawn that would rest on one."),
    ),
)
