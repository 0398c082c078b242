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
LONG = 6000  # characters: a shorter frame tells of the line's speed only if it is late
LATE, JITTER = 0.15, 0.03  # seconds
FIRST_ANSWER = 2.0  # seconds, after which a terminal that has given none is taken to be silent


class Pacing:
    def __init__(self) -> None:
        self._answers = False  # not every terminal does
        self._unanswered: deque[tuple[float, int]] = deque()  # when each frame left, and its length
        self._last_answer, self._latency, self._carried = 0.0, math.inf, 0
        self._timed: deque[tuple[float, int]] = deque(maxlen=2)  # the seconds and length of telling frames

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
        return self.pending and any(length > LONG for _, length in self._unanswered)

    @property
    def untried(self) -> bool:
        """Whether the first frames, which will show what the line can carry, are still on their way."""
        if self._answers:
            return self._carried < LONG / 2 and self.pending
        return bool(self._unanswered) and time.monotonic() < self._unanswered[0][0] + FIRST_ANSWER

    def seconds_for(self, length: int) -> float:
        """By the better of the last telling frames, since a busy moment is not a slow line."""
        latency = JITTER + (self._latency if self._latency < math.inf else 0)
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
            self._time(*self._unanswered.popleft())

    def _time(self, left: float, length: int) -> None:
        now, latency = time.monotonic(), self._latency if self._latency < math.inf else 0
        seconds = now - max(left, self._last_answer - latency)  # its time in the queue is not its own
        if self.seconds_for(length) > 2 * seconds:
            self._timed.clear()
        if length > ROOM and (length > LONG or seconds > latency + LATE):
            self._timed.append((seconds, length))
        elif length <= ROOM / 4 and left > self._last_answer:  # it had the line to itself
            self._latency = min(self._latency, now - left)
        self._last_answer, self._carried = now, self._carried + length
