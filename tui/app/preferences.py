"""What the app remembers between launches."""

import os
import sys
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from typing import Any

from problems.core.catalogues import LANGUAGES
from problems.core.errors import InputError, check_choice, reason_of, within
from problems.core.phrases import phrase
from problems.files.atomic import write_file
from problems.files.toml_table import FORMAT, read_toml, typed
from problems.lessons import BEGUN, FINISHED

THEMES = ("dark", "light", "terminal")
LOCK_TRIES, LOCK_WAIT = 50, 0.01  # seconds


@dataclass
class Preferences:
    """With no path, nothing is written."""

    theme: str | None = None  # until the user chooses one
    path: str | None = None
    first_launch: bool = False
    trouble: str = ""  # why the file could not be read
    pictures: bool = True
    language: str | None = None  # until the user chooses one
    _marks: dict[str, str] = field(default_factory=dict)  # made since the launch

    @classmethod
    def stored(cls) -> "Preferences":
        """A file that cannot be read is reported, and left as it is."""
        from platformdirs import user_config_dir

        path = os.path.join(user_config_dir("accel-tui", appauthor=False), "settings.toml")
        if not os.path.lexists(path):
            return cls(path=path, first_launch=True)
        try:
            content = read_toml(path)
            with within(path):
                if (theme := content.get("theme")) is not None:
                    check_choice("theme", typed("theme", theme, str), THEMES)
                pictures = typed("pictures", content.get("pictures", True), bool)
                if (language := content.get("language")) is not None:
                    check_choice("language", typed("language", language, str), LANGUAGES)
        except InputError as error:
            return cls(trouble=phrase("Settings are not used. {fault}", fault=error.words))
        return cls(theme, path, pictures=pictures, language=language)

    def choose(self, **choices: object) -> None:
        """With none, it only makes the file, which ends the first launch."""
        vars(self).update(choices)
        self._update(lambda _: choices)

    def marks(self) -> Mapping[str, object]:
        """How far each lesson has been seen, also in another copy of the app that is running."""
        with suppress(InputError):
            return self._with_marks(self._content())
        return self._marks

    def mark(self, lesson: str, mark: str) -> None:
        """Nobody asked for it, so if it cannot be stored it lasts until the app ends, without a word."""
        if self.marks().get(lesson) in (mark, FINISHED):
            return
        self._marks[lesson] = mark
        with suppress(InputError):
            self._update(lambda content: {"lessons": self._with_marks(content)})

    def _with_marks(self, content: Mapping[str, Any]) -> dict[str, object]:
        stored = typed("lessons", content.get("lessons", {}), dict)
        return stored | {  # type: ignore[no-any-return]
            name: mark for name, mark in self._marks.items() if (stored.get(name), mark) != (FINISHED, BEGUN)
        }

    def _content(self) -> dict[str, Any]:
        return read_toml(self.path) if self.path and os.path.lexists(self.path) else {}

    def _update(self, changes: Callable[[Mapping[str, Any]], Mapping[str, object]]) -> None:
        """All other keys stay as the file has them now."""
        import tomli_w

        if self.path is None:
            return
        try:
            os.makedirs(folder := os.path.dirname(self.path), exist_ok=True)
        except OSError as error:
            raise InputError(
                phrase("{path}: not written: {reason}", path=self.path, reason=reason_of(error))
            ) from None
        with _alone_in(folder):
            content = self._content()
            written = tomli_w.dumps({"format": FORMAT, **content, **changes(content)})
            write_file(self.path, written.encode(), replace=True)


@contextmanager
def _alone_in(folder: str) -> Iterator[None]:
    """Keeps other copies of the app out, where there are locks. One that is suspended is not waited for."""
    handle = None
    if sys.platform != "win32":
        import fcntl

        with suppress(OSError):
            handle = os.open(folder, os.O_RDONLY)
            for _ in range(LOCK_TRIES):
                with suppress(BlockingIOError):
                    fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
                    break
                time.sleep(LOCK_WAIT)
    try:
        yield
    finally:
        if handle is not None:
            os.close(handle)
