"""Every key that works whichever panel has focus. The bindings, footer, help and palette come from here."""

from dataclasses import dataclass

from textual.binding import Binding

from problems.core.phrases import joined, phrase
from problems.scenes import chart_edits, method_edits, noise_edits, problem_edits
from problems.scenes.lens import ZOOM
from problems.views import VIEWS
from tui.controls.keyboard import SYMBOLS, in_both_layouts
from tui.engine import reading
from tui.engine.engine import Engine, Request, edit


@dataclass(frozen=True)
class Key:
    name: str
    title: str
    effect: Request | str  # for the worker, or an action of the screen
    help: str  # shared by neighbours that the help lists together
    footer: str = ""
    priority: bool = False  # over the focused panel's own use of the key
    spare: bool = False  # the first to leave a footer that is short of room

    @property
    def shown(self) -> str:
        return SYMBOLS.get(self.name, self.name)


ALPHA = phrase("lower, raise the step α of the selected method")
BETA = phrase("lower, raise its momentum β")
KAPPA = phrase("lower, raise κ: moves μ, or the ridge weight on data")
NOISE = phrase("less, more noise in the gradients: on data, larger and smaller batches")
OPTIMUM = phrase("back to theory's optimum: the selected method, all methods")
NEXT = phrase("select the next, previous method")
COPY = phrase("copy the selected method to compare, delete the copy")
STEP = phrase("one step forward, back")
ENDS = phrase("pause at the start, skip to the end")
SPEED = phrase("play faster, slower")
BOUNDS = phrase("guarantees: draw the selected method's bounds, or say why they fail")
PIN = phrase("pin the selected curve as a ghost to compare with, unpin all")
LESSON_STEP = phrase("the lesson's next, previous step")
FILES = phrase("save the experiment, open one or a lesson")
TENFOLD = phrase("make the problem ten times easier, harder")
UNDO = phrase("undo, redo")
MAGNIFY = phrase("zoom the chart in, out")
PAN = phrase("pan the chart left, right")
TOLERANCE = phrase("a tighter, looser tolerance")

