"""A shorter start. Textual would parse its styles twice, apply them four times, and paint empty panels."""

from textual.app import App
from textual.events import Compose, ScreenResume
from textual.screen import Screen


class PromptApp(App[None]):
    _styles_are_current = False

    def start_in_theme(self) -> None:
        """Call it once the theme is chosen, before the app runs."""
        self.stylesheet.set_variables(self.get_css_variables())
        self._styles_are_current = True

    def refresh_css(self, animate: bool = True) -> None:
        if not self._styles_are_current:
            super().refresh_css(animate)
        self._styles_are_current = False


class PromptScreen(Screen[None]):
    """It paints nothing until `unveil`."""

    _veiled = True

    def unveil(self) -> None:
        if self._veiled:
            self._veiled = False
            self._compositor._dirty_regions.add(self.outer_size.region)
            self._compositor_refresh()

    def _compositor_refresh(self) -> None:
        if not self._veiled:
            super()._compositor_refresh()

    def _on_compose(self, event: Compose) -> None:  # type: ignore[override]
        """The classes for its size come before its widgets, or those would be laid out for another."""
        breakpoints = self.HORIZONTAL_BREAKPOINTS, self.VERTICAL_BREAKPOINTS
        for length, each in zip(self.app.size, breakpoints, strict=True):
            self.add_class(*self._get_breakpoint_classes(length, each or []), update=False)

    def _on_screen_resume(self, event: ScreenResume) -> None:
        event.refresh_styles &= bool(self.stack_updates)
