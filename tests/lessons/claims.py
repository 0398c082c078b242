"""Ties a test to the step whose words it checks."""

from dataclasses import replace

from problems import kappa_table, run
from problems.documents.preparing import prepared
from problems.lessons import find_lesson
from problems.views import finished_figure, opened

CHECKED = set()


class Step:
    """One step of a built-in lesson. Make it at the top of a test module: that counts it as checked."""

    def __init__(self, lesson, number):
        CHECKED.add((lesson, number))
        self._lesson, self._number = lesson, number

    @property
    def document(self):
        return find_lesson(self._lesson).steps[self._number - 1].document

    @property
    def experiment(self):
        return self.document.experiment

    def says(self, *phrases):
        """Fails once the words that a test stands for are changed."""
        step = find_lesson(self._lesson).steps[self._number - 1]
        words = " ".join(f"{step.title} {step.text} {step.suggestion}".split())
        assert [phrase for phrase in phrases if phrase not in words] == []
        return self

    def runs(self, **changes):
        """The traces, in the order of the step's methods."""
        return run(replace(self.experiment, **changes)).runs

    def figure(self, **changes):
        document = replace(self.document, experiment=replace(self.experiment, **changes))
        return finished_figure(document, prepared(document), lambda share: None)

    def table(self, kappas=None):
        return kappa_table(
            replace(opened(self.document).race_on(prepared(self.document)), iterations=None), kappas
        )


def steps(lesson, count):
    return [Step(lesson, number) for number in range(1, count + 1)]
