"""The terms for functions and their shapes."""

from problems.core.phrases import phrase
from problems.theory.glossary.term import Term

TERMS = (
    Term(
        phrase("gradient, ∇f"),
        phrase(
            "The arrow that points most steeply uphill, and is as long as the slope is steep. It is zero at "
            "a smooth minimum."
        ),
        "∇|derivative|grad",
    ),
    Term(
        phrase("norm, ‖x‖"),
        phrase("The length of an arrow, or vector: the root of the sum of its squared entries."),
        "‖|vector",
    ),
    Term(phrase("curvature"), phrase("How fast the slope changes as one moves in some direction.")),
    Term(
        phrase("Hessian"),
        phrase(
            "The matrix of f's second derivatives, which gives the curvature in every direction at a point."
        ),
    ),
    Term(
        phrase("eigenvalue, λ"),
        phrase(
            "Of the Hessian: the curvature along one of its eigendirections. Of an iteration matrix: a root."
        ),
        "lambda",
    ),
    Term(
        phrase("eigendirection, eigenvector"),
        phrase(
            "One of the valley's own axes, along which the gradient of a convex quadratic points straight "
            "away from the minimiser. Together they are the eigenbasis."
        ),
        "eigenbasis",
    ),
    Term(
        phrase("spectrum"),
        phrase(
            "All the eigenvalues: how the curvatures are spread from μ to L. They may be uniform, or "
            "clustered in a few groups."
        ),
        "spectra|clustered",
    ),
    Term(
        phrase("quadratic"),
        phrase(
            "A function ½xᵀAx − bᵀx, whose curvatures are the same at every point. Near a minimum, most "
            "smooth functions look like one."
        ),
        "parabola",
    ),
    Term(
        phrase("convex"),
        phrase(
            "Shaped like a bowl: the line between two points of its graph never goes below the graph. Every "
            "dip is then a lowest one."
        ),
        "convexity",
    ),
    Term(
        phrase("strongly convex"),
        phrase("Convex, with a curvature of at least some μ > 0 everywhere. It has exactly one minimiser."),
    ),
    Term(
        phrase("non-convex"),
        phrase(
            "Curving downwards somewhere. A method may then end in a local minimum, or slow down at a saddle."
        ),
    ),
    Term(
        phrase("smooth, L-smooth"),
        phrase(
            "With a gradient everywhere. L-smooth adds that it changes by at most L for each unit of "
            "distance."
        ),
        "smoothness",
    ),
    Term(
        phrase("kink, crease, non-smooth"),
        phrase("A place where the slope jumps, as that of |x| does at 0. A function with one is non-smooth."),
    ),
    Term(
        phrase("subgradient, ∂f"),
        phrase(
            "What stands in for the gradient at a kink: the slope of any plane that touches a convex f from "
            "below. ∂f is the set of them."
        ),
        "∂",
    ),
    Term("G", phrase("A bound on the length of every subgradient that the run can meet.")),
    Term("R", phrase("The distance from the start to a minimiser."), "radius"),
    Term(
        phrase("PL, Polyak–Łojasiewicz"),
        phrase(
            "The inequality ‖∇f‖² ≥ 2μ(f − f*): the ground is never flat while there is far to fall. On an "
            "L-smooth f it gives descent a linear rate, even if f is not convex."
        ),
    ),
    Term(
        phrase("local, global"),
        phrase(
            "Local is true near one point, and global everywhere. A local minimum is a dip, but perhaps not "
            "the lowest."
        ),
    ),
    Term(
        phrase("stationary, saddle"),
        phrase(
            "A point is stationary if its gradient is zero. "
            "At a saddle the ground rises in some directions and falls in others."
        ),
    ),
    Term(phrase("inflection"), phrase("A point at which the curvature changes its sign.")),
    Term(
        phrase("level set"),
        phrase("The points at which f has one value, like a contour on a map."),
        "contour",
    ),
    Term(phrase("pole"), phrase("A point near which f grows without limit, as 1/x does at 0.")),
    Term(phrase("orthogonal"), phrase("At right angles."), "perpendicular"),
    Term(
        phrase("symmetric, semidefinite"),
        phrase(
            "A symmetric matrix is its own mirror image, Aᵀ = A. It is positive semidefinite if no "
            "eigenvalue is negative, which makes its quadratic convex."
        ),
        "ᵀ|transpose",
    ),
    Term(
        phrase("singular, rank"),
        phrase(
            "A matrix is singular if it sends some direction to zero, so that f does not curve along it. Its "
            "rank counts the directions that survive. In Modes, rank is a place in the order of size."
        ),
    ),
    Term(
        phrase("diagonal, tridiagonal"),
        phrase(
            "A diagonal matrix is zero off its diagonal, so its valley lies along the axes. A tridiagonal "
            "one also links each variable to its two neighbours."
        ),
    ),
    Term(
        phrase("sparse, dense"),
        phrase("A sparse matrix is mostly zeros, and only the rest is stored. A dense one is stored whole."),
    ),
    Term(
        phrase("Lanczos's method"),
        phrase("A way to estimate the least and greatest eigenvalues of a matrix too large to take apart."),
        "Lanczos",
    ),
    Term(
        phrase("Hilbert matrix"),
        phrase(
            "The matrix 1/(i + j − 1). Its κ grows so fast with n that rounding soon hides its minimiser."
        ),
        "Hilbert",
    ),
    Term(
        phrase("Rosenbrock"),
        phrase("The function (1 − x)² + 100(y − x²)²: a narrow, curved valley with its bottom at (1, 1)."),
    ),
    Term(phrase("piecewise"), phrase("Made of several formulas, each on its own stretch.")),
    Term(
        phrase("rounding, overflow"),
        phrase(
            "The computer keeps about 16 digits, so smaller differences are lost. A number above about "
            "1e308 overflows."
        ),
    ),
    Term("Σ", phrase("A sum of terms."), "sum"),
    Term(
        "σ",
        phrase(
            "The size of the noise in each entry of a gradient. In the worst non-smooth function, the "
            "weight of its quadratic part."
        ),
        "sigma",
    ),
    Term(
        "γ, δ",
        phrase(
            "Further weights in a formula: of the extra momentum terms in OGM and TMM, and γ of the worst "
            "non-smooth function's kinks."
        ),
        "gamma|delta",
    ),
    Term(
        "Θ, τ",
        phrase(
            "What a round achieves. Θ is the first weight of OGM-G, and grows with the round's length. "
            "A round of silver steps multiplies ‖x − x*‖ by τ at most."
        ),
    ),
)
