"""The mathematics of accel-tui, for notebooks and scripts.

    >>> from problems import Experiment, Problem, run
    >>> result = run(Experiment(Problem(kappa=1000), tol=1e-9))
    >>> [trace.status for trace in result.runs]
    ['converged', 'converged', 'converged']

The names in `__all__` are the public API. The submodules are internal and may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from problems.core.errors import InputError
    from problems.documents.saved import load, save
    from problems.experiments.experiment import Experiment
    from problems.methods.choice import Method
    from problems.own.methods import method
    from problems.own.objectives import objective
    from problems.results import Result, run
    from problems.settings.problem import Problem
    from problems.studies.kappa_sweep import kappa_table
    from problems.studies.tuned import Tuned, tune
    from problems.theory.kappa_table import KappaTable
    from problems.worst.report import WorstCase, worst_case

__all__ = [
    "Experiment",
    "InputError",
    "KappaTable",
    "Method",
    "Problem",
    "Result",
    "Tuned",
    "WorstCase",
    "kappa_table",
    "load",
    "method",
    "objective",
    "run",
    "save",
    "tune",
    "worst_case",
]
_HOMES = {
    "Experiment": ".experiments.experiment",
    "InputError": ".core.errors",
    "KappaTable": ".theory.kappa_table",
    "Method": ".methods.choice",
    "Problem": ".settings.problem",
    "Result": ".results",
    "Tuned": ".studies.tuned",
    "WorstCase": ".worst.report",
    "kappa_table": ".studies.kappa_sweep",
    "load": ".documents.saved",
    "method": ".own.methods",
    "objective": ".own.objectives",
    "run": ".results",
    "save": ".documents.saved",
    "tune": ".studies.tuned",
    "worst_case": ".worst.report",
}


def __getattr__(name: str) -> object:
    """The app needs little of the API, and starts sooner without the rest."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")  # verbatim: Python's own words
    return getattr(import_module(_HOMES[name], __name__), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
