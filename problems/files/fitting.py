"""The problem that suits a data file's target."""

from dataclasses import replace

import numpy as np

from problems.core.errors import InputError, within
from problems.files.data import read_table
from problems.files.targets import to_classes
from problems.settings.problem import Problem

MOST_CLASSES = 20  # a column with more words than this is hardly meant as the target


def suited_to_target(problem: Problem) -> Problem:
    """Logistic regression for two classes, or for the commonest of a few words; least squares for numbers."""
    classifying = replace(problem, name="logistic")
    if problem.positive is not None:
        return classifying
    with within(str(problem.data)):
        samples = read_table(problem, labelled=True)
    try:
        to_classes(samples, None)
    except InputError:
        if samples.words is None:
            return replace(problem, name="least-squares")
        labels, counts = np.unique(samples.labels, return_counts=True)
        if len(labels) <= MOST_CLASSES:
            return replace(classifying, positive=samples.words[int(labels[counts.argmax()])])
    return classifying
