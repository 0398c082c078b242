"""A notice in the corner of the screen."""

from textual.dom import DOMNode
from textual.notifications import SeverityLevel

from problems.core.text import printable
from tui.terminal.spelling import spelled


def tell(
    node: DOMNode, words: str, severity: SeverityLevel = "warning", seconds: float | None = None
) -> None:
    """The words may hold a user's text, which is never markup."""
    node.app.notify(spelled(printable(words)), severity=severity, timeout=seconds, markup=False)
