"""How far the terminal lags behind what it was sent.

SSH buffers megabytes, so a write that succeeds proves nothing. Each frame therefore ends in a question,
and the terminal's answer says that the frame has arrived.
"""

import math
import time
from collections import deque

QUESTION = "\x1b[6n"  # where is the cursor?
ROOM = 1000  # characters on their way, past which a frame waits
TOGETHER = 0.03  # seconds, within which the parts of one frame leave
GIVE_UP = 10.0  # seconds: an answer can be lost
TELLING = 1500  # characters: a shorter frame says little of the line's speed


class Pacing:
    def __init__(self) -> None:
        self._answers = False  # not every terminal does
        self._unanswered: deque[tuple[float, int]] = deque()  # when each frame left, and its length
        self._last_answer, self._latency = 0.0, math.inf
        self._timed: deque[tuple[float, int]] = deque(maxlen=2)  # how long the last long frames took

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

    @property
    def due(self) -> bool:
        """As `pending`, but it changes nothing, so another thread may ask."""
        return self._answers and bool(self._unanswered)

    @property
    def carrying(self) -> bool:
        """Whether a long frame is still on its way."""
        return self.pending and any(length > TELLING for _, length in self._unanswered)

    def seconds_for(self, length: int) -> float:
        """By the better of the last long frames, since a busy moment is not a slow line."""
        latency = self._latency if self._latency < math.inf else 0
        return length * min((max(seconds - latency, 0) / sent for seconds, sent in self._timed), default=0)

    def question_after(self, frame: str) -> str:
        """A terminal that has never answered is asked about its first frames only."""
        if not self._answers and len(self._unanswered) >= 100:
            return ""
        self._unanswered.append((time.monotonic(), len(frame)))
        return QUESTION

    def answered(self) -> None:
        self._answers = True
        if self._unanswered:
            (left, length), now = self._unanswered.popleft(), time.monotonic()
            if length > TELLING:  # its time in the queue is not its own
                began = left if self._latency == math.inf else max(left, self._last_answer - self._latency)
                self._timed.append((now - began, length))
            else:
                self._latency = min(self._latency, now - left)
            self._last_answer = now
