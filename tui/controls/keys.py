"""Every key that works whichever panel has focus. The bindings, footer, help and palette come from here."""

from dataclasses import dataclass

from textual.binding import Binding

from problems.scenes import chart_edits, method_edits, noise_edits, problem_edits
from problems.views import VIEWS
from tui.engine.engine import Engine, Request, edit

LATIN, RUSSIAN = "qwertyuiopasdfghjklzxcvbnm", "йцукенгшщзфывапролдячсмить"
SAME_KEY = dict(zip(LATIN + LATIN.upper(), RUSSIAN + RUSSIAN.upper(), strict=True)) | {
    "full_stop": "ю",
    "comma": "б",
}
SYMBOLS = {
    "equals_sign": "=",
    "full_stop": ".",
    "comma": ",",
    "plus": "+",
    "minus": "-",
    "asterisk": "*",
    "question_mark": "?",
    "home": "Home",
    "end": "End",
    "pagedown": "PgDn",
    "pageup": "PgUp",
    "ctrl+p": "Ctrl+P",
}


@dataclass(frozen=True)
class Key:
    name: str
    title: str
    effect: Request | str  # for the worker, or an action of the screen
    help: str  # shared by neighbours that the help lists together
    footer: str = ""
    priority: bool = False  # over the focused panel's own use of the key

    @property
    def shown(self) -> str:
        return SYMBOLS.get(self.name, self.name)


ALPHA = "lower, raise the step α of the selected method"
BETA = "lower, raise its momentum β"
KAPPA = "lower, raise κ: moves μ, or the ridge weight on data"
NOISE = "less, more noise in the gradients: on data, larger and smaller batches"
OPTIMUM = "back to theory's optimum: the selected method, all methods"
NEXT = "select the next, previous method"
COPY = "copy the selected method to compare, delete the copy"
STEP = "one step forward, back"
ENDS = "pause at the start, skip to the end"
SPEED = "play faster, slower"
BOUNDS = "guarantees: draw the selected method's bounds, or say why they fail"
PIN = "pin the selected curve as a ghost to compare with, unpin all"
LESSON_STEP = "the lesson's next, previous step"
FILES = "save the experiment, open one or a lesson"
TOLERANCE = "a tighter, looser tolerance"