KEYS = (
    Key("a", phrase("Lower α (alpha)"), edit(method_edits.nudge_alpha, -1), ALPHA, "α"),
    Key("A", phrase("Raise α (alpha)"), edit(method_edits.nudge_alpha, +1), ALPHA, "α"),
    Key("b", phrase("Lower β (beta)"), edit(method_edits.nudge_beta, -1), BETA, "β"),
    Key("B", phrase("Raise β (beta)"), edit(method_edits.nudge_beta, +1), BETA, "β"),
    Key("k", phrase("Lower κ (kappa)"), edit(problem_edits.nudge_kappa, -1), KAPPA, "κ"),
    Key("K", phrase("Raise κ (kappa)"), edit(problem_edits.nudge_kappa, +1), KAPPA, "κ"),
    Key("less_than_sign", phrase("A tenth of κ"), edit(problem_edits.nudge_kappa, -1, True), TENFOLD),
    Key("greater_than_sign", phrase("Ten times κ"), edit(problem_edits.nudge_kappa, +1, True), TENFOLD),
    Key("v", phrase("Less noise"), edit(noise_edits.nudge_noise, -1), NOISE),
    Key("V", phrase("More noise"), edit(noise_edits.nudge_noise, +1), NOISE),
    Key("equals_sign", phrase("Type exact values"), "type_values", phrase("type exact values")),
    Key("o", phrase("Optimal α and β"), edit(method_edits.reset), OPTIMUM, phrase("optimal"), spare=True),
    Key("O", phrase("Optimal α and β for all methods"), edit(method_edits.reset_all), OPTIMUM),
    Key(
        "l",
        phrase("Link or unlink the methods"),
        edit(method_edits.toggle_link),
        phrase("link: one α and β for all methods"),
    ),
    Key(
        "asterisk",
        phrase("Tune α and β"),
        "dialog('tune')",
        phrase("tune: search for α and β that take fewer steps here"),
    ),
    Key("u", phrase("Undo"), lambda engine: engine.travel(-1), UNDO),
    Key("U", phrase("Redo"), lambda engine: engine.travel(+1), UNDO),
    Key(
        "0",
        phrase("Reset everything"),
        "reset",
        phrase("reset everything to the screen that the app opened with"),
        phrase("reset"),
    ),
    Key("n", phrase("Select the next method"), edit(method_edits.select_next, +1), NEXT),
    Key("N", phrase("Select the previous method"), edit(method_edits.select_next, -1), NEXT),
    Key("c", phrase("Copy the selected method"), edit(method_edits.copy), COPY),
    Key("d", phrase("Delete the selected copy"), edit(method_edits.remove), COPY),
    Key(
        "space",
        phrase("Pause or play"),
        Engine.toggle_pause,
        phrase("pause, play"),
        phrase("pause"),
        spare=True,
    ),
    Key("full_stop", phrase("One step forward"), lambda engine: engine.step(+1), STEP),
    Key("comma", phrase("One step back"), lambda engine: engine.step(-1), STEP),
    Key("r", phrase("Replay"), Engine.replay, phrase("replay, and fit the axes afresh")),
    Key("home", phrase("Pause at the start"), lambda engine: engine.playback.pause_at(0), ENDS),
    Key("end", phrase("Skip to the end"), lambda engine: engine.playback.finish(), ENDS),
    Key("plus", phrase("Play faster"), lambda engine: engine.playback.change_speed(+1), SPEED),
    Key("minus", phrase("Play slower"), lambda engine: engine.playback.change_speed(-1), SPEED),
    Key(
        "j",
        phrase("Read the values at a step"),
        "dialog('jump')",
        phrase("put the cursor on a step, to read the values there. ← → move it, Esc hides it"),
        phrase("read"),
    ),
    Key(
        "right_square_bracket",
        phrase("Zoom the chart in"),
        lambda engine: reading.zoom(engine, ZOOM),
        MAGNIFY,
    ),
    Key(
        "left_square_bracket",
        phrase("Zoom the chart out"),
        lambda engine: reading.zoom(engine, 1 / ZOOM),
        MAGNIFY,
    ),
    Key("left_curly_bracket", phrase("Pan the chart left"), lambda engine: reading.pan(engine, -1), PAN),
    Key("right_curly_bracket", phrase("Pan the chart right"), lambda engine: reading.pan(engine, +1), PAN),
    Key(
        "m",
        phrase("Next metric"),
        edit(chart_edits.next_metric),
        phrase("metric: gap, distance, gradient norm, f, accuracy"),
    ),
    Key("e", phrase("Tighter tolerance"), edit(chart_edits.next_tolerance, -1), TOLERANCE),
    Key("E", phrase("Looser tolerance"), edit(chart_edits.next_tolerance, +1), TOLERANCE),
    Key(
        "x",
        phrase("Next x-axis"),
        edit(chart_edits.next_x_axis),
        phrase("x-axis: steps, log steps, gradient calls, time"),
    ),
    Key(
        "g",
        phrase("Show or hide the bounds"),
        edit(chart_edits.toggle_bounds),
        BOUNDS,
        phrase("bounds"),
        spare=True,
    ),
    Key("p", phrase("Choose a problem"), "dialog('problems')", phrase("choose a problem")),
    Key(
        "D",
        phrase("Your own problem"),
        "dialog('own')",
        phrase("your own data, matrix, formula or Python"),
        phrase("data"),
    ),
    Key(
        "S",
        phrase("Standardise the features"),
        edit(problem_edits.toggle_standardize),
        phrase("standardise the features, or stop doing so"),
    ),
    Key(
        "I",
        phrase("About this problem"),
        "dialog('about')",
        phrase("what was read, estimated or cannot be known, in full"),
    ),
    *(
        Key(
            view.key,
            phrase("{title} view", title=view.title),
            f"view('{name}')",
            joined(": ", [view.title, view.help]),
        )
        for name, view in VIEWS.items()
    ),
    Key(
        "W",
        phrase("Meet the worst function"),
        Engine.meet_adversary,
        phrase("race on the selected method's worst function or, from the map's third page, its cycle"),
    ),
    Key(
        "z",
        phrase("Zoom the view"),
        "zoom",
        phrase("zoom the view, or the tile that has the focus, to the whole screen"),
    ),
    Key(
        "t",
        phrase("Zoom the κ table"),
        edit(chart_edits.show_table),
        phrase("zoom the κ table to the whole screen"),
    ),
    Key("f", phrase("Pin the selected curve"), edit(chart_edits.pin), PIN),
    Key("F", phrase("Unpin all curves"), edit(chart_edits.unpin), PIN),
    Key(
        "L",
        phrase("Lessons"),
        "dialog('lessons')",
        phrase("the lessons, the first of which is a tour"),
        phrase("lessons"),
    ),
    Key(
        "pagedown",
        phrase("Next step of the lesson"),
        lambda engine: engine.move_in_lesson(+1),
        LESSON_STEP,
        priority=True,
    ),
    Key(
        "pageup",
        phrase("Previous step of the lesson"),
        lambda engine: engine.move_in_lesson(-1),
        LESSON_STEP,
        priority=True,
    ),
    Key(
        "R",
        phrase("Restore the lesson's step"),
        lambda engine: engine.move_in_lesson(0),
        phrase("restore the lesson's step"),
    ),
    Key(
        "P",
        phrase("Presenter mode"),
        "present",
        phrase("presenter mode: one picture, thick curves, the results in large digits"),
        phrase("present"),
        spare=True,
    ),
    Key(
        "T",
        phrase("Light or dark theme"),
        "app.switch_theme",
        phrase("the light or the dark theme, which is remembered"),
    ),
    Key(
        "X",
        phrase("Pictures or text"),
        "app.switch_pictures",
        phrase("pixel pictures or text curves, where the terminal has both; it is remembered"),
    ),
    Key(
        "ctrl+t",
        phrase("Theme in the terminal's own colours"),
        "app.switch_own_colours",
        phrase("the terminal's own colours and background, or back; also remembered"),
    ),
    Key(
        "Z",
        phrase("Language: English or русский"),
        "app.switch_language",
        phrase("the language: English or русский; it is remembered"),
    ),
    Key("s", phrase("Save the experiment"), "dialog('save')", FILES),
    Key("i", phrase("Open an experiment or a lesson"), "dialog('open')", FILES),
    Key(
        "w",
        phrase("Export"),
        "dialog('export')",
        phrase("export a figure, a handout, the screen or the numbers"),
        phrase("save"),
    ),
    Key(
        "y",
        phrase("Copy the command line"),
        "dialog('command_line')",
        phrase("show and copy the command line for this screen"),
    ),
    Key(
        "h",
        phrase("Why?"),
        "dialog('why')",
        phrase("why the race goes as it does: in words, in roots and rates, and as the theorem"),
    ),
    Key("G", phrase("Glossary"), "dialog('glossary')", phrase("the glossary")),
    Key("question_mark", phrase("Help"), "dialog('help')", phrase("this help"), phrase("help")),
    Key("ctrl+p", phrase("Command palette"), "dialog('commands')", phrase("the command palette")),
    Key("q", phrase("Quit"), "app.quit", phrase("quit, as does Ctrl+C. Ctrl+Z suspends"), phrase("quit")),
)


def action_of(key: Key) -> str:
    return key.effect if isinstance(key.effect, str) else f"request({KEYS.index(key)})"


def bindings() -> list[Binding]:
    return [Binding(in_both_layouts(key.name), action_of(key), priority=key.priority) for key in KEYS]
