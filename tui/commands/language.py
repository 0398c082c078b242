"""Which language a command speaks: that of `--lang`, else the remembered one, else the locale's."""

import os
import re
import sys
from collections.abc import Mapping

from problems.core.catalogues import ENGLISH, LANGUAGES
from tui.app.preferences import Preferences


def take_language(words: list[str]) -> str | None:
    """Takes a valid `--lang` off the words, wherever it stands, since the parser's own help needs it."""
    named, place = None, 0
    while place < len(words) and words[place] != "--":
        length = 2 if words[place] == "--lang" else 1
        flag, _, value = "=".join(words[place : place + length]).partition("=")
        if flag == "--lang" and value in LANGUAGES:
            named = value
            del words[place : place + length]
        else:
            place += 1
    return named


def usual_language() -> str:
    """English where the output's encoding would make question marks of the letters."""
    language = Preferences.stored().language or language_of(os.environ)
    return language if "я".encode(sys.stdout.encoding or "utf-8", "ignore") else ENGLISH


def language_of(environment: Mapping[str, str]) -> str:
    """By gettext's rules."""
    named = filter(None, map(environment.get, ("LC_ALL", "LC_MESSAGES", "LANG")))
    locale = next(named, "") or _windows_locale()
    wishes = [] if locale in ("C", "POSIX") else [*environment.get("LANGUAGE", "").split(":"), locale]
    codes = (re.split(r"[-_.@]", wish)[0].lower() for wish in wishes)
    return next((code for code in codes if code in LANGUAGES), ENGLISH)


def _windows_locale() -> str:
    if sys.platform == "win32":
        import ctypes
        import locale

        return locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
    return ""
