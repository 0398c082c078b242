"""Any experiment that can be described, whether or not it can be run."""

from hypothesis import strategies as st

from problems import Experiment, Method, Problem
from problems.core.metrics import METRICS
from problems.experiments.display import X_AXIS_NAMES, Display, Document, Ghost
from problems.methods import RULES
from problems.objectives import FAMILIES
from problems.settings.parts import MAX_HORIZON, SPECTRA, WORST_METRICS
from problems.views import SHOWN


def maybe(values):
    return st.none() | values


def one_of(names):
    return st.sampled_from(list(names))


LABELS = st.text(st.characters(exclude_categories=("C", "Zl", "Zp")), max_size=40)
PROBLEMS = st.builds(
    Problem,
    one_of(FAMILIES),
    spectrum=one_of(SPECTRA),
    dim=maybe(st.integers(1, 5000)),
    seed=st.integers(0, 2**32 - 1),
    kappa=maybe(st.floats(1, 1e16)),
    mu=maybe(st.floats(0, 1e30)),
    L=maybe(st.floats(1e-29, 1e30)),
    x0=maybe(st.lists(st.floats(-1e30, 1e30), min_size=1, max_size=4)),
    target=maybe(st.text()),
    positive=maybe(st.text()),
    standardize=st.booleans(),
    intercept=st.booleans(),
    test_share=st.floats(0, 0.99),
    drop=maybe(st.text()),
    one_hot=maybe(st.text()),
    encoding=maybe(one_of(["cp1251", "utf-8"])),
    delimiter=maybe(one_of(["tab", "\t", ";"])),
    decimal=maybe(one_of(["point", ","])),
    header=maybe(st.integers(0, 9)),
    formula=maybe(st.text()),
    noise=st.floats(0, 1e30),
    batch=maybe(st.integers(1, 999)),
    layers=maybe(st.lists(st.integers(1, 99), min_size=1, max_size=3)),
    pixels=maybe(st.integers(2, 99)),
    samples=maybe(st.integers(1, 999)),
    updates=maybe(st.integers(1, 999)),
    angle=st.floats(-360, 360),
    against_steps=st.integers(1, MAX_HORIZON),
    against_metric=maybe(one_of(WORST_METRICS)),
)


@st.composite
def methods(draw):
    rule = draw(one_of(RULES.values()))
    parameters = {"label": draw(maybe(LABELS))}
    if rule.auto_alpha:
        words = ["auto", "backtracking", "exact"] if rule.stride == "constant" else ["auto"]
        sizes = st.floats(0, 1e300)
        parameters["alpha"] = draw(one_of(words) | sizes | sizes.map("{!r}/L".format))
    if rule.auto_beta:
        parameters["beta"] = draw(
            one_of(["auto", *["lambda", "k/(k+3)", "ramp(0.99)"] * (rule.stride != "own")])
            | st.floats(-1e300, 1e300)
        )
    return Method(rule.name, **parameters)


EXPERIMENTS = st.builds(
    Experiment,
    PROBLEMS,
    st.lists(methods(), max_size=4),
    metric=maybe(one_of(METRICS)),
    tol=maybe(st.floats(1e-100, 1, exclude_max=True)),
    iterations=maybe(st.integers(0, 10**9)),
)


@st.composite
def documents(draw):
    experiment = draw(EXPERIMENTS)
    ghosts = st.builds(Ghost, st.just(experiment.problem) | PROBLEMS, methods())
    display = st.builds(
        Display,
        view=one_of(list(SHOWN)),
        page=st.integers(1, 3),
        x_axis=one_of(X_AXIS_NAMES),
        bounds=st.booleans(),
        link=st.booleans(),
        select=one_of([None, *range(1, len(experiment.methods) + 1)]),
        pause=maybe(st.integers(0, 10**9)),
        ghosts=st.lists(ghosts, max_size=2).map(tuple),
    )
    return Document(experiment, draw(display))
