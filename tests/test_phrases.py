import ast
import string

import pytest

from docs.phrases import calls_to_phrases, sources
from problems.core.phrases import phrase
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


def test_the_tests_refuse_source_that_flattens_a_phrase():
    for code in ('f"{words}."', 'words + "."'):
        with pytest.raises(pytest.fail.Exception, match="flattens"):
            eval(code, {"__name__": "problems.new", "words": phrase("a sentence")})
