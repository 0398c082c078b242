"""Words as a line that the system's shells read back as the same words."""

import re
import shlex
import sys
from collections.abc import Sequence

from problems.core.phrases import phrase

# PowerShell may split any other word that starts with a dash.
BARE = r"--[\w-]+|[\w./\\][\w./\\:=+-]*"
# Within double quotes PowerShell still reads these, and a backslash before the closing one escapes it.
UNQUOTABLE = r'[$`"“”„]|\\$'
FOR_POWERSHELL = phrase("The line is for PowerShell; cmd would misread it.")


def line_of(words: Sequence[str]) -> tuple[str, str]:
    """The line, and a warning if some shell cannot take it."""
    return windows_line(words) if sys.platform == "win32" else (shlex.join(words), "")


def windows_line(words: Sequence[str]) -> tuple[str, str]:
    """Double quotes are all that cmd and PowerShell share. Where they will not do, it is PowerShell's."""
    quoted = [word for word in words if not re.fullmatch(BARE, word)]
    expands = "".join(quoted).count("%") > 1  # cmd's %NAME%
    shared = not expands and not any(re.search(UNQUOTABLE, word) for word in quoted)

    def written(word: str) -> str:
        if word not in quoted:
            return word
        return f'"{word}"' if shared else "'" + re.sub("['‘’‚‛]", r"\g<0>\g<0>", word) + "'"

    return " ".join(map(written, words)), "" if shared else FOR_POWERSHELL
