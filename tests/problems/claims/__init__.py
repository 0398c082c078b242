"""For each template of the explanation, a check of what it claims against the run that it describes."""

import pytest

pytest.register_assert_rewrite(*(f"{__name__}.{name}" for name in ("methods", "roots", "runs")))

from tests.problems.claims import methods, roots, runs  # noqa: E402
from tests.problems.claims.seen import CHECKS, Seen, phrases_in  # noqa: E402

__all__ = ["CHECKS", "Seen", "methods", "phrases_in", "roots", "runs"]
