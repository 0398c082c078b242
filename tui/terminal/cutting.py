"""Cuts the terminal's input into whole keys and whole answers, however late or split they come.

Textual's parser would read Esc and a key as Alt, and hand over a slow or unknown sequence as keys.
"""

import re

ESC = "\x1b"
CSI = r"\x1b\[[0-?]*[ -/]*"
WHOLE = re.compile(
    r"\x1b\[200~.*?\x1b\[201~"  # a paste
    r"|\x1b\[\[[A-E]"  # the Linux console's function keys
    rf"|(?!\x1b\[200~|\x1b\[\[){CSI}[@-~]"
    r"|\x1bO[A-HP-S]"
    r"|\x1b(?:_G|\]\d)[ -~]*(?:\x1b\\|\a)"
    r"|[^\x1b]+",
    re.DOTALL,
)
BEGUN = re.compile(rf"\x1b\[200~.*|\x1b\[\[|{CSI}|\x1b(?:_G|\]\d)[ -~]{{0,200}}\x1b?|\x1b[O_\]]?", re.DOTALL)
BROKEN = re.compile(r"\x1b(?:\[[0-?]+[ -/]*|(?:_G|\]\d)[ -~]*)")


class Cutter:
    def __init__(self) -> None:
        self._rest = ""

    @property
    def in_doubt(self) -> bool:
        """Whether what is waiting may be only keys, as Esc alone is. A begun sequence waits for its end."""
        return 0 < len(self._rest) <= 2

    def feed(self, text: str) -> list[str]:
        text, at, pieces = self._rest + text, 0, []
        while (at < len(text) and not BEGUN.fullmatch(text, at)) or WHOLE.match(text, at):
            if whole := WHOLE.match(text, at):
                pieces.append(whole[0])
                at = whole.end()
            elif broken := BROKEN.match(text, at):
                at = broken.end()
            else:
                pieces.append(ESC)
                at += 1
        self._rest = text[at:]
        return pieces

    def give_up(self) -> list[str]:
        """Nothing more has come, so they were keys."""
        keys, self._rest = list(self._rest), ""
        return keys
