"""What the app remembers between launches."""

import os
from dataclasses import dataclass

from problems.core.errors import InputError, check_choice, reason_of, within
from problems.core.phrases import phrase
from problems.files.atomic import write_file
from problems.files.toml_table import FORMAT, read_toml, typed

THEMES = ("dark", "light")


@dataclass
class Preferences:
    """With no path, nothing is written."""

    theme: str | None = None  # until the user chooses one
    path: str | None = None
    first_launch: bool = False
    trouble: str = ""  # why the file could not be read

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
        except InputError as error:
            return cls(trouble=phrase("Settings are not used. {fault}", fault=error.words))
        return cls(theme, path)

    def store(self) -> None:
        """Keys that it does not know are kept."""
        import tomli_w

        if self.path is None:
            return
        try:
            os.makedirs(os.path.dirname(self.path), exist_ok=True)
        except OSError as error:
            raise InputError(
                phrase("{path}: not written: {reason}", path=self.path, reason=reason_of(error))
            ) from None
        others = read_toml(self.path) if os.path.lexists(self.path) else {}
        chosen = {"theme": self.theme} if self.theme else {}
        write_file(self.path, tomli_w.dumps({"format": FORMAT, **others, **chosen}).encode(), replace=True)
