"""The mathematics of accel-tui, for notebooks and scripts.

    >>> from problems import Experiment, Problem, run
    >>> result = run(Experiment(Problem(kappa=1000), tol=1e-9))
    >>> [trace.status for trace in result.runs]
    ['converged', 'converged', 'converged']

The names in `__all__` are the public API. The submodules are internal and may change.
"""

from problems import summaries as _summaries  # noqa: F401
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
from problems.worst import families as _families
from problems.worst.report import WorstCase, worst_case

_families.register()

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
