"""A slice of `python -m tests.fuzz`, and what it has found."""

import pytest

pytest.importorskip("termios")

from problems import InputError, load
from problems.methods.choice import parse_method
from tests.fuzz.parsers import PARSERS
from tests.fuzz.trials import drawn, outcome_of, shaped
from tui.terminal.unix import _messages_of


def faults_of(trials):
    outcomes = {name: outcome_of(read) for name, _, read in trials}
    assert "read" in outcomes.values()
    return {name: outcome for name, outcome in outcomes.items() if outcome not in ("read", "refused")}


@pytest.mark.parametrize("parser", PARSERS)
def test_damaged_input_is_read_or_refused_clearly(parser, tmp_path):
    assert faults_of(drawn(parser, range(70), tmp_path)) == {}


def test_so_is_every_awkward_shape(tmp_path):
    assert faults_of(shaped(tmp_path, 60)) == {}


def test_any_other_error_is_a_fault():
    assert "ZeroDivisionError" in outcome_of(lambda: 1 / 0)


@pytest.mark.parametrize("code", ["57399:1;1:3u", "999999999999;5A", "1114112u", "97;1;1114112u"])
def test_a_key_code_that_names_no_key_is_dropped(code):
    assert list(_messages_of(f"\x1b[{code}")) == []


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"iterations = 0x{'f' * 5000}", "digits"),
        ("a." * 500 + "a = 1", "parts"),
        ("[" + '"a" . ' * 500 + "a]", "parts"),
    ],
    ids=["number", "key", "table"],
)
def test_toml_past_all_reason_is_refused(write, text, cause):
    with pytest.raises(InputError, match=f"not valid TOML.*{cause}"):
        load(write(text, "odd.toml"))


@pytest.mark.parametrize("start", ["", "hb:", "hb:alpha=", "hb:beta="])
def test_a_long_wrong_value_does_not_bury_its_message(start):
    assert outcome_of(lambda: parse_method(start + "x" * 5000)) == "refused"
