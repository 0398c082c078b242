"""What the terminal says when it is asked."""

import re

from textual.message import Message

ANSWER = re.compile(r"\x1b(?:[_\]]|\[\?[\d;]*[cS]|\[[\d;]*t)")


class Answer(Message):
    """One that Textual does not know."""

    def __init__(self, text: str) -> None:
        super().__init__()
        self.text = text