KEYS = (
    Key("a", "Lower α (alpha)", edit(method_edits.nudge_alpha, -1), ALPHA, "α"),
    Key("A", "Raise α (alpha)", edit(method_edits.nudge_alpha, +1), ALPHA, "α"),
    Key("b", "Lower β (beta)", edit(method_edits.nudge_beta, -1), BETA, "β"),
    Key("B", "Raise β (beta)", edit(method_edits.nudge_beta, +1), BETA, "β"),
    Key("k", "Lower κ (kappa)", edit(problem_edits.nudge_kappa, -1), KAPPA, "κ"),
    Key("K", "Raise κ (kappa)", edit(problem_edits.nudge_kappa, +1), KAPPA, "κ"),
    Key("v", "Less noise", edit(noise_edits.nudge_noise, -1), NOISE),
    Key("V", "More noise", edit(noise_edits.nudge_noise, +1), NOISE),
    Key("equals_sign", "Type exact values", "type_values", "type exact values"),
    Key("o", "Optimal α and β", edit(method_edits.reset), OPTIMUM, "optimal"),
    Key("O", "Optimal α and β for all methods", edit(method_edits.reset_all), OPTIMUM),
    Key(
        "l", "Link or unlink the methods", edit(method_edits.toggle_link), "link: one α and β for all methods"
    ),
    Key(
        "asterisk",
        "Tune α and β",
        "dialog('tune')",
        "tune: search for the α and β that take the fewest steps here",
    ),
    Key("u", "Undo", Engine.undo, "undo"),
    Key("n", "Select the next method", edit(method_edits.select_next, +1), NEXT),
    Key("N", "Select the previous method", edit(method_edits.select_next, -1), NEXT),
    Key("c", "Copy the selected method", edit(method_edits.copy), COPY),
    Key("d", "Delete the selected copy", edit(method_edits.remove), COPY),
    Key("space", "Pause or play", Engine.toggle_pause, "pause, play", "pause"),
    Key("full_stop", "One step forward", lambda engine: engine.step(+1), STEP),
    Key("comma", "One step back", lambda engine: engine.step(-1), STEP),
    Key("r", "Replay", Engine.replay, "replay, and fit the axes afresh"),
    Key("home", "Pause at the start", lambda engine: engine.playback.pause_at(0), ENDS),
    Key("end", "Skip to the end", lambda engine: engine.playback.finish(), ENDS),
    Key("plus", "Play faster", lambda engine: engine.playback.change_speed(+1), SPEED),
    Key("minus", "Play slower", lambda engine: engine.playback.change_speed(-1), SPEED),
    Key(
        "m", "Next metric", edit(chart_edits.next_metric), "metric: gap, distance, gradient norm, f, accuracy"
    ),
    Key("e", "Tighter tolerance", edit(chart_edits.next_tolerance, -1), TOLERANCE),
    Key("E", "Looser tolerance", edit(chart_edits.next_tolerance, +1), TOLERANCE),
    Key("x", "Next x-axis", edit(chart_edits.next_x_axis), "x-axis: steps, log steps, gradient calls, time"),
    Key("g", "Show or hide the bounds", edit(chart_edits.toggle_bounds), BOUNDS, "bounds"),
    Key("p", "Choose a problem", "dialog('problems')", "choose a problem"),
    Key("D", "Your own problem", "dialog('own')", "your own data, matrix, formula or Python"),
    Key(
        "S",
        "Standardise the features",
        edit(problem_edits.toggle_standardize),
        "standardise the features, or stop doing so",
    ),
    Key("I", "About this problem", "dialog('about')", "what was read, estimated or cannot be known, in full"),
    *(
        Key(str(number), f"{view.title} view", f"view('{name}')", f"{view.title}: {view.help}")
        for number, (name, view) in enumerate(VIEWS.items(), start=1)
    ),
    Key("z", "Zoom the view", "zoom", "zoom the view to the whole screen"),
    Key("t", "Zoom the κ table", edit(chart_edits.show_table), "zoom the κ table to the whole screen"),
    Key("f", "Pin the selected curve", edit(chart_edits.pin), PIN),
    Key("F", "Unpin all curves", edit(chart_edits.unpin), PIN),
    Key("L", "Lessons", "dialog('lessons')", "the lessons, the first of which is a tour", "lesson"),
    Key(
        "pagedown",
        "Next step of the lesson",
        lambda engine: engine.move_in_lesson(+1),
        LESSON_STEP,
        priority=True,
    ),
    Key(
        "pageup",
        "Previous step of the lesson",
        lambda engine: engine.move_in_lesson(-1),
        LESSON_STEP,
        priority=True,
    ),
    Key(
        "R", "Restore the lesson's step", lambda engine: engine.move_in_lesson(0), "restore the lesson's step"
    ),
    Key("P", "Presenter mode", "present", "presenter mode: thick curves, large values, the last key"),
    Key("T", "Light or dark theme", "app.switch_theme", "the light or the dark theme, which is remembered"),
    Key("s", "Save the experiment", "dialog('save')", FILES),
    Key("i", "Open an experiment or a lesson", "dialog('open')", FILES),
    Key("w", "Export", "dialog('export')", "export a figure, the screen, the traces or the table"),
    Key(
        "y",
        "Copy the command line",
        "dialog('command_line')",
        "show and copy the command line for this screen",
    ),
    Key("question_mark", "Help", "dialog('help')", "this help", "help"),
    Key("ctrl+p", "Command palette", "dialog('commands')", "the command palette"),
    Key("q", "Quit", "app.quit", "quit, as does Ctrl+C", "quit"),
)


def in_both_layouts(name: str) -> str:
    return f"{name},{SAME_KEY[name]}" if name in SAME_KEY else name


def key_cap(name: str) -> str:
    """How a key that was pressed is shown: by its Latin letter, whatever the layout."""
    latin = next((latin for latin, russian in SAME_KEY.items() if russian == name), name)
    return (SYMBOLS | {"left": "←", "right": "→", "up": "↑", "down": "↓"}).get(latin, latin)


def action_of(key: Key) -> str:
    return key.effect if isinstance(key.effect, str) else f"request({KEYS.index(key)})"


def bindings() -> list[Binding]:
    return [Binding(in_both_layouts(key.name), action_of(key), priority=key.priority) for key in KEYS]
