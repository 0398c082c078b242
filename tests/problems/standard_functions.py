"""The usual test functions, typed and in Python, each with its box of starts and its least value."""

from numpy import cos, e, exp, pi, sqrt

FUNCTIONS = {
    "beale": (
        "(1.5-x+x*y)^2+(2.25-x+x*y^2)^2+(2.625-x+x*y^3)^2",
        lambda x, y: (1.5 - x + x * y) ** 2 + (2.25 - x + x * y**2) ** 2 + (2.625 - x + x * y**3) ** 2,
        4.5,
        0,
    ),
    "himmelblau": (
        "(x^2+y-11)^2+(x+y^2-7)^2",
        lambda x, y: (x**2 + y - 11) ** 2 + (x + y**2 - 7) ** 2,
        5,
        0,
    ),
    "booth": ("(x+2*y-7)^2+(2*x+y-5)^2", lambda x, y: (x + 2 * y - 7) ** 2 + (2 * x + y - 5) ** 2, 10, 0),
    "goldstein-price": (
        "(1+(x+y+1)^2*(19-14*x+3*x^2-14*y+6*x*y+3*y^2))*(30+(2*x-3*y)^2*(18-32*x+12*x^2+48*y-36*x*y+27*y^2))",
        lambda x, y: (
            (1 + (x + y + 1) ** 2 * (19 - 14 * x + 3 * x**2 - 14 * y + 6 * x * y + 3 * y**2))
            * (30 + (2 * x - 3 * y) ** 2 * (18 - 32 * x + 12 * x**2 + 48 * y - 36 * x * y + 27 * y**2))
        ),
        2,
        3,
    ),
    "camel": (
        "(4-2.1*x^2+x^4/3)*x^2+x*y+(4*y^2-4)*y^2",
        lambda x, y: (4 - 2.1 * x**2 + x**4 / 3) * x**2 + x * y + (4 * y**2 - 4) * y**2,
        2.5,
        -1.0316284535,
    ),
    "rastrigin": (
        "20+x^2-10*cos(2*pi*x)+y^2-10*cos(2*pi*y)",
        lambda x, y: 20 + x**2 - 10 * cos(2 * pi * x) + y**2 - 10 * cos(2 * pi * y),
        5.12,
        0,
    ),
    "ackley": (
        "-20*exp(-0.2*sqrt((x^2+y^2)/2))-exp((cos(2*pi*x)+cos(2*pi*y))/2)+e+20",
        lambda x, y: (
            -20 * exp(-0.2 * sqrt((x**2 + y**2) / 2)) - exp((cos(2 * pi * x) + cos(2 * pi * y)) / 2) + e + 20
        ),
        4,
        0,
    ),
}
