"""For each template of the result and the reason, a check of what it claims against the runs."""

import pytest

pytest.register_assert_rewrite(
    *(f"{__name__}.{name}" for name in ("methods", "plain", "races", "roots", "runs", "seen"))
)

from tests.problems.claims import methods, plain, roots, runs  # noqa: E402
from tests.problems.claims.seen import CHECKS, Seen, templates_in, verify  # noqa: E402

__all__ = ["CHECKS", "Seen", "methods", "plain", "roots", "runs", "templates_in", "verify"]
