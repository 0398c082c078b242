"""An error as a sentence for the screen."""

import logging

from problems.core.errors import InputError
from problems.core.phrases import phrase

log = logging.getLogger(__name__)
log.addHandler(logging.NullHandler())  # or the traceback would be printed over the screen


def describe(error: Exception) -> str:
    if isinstance(error, InputError):
        return error.words
    log.error("An unexpected error", exc_info=error)  # verbatim: for developers
    return phrase("Unexpected {kind}: {message}", kind=type(error).__name__, message=str(error))
