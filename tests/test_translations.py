"""The Russian catalogue, and how phrases are put into it."""

import pickle
import re
from pathlib import Path

import pytest
from babel.messages import Message
from babel.plural import PluralRule

from docs import phrases as tool
from problems import Experiment, InputError, Problem, run
from problems.core import catalogues
from problems.core.catalogues import LANGUAGES, catalogue_of
from problems.core.notation import count_text
from problems.core.phrases import joined, phrase, speak, translated
from problems.core.text import paragraphs
from problems.lessons import find_lesson
from problems.theory.amounts import roughly, steps
from problems.theory.glossary import look_up, terms_in

FORMATS = Path(__file__).parent / "formats"


@pytest.fixture(scope="module")
def known():
    return tool.read("ru")


@pytest.fixture(autouse=True)
def russian():
    speak("ru")


def test_nothing_is_missing_stale_or_has_other_placeholders():
    assert tool.faults("ru", tool.english()) == [], "run `python docs/phrases.py`"


def test_the_tool_finds_each_fault_and_keeps_what_is_translated(tmp_path, monkeypatch):
    monkeypatch.setattr(tool, "FOLDER", tmp_path)
    said = {"good {a}": "да {a:раз|раза|раз}", "gone": "нет", "{b:,}": "{b}", "{c}": "{c", "unsure": "так"}
    before = {(text,): Message(text, russian) for text, russian in said.items()}
    before["unsure",].flags.add("fuzzy")
    tool.write("ru", {"a.po": dict.fromkeys(before, ("a.py",))}, before)
    wanted = {(text,): ["a.py"] for text in ("good {a}", "new", "{b:,}", "{c}", "unsure")}
    faults = [
        "a.py: missing: 'new'",
        "a.py: other placeholders: '{b:,}'",
        "a.py: other placeholders: '{c}'",
        "a.py: marked fuzzy: 'unsure'",
    ]
    assert tool.faults("ru", {"a.po": wanted}) == [*faults, "stale: 'gone'"]
    tool.write("ru", {"a.po": wanted}, tool.read("ru"))
    assert tool.faults("ru", {"a.po": wanted}) == faults
    monkeypatch.setattr(catalogues, "FOLDER", tmp_path)
    loaded = catalogue_of.__wrapped__("ru")
    assert [*map(loaded.gettext, ("good {a}", "new", "unsure"))] == [said["good {a}"], "new", "unsure"]


def test_the_app_reads_the_files_as_babel_does(known):
    loaded = catalogue_of("ru")
    for forms, message in known.items():
        read = [loaded.ngettext(*forms, k) for k in (1, 2, 5)] if forms[1:] else [loaded.gettext(*forms)]
        assert tuple(read) == tool.forms_of(message.string)


def numbers_in(text):
    text = re.sub(r"\b[12]-D", "", text)
    return set(re.findall(r"\d+(?:\.\d+)?(?:e-?\d+)?", re.sub(r"(?<=\d)[, ](?=\d{3}\b)", "", text)))


def test_a_translation_keeps_every_number_and_flag(known):
    for forms, message in known.items():
        for text in tool.forms_of(message.string):
            assert numbers_in(forms[-1]) <= numbers_in(text), text
            assert set(re.findall(r"--[a-z]+", forms[-1])) == set(re.findall(r"--[a-z]+", text)), text
            assert not re.search(r"[a-zA-Z][а-яА-Я]|[а-яА-Я][a-zA-Z]", text), text  # a letter's look-alike


def test_plurals_follow_unicode_s_rule():
    rule = PluralRule({"one": "n % 10 = 1 and n % 100 != 11", "few": "n % 10 = 2..4 and n % 100 != 12..14"})
    counts = range(1200)
    assert [("one", "few", "other")[LANGUAGES["ru"].form_for(k)] for k in counts] == [*map(rule, counts)]
    said = joined(", ", map(steps, (21, 3, 11, 1234, 100_000)))
    assert translated(said) == "21 шаг, 3 шага, 11 шагов, 1234 шага, 100\xa0000 шагов"
    assert said == "21 steps, 3 steps, 11 steps, 1,234 steps, 100,000 steps"
    assert translated(count_text(12_345, 9, ">")) == ">12\xa0345"


@pytest.mark.parametrize(
    ("ratio", "words"),
    [
        (2, "2 раза"),
        (6.9, "6.9 раза"),
        (12, "12 раз"),
        (21, "21 раз"),
        (43, "43 раза"),
        (3400, "3400 раз"),
        (2e6, "2 млн раз"),
        (2e22, "2e22 раз"),
    ],
)
def test_a_noun_agrees_with_a_ratio(ratio, words):
    assert translated(phrase("{times} times fewer", times=roughly(ratio))) == f"в {words} меньше"


def test_an_error_is_english_until_it_is_shown_and_a_user_s_text_stays():
    with pytest.raises(InputError) as error:
        run(Experiment(Problem("logistic", data="{lost}.csv")))
    assert str(error.value) == "{lost}.csv: no such file or directory"
    assert (
        translated(pickle.loads(pickle.dumps(error.value)).words) == "{lost}.csv: нет такого файла или папки"
    )
    assert translated(phrase("{place}: {fault}", place="a", fault="steps")) == "a: steps"


def test_a_teacher_s_lesson_has_several_languages():
    lesson = find_lesson(str(FORMATS / "lesson-1-languages.toml"))
    (step,) = lesson.steps
    texts = pickle.loads(pickle.dumps((lesson.title, step.title, step.text, step.suggestion)))
    assert [*map(paragraphs, texts)] == [
        "Два языка",
        "Только по-русски",
        "Спуск идёт {зигзагом}.",
        "Press K.",
    ]
    speak("en")
    assert [*map(paragraphs, texts)] == [
        "Two languages",
        "Только по-русски",
        "Descent {zigzags}.",
        "Press K.",
    ]


@pytest.mark.parametrize(
    ("line", "fault"),
    [
        ('text.rus = "a"', "step 1: text: unknown language 'rus' (did you mean 'ru'?)"),
        ("try.ru = 1", "step 1: try: ru must be text in quotes, not 1"),
        (r'text.ru = "\beta"', "step 1: text: in double quotes a backslash is an escape"),
    ],
)
def test_a_fault_in_a_language_is_named(write, line, fault):
    with pytest.raises(InputError, match=re.escape(fault)):
        find_lesson(write(f"[[steps]]\n{line}", "lesson.toml"))


def test_the_glossary_knows_a_term_in_any_case_and_by_its_english():
    text = "У тяжелого шарика два корня, и на крутых модах его собственные значения малы. Модель модная."
    assert [*terms_in(text).values()] == ["тяжёлый шарик", "корень", "мода", "собственное значение"]
    for typed in ("Импульса", "импу", "momentum"):
        assert translated(look_up(typed)[0].name) == "β, импульс"
    assert translated(look_up("перелет")[0].name) == "перелёт"
