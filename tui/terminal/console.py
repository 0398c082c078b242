"""For laying text out. It is never printed to, and takes all text literally."""

from rich.console import Console

CONSOLE = Console(markup=False, highlight=False, emoji=False)
