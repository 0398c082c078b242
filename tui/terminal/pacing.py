"""How far the terminal lags behind what it was sent.

SSH buffers megabytes, so a write that succeeds proves nothing. Each frame therefore ends in a question,
and the terminal's answer says that the frame has arrived.
"""

import time
from collections import deque

QUESTION = "\x1b[6n"  # where is the cursor?
ROOM = 1000  # characters on their way, past which a frame waits
TOGETHER = 0.03  # seconds, within which the parts of one frame leave
GIVE_UP = 10.0  # seconds: an answer can be lost


class Pacing:
    def __init__(self) -> None:
        self._answers = False  # not every terminal does
        self._unanswered: deque[tuple[float, int]] = deque()  # when each frame left, and its length

    @property
    def pending(self) -> bool:
        """Whether an answer is still to come."""
        if self._answers and self._unanswered and time.monotonic() - self._unanswered[0][0] > GIVE_UP:
            self._unanswered.clear()
        return self._answers and bool(self._unanswered)

    @property
    def congested(self) -> bool:
        late = self.pending and time.monotonic() - self._unanswered[0][0] > TOGETHER
        return late and sum(length for _, length in self._unanswered) > ROOM

    def question_after(self, frame: str) -> str:
        """A terminal that has never answered is asked about its first frames only."""
        if not self._answers and len(self._unanswered) >= 100:
            return ""
        self._unanswered.append((time.monotonic(), len(frame)))
        return QUESTION

    def answered(self) -> None:
        self._answers = True
        if self._unanswered:
            self._unanswered.popleft()
