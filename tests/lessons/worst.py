"""The worst cases of a step, or of an engine after some keys."""

from dataclasses import replace

from problems import worst_case
from problems.documents.preparing import prepared
from problems.figures.marks import Line, Markers
from problems.views import finished_figure


def document_of(step):
    return step.setup.document_on(step.objective, None) if hasattr(step, "setup") else step.document


def worst(step, **changes):
    document = document_of(step)
    objective, experiment = prepared(document), document.experiment
    asked = {"iterations": document.display.horizon or 1, "metric": experiment.metric or "gap"}
    return worst_case(experiment.methods, mu=objective.mu, L=objective.L, **asked | changes).methods


def curves(step, **changes):
    """Those of the view, by their names."""
    document = document_of(step)
    document = replace(document, display=replace(document.display, **changes))
    [plot] = finished_figure(document, prepared(document), lambda share: None).panes
    return {
        each.label.split()[0] if "at worst" in each.legend else each.label: each.y
        for each in (*plot.each(Line), *plot.each(Markers))
    }
