"""An error as a sentence for the screen."""

import logging

from problems.core.errors import InputError

log = logging.getLogger(__name__)
log.addHandler(logging.NullHandler())  # or the traceback would be printed over the screen


def describe(error: Exception) -> str:
    if isinstance(error, InputError):
        return str(error)
    log.error("An unexpected error", exc_info=error)
    return f"Unexpected {type(error).__name__}: {error}"
