import ast
import gettext
import io
import pickle
import string

import pytest
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po

from docs.phrases import calls_to_phrases, catalogue, sources
from problems import Experiment, InputError, Problem, run
from problems.core.phrases import ENGLISH, joined, phrase, plural, speak, translated
from problems.lessons import find_lesson
from tests.inline_words import inline_words


def test_no_sentence_is_built_inline(write):
    assert [found for path in sources() for found in inline_words(path)] == []
    assert len(inline_words(write('a = f"line {1} is bad"\nb = phrase("this is fine")', "a.py"))) == 2


def test_every_template_is_a_literal_that_is_given_the_values_it_names():
    for path in sources():
        for call, templates in calls_to_phrases(ast.parse(path.read_bytes())):
            given = {each.arg for each in call.keywords} | ({"count"} if len(templates) == 2 else set())
            parts = (part for each in templates for part in string.Formatter().parse(ast.literal_eval(each)))
            named = {name for _, name, _, _ in parts if name is not None}
            assert all(name.isidentifier() for name in named), f"{path}:{call.lineno}"
            assert None in given or named - {"count"} == given - {"count"}, f"{path}:{call.lineno}"


@pytest.fixture
def russian():
    """A few translations, by the way that a translator's would come."""
    template, compiled = io.BytesIO(), io.BytesIO()
    write_po(template, catalogue())
    messages = read_po(io.BytesIO(template.getvalue()))
    messages.locale, messages._num_plurals, messages._plural_expr = "ru", None, None
    messages["{count:,} step at {place}"].string = tuple(
        f"{{count}} {word}" for word in ("шаг", "шага", "шагов")
    )
    messages["{place}: {fault}"].string = "{fault} ({place})"
    messages["no such file or directory"].string = "нет файла"
    messages[str(find_lesson("tour").steps[0].text)].string = "Три метода {наперегонки}."
    write_mo(compiled, messages)
    speak(gettext.GNUTranslations(io.BytesIO(compiled.getvalue())))
    yield
    speak(ENGLISH)


def test_a_catalogue_translates_plurals_errors_and_lessons_and_leaves_the_english(russian):
    counts = [
        plural("{count:,} step at {place}", "{count:,} steps at {place}", k, place="α") for k in (21, 3, 11)
    ]
    assert translated(joined(", ", ["", *counts])) == "21 шаг, 3 шага, 11 шагов"
    assert counts[0] == "21 steps at α"
    with pytest.raises(InputError) as error:
        run(Experiment(Problem("logistic", data="{lost}.csv")))
    assert str(error.value) == "{lost}.csv: no such file or directory"
    assert translated(pickle.loads(pickle.dumps(error.value)).words) == "нет файла ({lost}.csv)"
    assert translated(find_lesson("tour").steps[0].text) == "Три метода {наперегонки}."


def test_a_user_s_text_is_never_translated(russian):
    assert (
        translated(phrase("{place}: {fault}", place="a", fault="no such file or directory"))
        == "no such file or directory (a)"
    )


def test_the_tests_refuse_source_that_flattens_a_phrase():
    for code in ('f"{words}."', 'words + "."'):
        with pytest.raises(pytest.fail.Exception, match="flattens"):
            eval(code, {"__name__": "problems.new", "words": phrase("a sentence")})
